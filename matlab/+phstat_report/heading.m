function lines = heading(name, R)
%HEADING   The lines that say what was tested: the method, the formula, the groups, and who was left out.

[method, groups, sizes] = phstat_check.fields(name, 'R', R, 'method', 'groups', 'sizes');
sizes = phstat_check.numbers(name, 'R.sizes', sizes, 'vector');
groups = phstat_check.names(name, 'R.groups', groups, numel(sizes), 'groups', {});
if ~phstat_check.istext(method)
    error('phstat:type', '%s: R.method must be text', name);
end
lines = [{[char(method) '.']}, model(name, R)];

blocks = phstat_check.numbers(name, 'R.people', phstat_report.field(R, 'people', sizes), 'vector');
phstat_check.same_length(name, 'R.people', numel(blocks), numel(sizes), 'groups');
[unit, everyone] = what_blocks_are(name, R, char(method));
if ~isempty(groups)
    counts = arrayfun(@(rows, own) counted(rows, own, unit), sizes, blocks, 'UniformOutput', false);
    entries = cellfun(@(group, count) sprintf('%s (%s)', group, count), groups, counts, 'UniformOutput', false);
    lines{end + 1} = ['Groups: ' strjoin(entries', ', ') '.'];
    if everyone < sum(blocks)
        lines{end} = sprintf('%s In all, %s.', lines{end}, counted(sum(sizes), everyone, unit));
    end
elseif isequal(phstat_report.field(R, 'predictor', ''), 'mean')
    lines{end + 1} = sprintf('The mean against zero, %s.', counted(sum(sizes), sum(blocks), unit));
else
    lines{end + 1} = sprintf('Continuous predictor, %s.', counted(sum(sizes), sum(blocks), unit));
end
unread = phstat_report.texts(name, phstat_report.field(R, 'study_excluded', struct()), 'id');
lines = [lines, left_out('Left out when the study was read (see WS_quality)', unread), ...
         left_out('Left out for a missing value', phstat_report.texts(name, R, 'excluded'))];
end

function lines = model(name, R)
% What each term of a formula was fitted as.
lines = {};
if ~isfield(R, 'formula')
    return
end
[formula, terms] = deal(phstat_report.texts(name, R, 'formula'), phstat_report.texts(name, R, 'terms'));
if isempty(formula) || isempty(terms)
    error('phstat:type', '%s: R.formula and R.terms must not be empty', name);
end
lines = {sprintf('Formula: %s. Tested: %s.', formula{1}, terms{1})};
if numel(terms) > 1
    lines{2} = sprintf('Covariates: %s.', strjoin(terms(2:end), '; '));
end
end

function [unit, count] = what_blocks_are(name, R, method)
% Blocks are known to be people if the test is within people, or if there are as many as ids.
found = regexp(method, '(\d+) (people|blocks)', 'tokens', 'once');
[unit, count] = deal('people or families', Inf);
if ~isempty(found)
    count = str2double(found{1});
    if strcmp(found{2}, 'people') || count == numel(unique(phstat_report.texts(name, R, 'id')))
        unit = 'people';
    end
end
end

function text = counted(rows, blocks, unit)
text = sprintf('n = %d', rows);
if blocks < rows
    text = sprintf('n = %d %s, %d rows', blocks, unit, rows);
end
end

function lines = left_out(lead, ids)
lines = {};
if ~isempty(ids)
    named = unique(ids, 'stable');
    lines = {sprintf('%s: %d (%s%s).', lead, numel(ids), strjoin(named(1:min(end, 10)), ', '), ...
                     repmat(', ..', 1, numel(named) > 10))};
end
end
