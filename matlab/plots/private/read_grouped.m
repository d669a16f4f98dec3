function [stacks, labels] = read_grouped(name, first, second, options)
%READ_GROUPED   The networks of each group as a cell of stacks, and the groups' labels.
%   FIRST and SECOND are two stacks; or one, with OPTIONS.Groups; or a study and the name of a column.
%   Without groups or OPTIONS.Labels, LABELS is empty.

given = options.Groups;
if phstat_check.isstudy(first)
    if isempty(given)
        [given, second] = deal(second, []);
    end
    if phstat_check.istext(given)
        given = phstat_check.fields(name, 'S.table', first.table, char(given));
    end
    first = phstat_check.fields(name, 'S', first, 'W');
end
if isempty(given)
    [stacks, labels] = deal({first, second}, {});
elseif ~isempty(second)
    error('phstat:option', '%s: with Groups, pass one stack of all networks', name);
else
    first = read_stack(name, 'W', first);
    [group, labels] = read_groups(name, given, size(first, 3), 'networks');
    stacks = arrayfun(@(k) first(:, :, group == k), 1:numel(labels), 'UniformOutput', false);
end
labels = phstat_check.names(name, 'Labels', options.Labels, numel(stacks), 'groups', labels);
end
