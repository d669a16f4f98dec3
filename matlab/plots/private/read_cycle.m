function edges = read_cycle(name, cycle, count)
%READ_CYCLE   The option 'Cycle' as rows [i j], for a graph of COUNT nodes.
%   It is a row of nodes, as from WS_CYCLES, or has a simplex and its coefficient in each row, as from PH_PERSISTENCE.

cycle = phstat_check.numbers(name, 'Cycle', cycle, 'matrix');
if isvector(cycle)
    cycle = [cycle(:), circshift(cycle(:), -1)];
else
    cycle = cycle(:, 1:end - 1);
end
cycle = phstat_check.indices(name, 'Cycle', cycle, 'matrix', count);
[first, second] = find(triu(true(size(cycle, 2)), 1));
edges = [reshape(cycle(:, first), [], 1), reshape(cycle(:, second), [], 1)];
end
