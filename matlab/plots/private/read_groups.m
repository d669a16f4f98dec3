function [group, labels] = read_groups(name, given, count, each)
%READ_GROUPS   The number of each of COUNT things' group, and the groups' LABELS, in the order in which tests have them.
%   Things without a label form a last group. If nothing is GIVEN, all are one group.

if isempty(given)
    [group, labels] = deal(ones(count, 1), {'all'});
    return
end
texts = phstat_check.names(name, 'Groups', given, count, each, {});
is_missing = ismember(texts, {'', 'NaN', '<undefined>'});
keys = texts;
if isa(given, 'categorical')
    keys = double(given);
elseif isnumeric(given) || islogical(given)
    keys = full(double(given));
end
known = find(~is_missing);
[~, first, code] = unique(keys(known));
labels = [reshape(texts(known(first)), [], 1); repmat({'no label'}, any(is_missing), 1)];
group = repmat(numel(labels), count, 1);
group(known) = code;
end
