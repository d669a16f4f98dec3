function [lines, sheet] = tests(name, R)
%TESTS   The report of a test with one p-value or a few. SHEET has a heading and the values of a column in each row.

number = @(from, field) phstat_check.numbers(name, ['R.' field], ...
                                             phstat_check.fields(name, 'R', from, field), 'scalar', 'any');
if isstruct(R) && isfield(R, 'area_zero')
    [areas, p] = deal(phstat_check.fields(name, 'R', R, 'area_zero'), [number(R, 'zero'); number(R, 'one')]);
    methods = {'normal approximation', 'exact'};
    lines = {sprintf('Two-sided rank-sum tests of the areas under the Betti curves (%s), n = %d.', ...
                     methods{1 + (number(R, 'exact') == 1)}, numel(areas)), ...
             sprintf('Betti-0: p = %.3g. Betti-1: p = %.3g.', p)};
    sheet = {'test', {'Betti-0'; 'Betti-1'}; 'p', p};
    return
end
[lines, draws] = phstat_report.heading(name, R);
[labels, statistics, p, adjusted] = deal({'all groups'}, number(R, 'statistic'), number(R, 'p'), NaN);
effect = NaN;
if isfield(R, 'networks')
    labels = {'D01'; 'D0'; 'D1'};
    [zero, one] = phstat_check.fields(name, 'R', R, 'zero', 'one');
    statistics = [statistics; number(zero, 'statistic'); number(one, 'statistic')];
    p = [p; number(zero, 'p'); number(one, 'p')];
    lines{3} = sprintf('D01 = %.4g, p = %.3g. Births: D0 = %.4g, p = %.3g. Deaths: D1 = %.4g, p = %.3g.', ...
                       [statistics, p]');
else
    effect = number(R, 'R2');
    df = phstat_check.numbers(name, 'R.df', phstat_check.fields(name, 'R', R, 'df'), 'vector');
    symbol = phstat_report.symbol(R);
    if strcmp(symbol, 'F')
        symbol = ['F(' regexprep(sprintf('%d, ', df), ', $', '') ')'];
    end
    lines{3} = sprintf('%s = %.4g, R2 = %.3g, p = %.3g.', symbol, statistics, effect, p);
end
lines{4} = draws;
if number(R, 'exact') ~= 1
    ci = phstat_check.numbers(name, 'R.ci', phstat_check.fields(name, 'R', R, 'ci'), 2);
    lines{4} = [draws, sprintf(' Monte Carlo 95%% interval of p: %.2g to %.2g.', ci)];
end
if ~isempty(phstat_report.field(R, 'flip', []))
    lines{end + 1} = sprintf('Permutations give p = %.3g, and sign flips p = %.3g.', ...
                             number(phstat_check.fields(name, 'R', R, 'permute'), 'p'), number(R.flip, 'p'));
end
if isfield(R, 'omega2') && ~isequal(phstat_report.field(R, 'measure', ''), 'spread')
    lines{end + 1} = sprintf('Partial R2 = %.3g, omega2 = %.3g.', number(R, 'partial_R2'), number(R, 'omega2'));
end
if ~isempty(phstat_report.field(R, 'level', [])) && number(R, 'level') >= 0.005
    lines{end + 1} = sprintf('%.0f%% of the distance is the difference in mean weight, and not topology.', ...
                             100 * number(R, 'level'));
end
if isfield(R, 'pairwise')
    [raw, holm] = phstat_check.fields(name, 'R.pairwise', R.pairwise, 'p', 'holm');
    groups = phstat_check.names(name, 'R.groups', R.groups, numel(R.sizes), 'groups', {});
    [second, first] = find(tril(true(numel(groups)), -1));
    for k = 1:numel(first)
        labels{k + 1, 1} = [groups{first(k)} ' against ' groups{second(k)}];
        [p(k + 1, 1), adjusted(k + 1, 1)] = deal(raw(first(k), second(k)), holm(first(k), second(k)));
        lines{end + 1} = sprintf('  %s: p = %.3g, Holm-adjusted %.3g.', labels{end}, p(end), adjusted(end)); %#ok<AGROW>
    end
end
padded = @(values) [values; NaN(numel(p) - numel(values), 1)];
sheet = {'test', labels; 'statistic', padded(statistics); 'R2', padded(effect); 'p', p; 'holm', padded(adjusted); ...
         'draws', padded(number(R, 'draws')); 'seed', padded(number(R, 'seed')); 'method', repmat(lines(1), size(p))};
end
