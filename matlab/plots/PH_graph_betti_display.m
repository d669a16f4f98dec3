function [beta_i, beta_j, t, H] = PH_graph_betti_display(con_i, con_j, thresholds, varargin)
%PH_GRAPH_BETTI_DISPLAY   Draw the Betti curves of groups of networks.
%   PH_GRAPH_BETTI_DISPLAY(CON_I, CON_J, THRESHOLDS) draws every network's curves
%   in a new figure, with the mean of CON_I in red and that of CON_J in blue.
%   THRESHOLDS defaults to steps of 0.01 over both groups, as in PH_BETTI, or to 1,000
%   steps where those do not suit the weights.
%
%   PH_GRAPH_BETTI_DISPLAY(W, 'Groups', LABELS) takes one stack with a label for each
%   network, and PH_GRAPH_BETTI_DISPLAY(S, COLUMN) a study and a column of its table.
%   THRESHOLDS is then the third argument, after [] or the column.
%
%   [BETA_I, BETA_J, T] = PH_GRAPH_BETTI_DISPLAY(...) returns the curves, as from
%   PH_BETTI with one row for each network, and the thresholds. Of more than two groups,
%   BETA_J has an element for each but the first.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', the names of the
%   groups; 'Band', which in place of every network's curve shades 'sd' (or true)
%   for one standard deviation about the mean, 'sem' for one standard error, or
%   'range'. A last output H holds the handles.
%
%   Example:
%     a = cat(3, randcorr(15), randcorr(15), randcorr(15));
%     PH_graph_betti_display(a, 0.5 * a + 0.2, -1:0.05:1);
%
%   See also PH_BETTI, PH_BETTI_TEST, PH_BETTI_DISPLAY.

name = 'PH_graph_betti_display';
phstat_check.required(name, nargin, 'con_i', 'con_j');
if nargin < 3
    thresholds = [];
end
[options, con_j, thresholds] = phstat_check.options(name, {'Parent', 'Labels', 'Band', 'Groups'}, varargin, ...
                                                    nargin - 1, con_j, thresholds);
[groups, labels] = read_grouped(name, con_i, con_j, options);
if isempty(labels)
    labels = {'group 1'; 'group 2'};
end
band = band_kind(options.Band);
filled = find(~cellfun('isempty', groups));
if isempty(thresholds) && ~isempty(filled)
    pooled = groups(filled);
    if numel(pooled) > 2
        pooled = {cat(3, pooled{:})};
    end
    thresholds = phstat_mex([name '/phstat_display_thresholds'], 1, pooled{:});
end
[sorted, order] = sort(phstat_check.numbers(name, 'thresholds', thresholds, 'vector', 'infinite'));
beta = repmat(struct('zero', zeros(0, numel(sorted)), 'one', zeros(0, numel(sorted))), 1, max(numel(groups), 2));
for group = filled
    beta(group) = phstat_mex([name '/PH_betti'], 1, groups{group}, thresholds);
end

colors = phstat_draw.series(numel(groups));
view = phstat_draw.canvas(name, options.Parent, [600 560], [2 1], 2);
kinds = {'zero', 'one'};
for k = 1:2
    phstat_draw.select(view.axes(k));
    means = cell(size(groups));
    for group = filled
        draw_group(sorted, beta(group).(kinds{k})(:, order), 0.7 + 0.3 * colors(group, :), band);
    end
    for group = filled
        means{group} = phstat_draw.curves(sorted, mean(beta(group).(kinds{k})(:, order), 1), ...
                                          'Color', colors(group, :), 'LineWidth', 2.5, 'Tag', 'mean');
    end
    phstat_draw.betti_axes(k, sorted, vertcat(beta.(kinds{k})));
    if k == 1
        phstat_draw.key_above(means, labels);
    end
end
if nargout > 0
    [beta_i, beta_j, t, H] = deal(beta(1), beta(2:end), thresholds, phstat_draw.handles(view));
end
end

function band = band_kind(band)
if isempty(band) || isequal(band, false)
    band = '';
elseif isequal(band, true)
    band = 'sd';
elseif ~phstat_check.istext(band) || ~any(strcmpi(band, {'sd', 'sem', 'range'}))
    error('phstat:option', 'PH_graph_betti_display: Band must be true, false, ''sd'', ''sem'' or ''range''');
end
end

function draw_group(t, curves, color, band)
if isempty(band)
    phstat_draw.curves(t, curves, 'Color', color, 'Tag', 'networks');
    return
end
shown = unique(round(linspace(1, numel(t), min(numel(t), 500))));
shown = shown(isfinite(t(shown)));
[t, curves] = deal(t(shown), curves(:, shown));
reach = std(curves, 0, 1) / sqrt(size(curves, 1))^strcmpi(band, 'sem');
sides = max(mean(curves, 1) + [-reach; reach], 0);
if strcmpi(band, 'range')
    sides = [min(curves, [], 1); max(curves, [], 1)];
end
patch('XData', [t; flipud(t)], 'YData', [sides(1, :), fliplr(sides(2, :))]', 'FaceColor', color, ...
      'FaceAlpha', 0.6, 'EdgeColor', 'none', 'Tag', 'band');
end
