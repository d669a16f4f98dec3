function [lines, draws] = heading(name, R)
%HEADING   The lines that give the method and the groups of a test, and the line that gives its draws.

[method, groups, sizes] = phstat_check.fields(name, 'R', R, 'method', 'groups', 'sizes');
sizes = phstat_check.numbers(name, 'R.sizes', sizes, 'vector');
groups = phstat_check.names(name, 'R.groups', groups, numel(sizes), 'groups', {});
if ~phstat_check.istext(method)
    error('phstat:type', '%s: R.method must be text', name);
end
people = phstat_check.numbers(name, 'R.people', phstat_report.field(R, 'people', sizes), 'vector');
phstat_check.same_length(name, 'R.people', numel(people), numel(sizes), 'groups');
counts = arrayfun(@counted, sizes, people, 'UniformOutput', false);
lines = {[char(method) '.']};
if ~isempty(groups)
    entries = cellfun(@(group, count) sprintf('%s (%s)', group, count), groups, counts, 'UniformOutput', false);
    lines{2} = ['Groups: ' strjoin(entries', ', ') '.'];
elseif isequal(phstat_report.field(R, 'predictor', ''), 'mean')
    lines{2} = sprintf('The mean against zero, %s.', counted(sum(sizes), sum(people)));
else
    lines{2} = sprintf('Continuous predictor, %s.', counted(sum(sizes), sum(people)));
end
if isfield(R, 'formula')
    lines{2} = [lines{2}, newline(), model(name, R)];
end

seed = phstat_check.numbers(name, 'R.seed', phstat_check.fields(name, 'R', R, 'seed'), 'scalar');
null = phstat_report.field(R, 'null', 'permute');
if isequal(null, 'both')
    [permuted, flipped] = phstat_check.fields(name, 'R', R, 'permute', 'flip');
    draws = sprintf('%s and %s, seed %d.', drawn(name, permuted, 'permutations'), drawn(name, flipped, 'sign flips'), ...
                    seed);
    draws(1) = upper(draws(1));
else
    kinds = {'permutations', 'sign flips'};
    [draws, is_exact] = drawn(name, R, kinds{1 + isequal(null, 'flip')});
    if is_exact
        draws = sprintf('Exact, over %s.', draws);
    else
        draws = sprintf('%s, seed %d.', draws, seed);
    end
end
shard = phstat_check.numbers(name, 'R.shard', phstat_report.field(R, 'shard', [1 1]), 2);
if shard(1, 2) > 1
    draws = sprintf('These are only the draws of shard %d of %d, and no result: WS_merge gives that of the whole run.', ...
                    shard(1, :));
end
end

function text = model(name, R)
% What each term of a formula was fitted as, and who was left out.
[formula, terms, excluded] = phstat_check.fields(name, 'R', R, 'formula', 'terms', 'excluded');
texts = @(what, value, count) phstat_check.names(name, what, value, count, 'entries', {})';
words = [texts('R.formula', formula, 1), texts('R.terms', terms, numel(terms))];
if numel(words) < 2
    error('phstat:type', '%s: R.formula and R.terms must not be empty', name);
end
text = sprintf('Formula: %s. Tested: %s.', words{1:2});
if numel(words) > 2
    text = sprintf('%s Covariates: %s.', text, strjoin(words(3:end), '; '));
end
excluded = texts('R.excluded', excluded, numel(excluded));
if ~isempty(excluded)
    text = sprintf('%s\n%d rows lack a value and were left out: %s%s.', text, numel(excluded), ...
                   strjoin(excluded(1:min(end, 10)), ', '), repmat(', ..', 1, numel(excluded) > 10));
end
end

function text = counted(rows, blocks)
text = sprintf('n = %d', rows);
if blocks < rows
    text = sprintf('n = %d rows in %d blocks', rows, blocks);
end
end

function [text, is_exact] = drawn(name, R, kind)
[count, exact] = phstat_check.fields(name, 'R', R, 'draws', 'exact');
count = phstat_check.numbers(name, 'R.draws', count, 'scalar');
is_exact = phstat_check.numbers(name, 'R.exact', exact, 'scalar') == 1;
text = sprintf('%d random %s', count, kind);
if is_exact
    text = sprintf('all %d %s', count, kind);
end
end
