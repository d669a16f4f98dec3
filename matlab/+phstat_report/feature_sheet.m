function sheet = feature_sheet(R, names, alpha)
%FEATURE_SHEET   The whole table of a checked result of WS_LOCALIZE: a heading and the values of a column in each row.

picked = @(texts, at) struct('texts', {texts}, 'at', at);
kind = phstat_report.feature_name(R);
has_ends = ~any(strcmp(kind, {'node', 'column'}));
if has_ends
    sheet = {'i', R.edges(:, 1); 'j', R.edges(:, 2)
             'name_i', picked(names, R.edges(:, 1)); 'name_j', picked(names, R.edges(:, 2))};
else
    sheet = {kind, (1:R.nodes)'; 'name', names};
end
if strcmp(kind, 'cycle')
    labels = cellfun(@(cycle) sprintf(' - %s', names{cycle}), R.cycles(:), 'UniformOutput', false);
    sheet(end + 1, :) = {'cycle', regexprep(labels, '^ - ', '', 'once')};
end
sheet = [sheet; {'statistic', R.statistic; 'R2', R.R2; 'score', R.score; 'p', R.p
                 'uncorrected', R.uncorrected; 'q', R.q; 'significant', double(R.p <= alpha)}];
if ~isempty(R.effect)
    sheet = [sheet; {'effect', R.effect; 'se', R.se; 'low', R.interval(:, 1); 'high', R.interval(:, 2)}];
end
if strcmp(R.by, 'subnetwork')
    sheet(end + 1, :) = {'component', phstat_report.subnetworks(R, alpha)};
end
if ~isempty(R.systems) && has_ends
    sheet = [sheet; {'system_i', picked(R.systems, R.edges(:, 1)); 'system_j', picked(R.systems, R.edges(:, 2))}];
elseif ~isempty(R.systems)
    sheet(end + 1, :) = {'system', R.systems};
end
end
