function value = expanded(value)
%EXPANDED   An array in a storage that Octave's MEX interface can point to, without a copy if it has one already.

kind = typeinfo(value);
if ~isempty(strfind(kind, 'range'))
    try
        phstat_check.admit('phstat', 8 * numel(value), 'expanding a range');
        value = [value, []];
    catch failure
        error('phstat:memory', '%s', failure.message);
    end
elseif ~isempty(regexp(kind, 'diagonal|permutation', 'once'))
    value = sparse(double(value));
end
end
