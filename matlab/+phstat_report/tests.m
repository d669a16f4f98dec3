function [blocks, sheet] = tests(name, R, alpha)
%TESTS   The outcome of a test with one p-value or a few, as blocks of a report.
%   SHEET has a heading and the values of a column in each row.

number = @(from, field) phstat_check.numbers(name, ['R.' field], ...
                                             phstat_check.fields(name, 'R', from, field), 'scalar', 'any');
shown = @(p) phstat_report.p_text(p, alpha);
if isfield(R, 'area_zero')
    p = [number(R, 'zero'); number(R, 'one')];
    methods = {'normal approximation', 'exact'};
    lines = {sprintf('Two-sided rank-sum tests of the areas under the Betti curves (%s), n = %d.', ...
                     methods{1 + (number(R, 'exact') == 1)}, numel(R.area_zero)), ...
             sprintf('Betti-0: p = %s. Betti-1: p = %s.', shown(p(1)), shown(p(2)))};
    [blocks, sheet] = deal(phstat_report.block(lines), {'test', {'Betti-0'; 'Betti-1'}; 'p', p});
    return
end
[labels, statistics, p, adjusted] = deal({'all groups'}, number(R, 'statistic'), number(R, 'p'), NaN);
shares = NaN(1, 3);
if isfield(R, 'networks')
    labels = {'D01'; 'D0'; 'D1'};
    [zero, one] = phstat_check.fields(name, 'R', R, 'zero', 'one');
    statistics = [statistics; number(zero, 'statistic'); number(one, 'statistic')];
    p = [p; number(zero, 'p'); number(one, 'p')];
    lines = {sprintf('D01 = %.4g, p = %s. Births: D0 = %.4g, p = %s. Deaths: D1 = %.4g, p = %s.', ...
                     statistics(1), shown(p(1)), statistics(2), shown(p(2)), statistics(3), shown(p(3)))};
else
    [outcome, shares] = effect(name, R, number);
    lines = [distance_lines(name, R), {sprintf('%s, p = %s.', outcome, shown(p))}];
end
if ~isempty(phstat_report.field(R, 'flip', []))
    lines{end + 1} = sprintf('Permutations give p = %s, and sign flips p = %s.', ...
                             shown(number(phstat_check.fields(name, 'R', R, 'permute'), 'p')), ...
                             shown(number(R.flip, 'p')));
end
lines = [lines, level(R, number)];
rows = {};
if isfield(R, 'pairwise')
    groups = phstat_report.texts(name, R, 'groups');
    [raw, holm] = phstat_check.fields(name, 'R.pairwise', R.pairwise, 'p', 'holm');
    pairs = tril(true(numel(groups)), -1);
    phstat_check.same_length(name, 'R.pairwise.p', numel(raw), numel(pairs), 'pairs');
    phstat_check.same_length(name, 'R.pairwise.holm', numel(holm), numel(pairs), 'pairs');
    [second, first] = find(pairs);
    labels = [labels; strcat(groups(first)', {' against '}, groups(second)')];
    [p, adjusted] = deal([p; raw(pairs)], [adjusted; holm(pairs)]);
    rows = [{'pair', 'p', 'Holm-adjusted'}
            labels(2:end), arrayfun(shown, [raw(pairs), holm(pairs)], 'UniformOutput', false)];
end
blocks = phstat_report.block(lines, rows);
padded = @(values) [values; NaN(numel(p) - numel(values), 1)];
sheet = {'test', labels; 'statistic', padded(statistics); 'R2', padded(shares(1)); 'p', p; 'holm', padded(adjusted)
         'draws', padded(number(R, 'draws')); 'seed', padded(number(R, 'seed'))
         'method', repmat({[char(R.method) '.']}, size(p)); 'partial_R2', padded(shares(2))
         'omega2', padded(shares(3))};
end

function [text, shares] = effect(name, R, number)
% The statistic with the effect sizes that belong to it. SHARES are R2, the partial R2 and omega2.
df = phstat_check.numbers(name, 'R.df', phstat_check.fields(name, 'R', R, 'df'), 'vector');
phstat_check.same_length(name, 'R.df', numel(df), 2, 'degrees of freedom');
[symbol, statistic] = deal(phstat_report.symbol(R), number(R, 'statistic'));
if strcmp(symbol, 'F')
    symbol = sprintf('F(%d, %d)', df);
end
text = sprintf('%s = %.4g', symbol, statistic);
if isequal(phstat_report.field(R, 'measure', ''), 'spread')
    % R.R2 is of the shift between the groups, which this test does not look at.
    shares = [1 / (1 + df(2) / df(1) / statistic), NaN, NaN];
    spreads = sprintf('%.3g, ', phstat_check.numbers(name, 'R.spread', phstat_report.field(R, 'spread', []), ...
                                                     'vector', 'any'));
    text = sprintf('Spreads: %s. %s, R2 of the distances to the centroids = %.3g', spreads(1:end - 2), text, shares(1));
elseif isfield(R, 'omega2')
    shares = [number(R, 'R2'), number(R, 'partial_R2'), number(R, 'omega2')];
    partial = repmat('partial ', 1, abs(shares(1) - shares(2)) > 1e-9);
    text = sprintf('%s, %sR2 = %.3g, omega2 = %.3g', text, partial, shares(2:3));
else
    shares = [number(R, 'R2'), NaN, NaN];
    text = sprintf('%s, R2 = %.3g', text, shares(1));
end
end

function lines = distance_lines(name, R)
lines = cellfun(@(text) ['Distance: ' text '.'], phstat_report.distance(name, R), 'UniformOutput', false);
end

function lines = level(R, number)
lines = {};
if ~isempty(phstat_report.field(R, 'level', [])) && number(R, 'level') >= 0.005
    lines = {sprintf('%.0f%% of the distance is the difference in mean connectivity, and not topology.', ...
                     100 * number(R, 'level'))};
    if number(R, 'level') > 0.5
        lines{1} = [lines{1} ' ''Distance'', ''rank'' is blind to the mean.'];
    end
end
end
