function value = indices(name, what, value, shape, most)
%INDICES   As PHSTAT_CHECK.NUMBERS, for whole numbers from 1 to MOST.

value = phstat_check.numbers(name, what, value, shape);
bad = find(value < 1 | value > most | value ~= round(value), 1);
if ~isempty(bad)
    error('phstat:value', '%s: %s holds %g; it must hold whole numbers from 1 to %g', name, what, value(bad), most);
end
end
