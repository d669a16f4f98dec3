function H = PH_betti_display(beta, thresholds, varargin)
%PH_BETTI_DISPLAY   Draw Betti curves.
%   PH_BETTI_DISPLAY(BETA, THRESHOLDS) draws BETA.zero above BETA.one, from
%   PH_BETTI, in a new figure: one curve for each network.
%
%   PH_BETTI_DISPLAY(B, THRESHOLDS) draws the rows of PH_DIAGRAM_BETTI in one panel.
%   Up to four rows are taken as the dimensions, unless they have labels.
%
%   Options: 'Parent', the axes or figure to draw in; 'Groups' or 'Labels', one for
%   each curve, which colour them. H holds the handles.
%
%   Example:
%     t = -1:0.05:1;
%     PH_betti_display(PH_betti(randcorr(20), t), t)
%
%   See also PH_BETTI, PH_DIAGRAM_BETTI, PH_GRAPH_BETTI_DISPLAY.

name = 'PH_betti_display';
phstat_check.required(name, nargin, 'beta', 'thresholds');
options = phstat_check.options(name, {'Parent', 'Labels', 'Groups'}, varargin);
[t, order] = sort(phstat_check.numbers(name, 'thresholds', thresholds, 'vector', 'infinite'));
curves = {beta};
if ~isnumeric(beta)
    [curves{1:2}] = phstat_check.fields(name, 'beta', beta, 'zero', 'one');
end
for k = 1:numel(curves)
    curves{k} = phstat_check.numbers(name, 'beta', curves{k}, 'matrix');
    if iscolumn(curves{k}) && numel(t) ~= 1
        curves{k} = curves{k}';
    end
    phstat_check.same_length(name, 'each curve of beta', size(curves{k}, 2), numel(t), 'thresholds');
    phstat_check.same_length(name, 'beta.one', size(curves{k}, 1), size(curves{1}, 1), 'networks');
end
count = size(curves{1}, 1);
given = phstat_report.field(options, 'Groups', options.Labels);
if isempty(given) && isscalar(curves) && count > 1 && count <= 4
    given = arrayfun(@(d) sprintf('H%d', d), 0:count - 1, 'UniformOutput', false);
end
[group, labels] = read_groups(name, given, count, 'curves');
colors = phstat_draw.series(max(numel(labels), 2));
view = phstat_draw.canvas(name, options.Parent, [600, 280 + 140 * numel(curves)], [numel(curves), 1], numel(curves));
for k = 1:numel(curves)
    phstat_draw.select(view.axes(k));
    draw = @(g) phstat_draw.curves(t, curves{k}(group == g, order), 'Color', colors(g + isempty(given), :), ...
                                   'LineWidth', 2 - (count > 10), 'Tag', sprintf('beta%d', k - 1));
    handles = arrayfun(draw, 1:numel(labels), 'UniformOutput', false);
    phstat_draw.betti_axes(k, t, curves{k});
    if isscalar(curves)
        ylabel('Betti number');
    end
    if ~isempty(given)
        phstat_draw.key_above(handles, labels);
    end
end
if nargout > 0
    H = phstat_draw.handles(view);
end
end
