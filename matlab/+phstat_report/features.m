function [lines, sheet] = features(name, R, names, alpha)
%FEATURES   The report of a result of WS_LOCALIZE. SHEET has a heading and the values of a column in each row.

[R, names] = phstat_check.localized(name, R, names);
[lines, draws] = phstat_report.heading(name, R);
df = phstat_check.numbers(name, 'R.df', phstat_check.fields(name, 'R', R, 'df'), 'vector');
phstat_check.same_length(name, 'R.df', numel(df), 2, 'degrees of freedom');
kind = phstat_report.feature_name(R);
if any(strcmp(kind, {'node', 'column'}))
    sheet = {kind, (1:R.nodes)'; 'name', names};
    label = @(k) names{k};
else
    sheet = {'i', R.edges(:, 1); 'j', R.edges(:, 2); 'name_i', names(R.edges(:, 1)); 'name_j', names(R.edges(:, 2))};
    label = @(k) strjoin(names(R.edges(k, :))', ' - ');
end
if strcmp(kind, 'cycle')
    label = @(k) strjoin(names(R.cycles{k})', ' - ');
    sheet(end + 1, :) = {'cycle', arrayfun(label, (1:numel(R.p))', 'UniformOutput', false)};
end
sheet = [sheet; {'statistic', R.statistic; 'R2', R.R2; 'score', R.score; 'p', R.p; ...
                 'uncorrected', R.uncorrected; 'q', R.q; 'significant', double(R.p <= alpha)}];
if ~isempty(R.effect)
    sheet = [sheet; {'effect', R.effect; 'se', R.se; 'low', R.interval(:, 1); 'high', R.interval(:, 2)}];
end
if ~isempty(R.component)
    sheet(end + 1, :) = {'component', R.component};
end

symbol = sprintf('F(%d, %d)', df);
if isequal(phstat_check.fields(name, 'R', R, 'measure'), 't')
    symbol = sprintf('t(%d)', df(2));
    groups = phstat_check.names(name, 'R.groups', R.groups, numel(R.sizes), 'groups', {});
    if numel(groups) == 2
        [counts, rest] = strtok(lines{2}, newline());
        lines{2} = sprintf('%s A positive t means %s > %s.%s', counts, groups{[2 1]}, rest);
    end
end
[~, order] = sortrows([R.p, -R.score, -abs(R.statistic)]);
count = nnz(R.p <= alpha);
lines(3:4) = {draws, sprintf('%d of %d %ss are significant at a family-wise level of %g; the smallest p is %.3g.', ...
                             count, numel(R.p), kind, alpha, min(R.p))};
for component = reshape(unique(R.component(R.component > 0 & R.p(1:numel(R.component)) <= alpha)), 1, [])
    own = R.component == component;
    lines{end + 1} = sprintf('Subnetwork %d has %d edges among %d regions, p = %.3g.', component, nnz(own), ...
                             numel(unique(R.edges(own, :))), max(R.p(own))); %#ok<AGROW>
end
shown = order(1:min(count, 50));
labels = arrayfun(label, shown, 'UniformOutput', false);
for k = 1:numel(shown)
    gap = blanks(max(cellfun('length', labels)) - length(labels{k}));
    lines{end + 1} = sprintf('  %s%s  %s = %6.2f, partial R2 = %.2f, p = %.3g', labels{k}, gap, symbol, ...
                             R.statistic(shown(k)), R.R2(shown(k)), R.p(shown(k))); %#ok<AGROW>
    if ~isempty(R.effect)
        lines{end} = sprintf('%s, effect %.3g (95%% CI %.3g to %.3g)', lines{end}, R.effect(shown(k)), ...
                             R.interval(shown(k), :));
    end
end
if count > numel(shown)
    lines{end + 1} = sprintf('  and %d more; the option ''File'' writes them all.', count - numel(shown));
end
if ~isempty(R.effect) && count > 0
    lines{end + 1} = 'The intervals are not corrected for the choice of the strongest features.';
end
end
