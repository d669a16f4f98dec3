function con = read_stack(name, what, con)
%READ_STACK   A stack of networks, given as an array or a cell, as one p x p x n array.

if iscell(con)
    con = cellfun(@(one) phstat_check.numbers(name, what, one, 'stack', 'any'), con, 'UniformOutput', false);
    if numel(unique(cellfun('size', con, 1))) > 1
        error('phstat:shape', '%s: the networks of %s differ in size', name, what);
    end
    con = cat(3, con{:});
end
if ndims(con) > 3 && size(con, 3) == 1
    con = con(:, :, :);
end
con = phstat_check.numbers(name, what, con, 'stack', 'any');
if isempty(con)
    con = zeros(0, 0, 0);
end
end
