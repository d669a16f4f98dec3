function [lines, draws] = heading(name, R)
%HEADING   The lines that give the method and the groups of a permutation test, and the line that gives its draws.

[method, groups, sizes, values{1:3}] = ...
  phstat_check.fields(name, 'R', R, 'method', 'groups', 'sizes', 'draws', 'seed', 'exact');
values = cellfun(@(value) phstat_check.numbers(name, 'a field of R', value, 'scalar'), values);
sizes = phstat_check.numbers(name, 'R.sizes', sizes, 'vector');
groups = phstat_check.names(name, 'R.groups', groups, numel(sizes), 'groups', {});
if ~phstat_check.istext(method)
    error('phstat:type', '%s: R.method must be text', name);
end
lines = {[char(method) '.'], sprintf('Continuous predictor, n = %d.', sum(sizes))};
if ~isempty(groups)
    entries = cellfun(@(group, n) sprintf('%s (n = %d)', group, n), groups, num2cell(sizes), 'UniformOutput', false);
    lines{2} = ['Groups: ' strjoin(entries', ', ') '.'];
end
draws = sprintf('%d random permutations, seed %d.', values(1:2));
if values(3) == 1
    draws = sprintf('Exact, over all %d permutations.', values(1));
end
end
