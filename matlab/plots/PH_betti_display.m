function H = PH_betti_display(beta, thresholds, varargin)
%PH_BETTI_DISPLAY   Draw Betti curves.
%   PH_BETTI_DISPLAY(BETA, THRESHOLDS) draws BETA.zero above BETA.one, from
%   PH_BETTI, in a new figure: one curve for each network.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', one for each
%   network, which colour the curves. H holds the handles.
%
%   Example:
%     t = -1:0.05:1;
%     PH_betti_display(PH_betti(randcorr(20), t), t)
%
%   See also PH_BETTI, PH_GRAPH_BETTI_DISPLAY.

name = 'PH_betti_display';
phstat_check.required(name, nargin, 'beta', 'thresholds');
options = phstat_check.options(name, {'Parent', 'Labels'}, varargin);
[t, order] = sort(phstat_check.numbers(name, 'thresholds', thresholds, 'vector', 'infinite'));
[curves{1:2}] = phstat_check.fields(name, 'beta', beta, 'zero', 'one');
for k = 1:2
    curves{k} = phstat_check.numbers(name, 'beta', curves{k}, 'matrix');
    if iscolumn(curves{k}) && numel(t) ~= 1
        curves{k} = curves{k}';
    end
    phstat_check.same_length(name, 'each curve of beta', size(curves{k}, 2), numel(t), 'thresholds');
    phstat_check.same_length(name, 'beta.one', size(curves{k}, 1), size(curves{1}, 1), 'networks');
end
labels = phstat_check.names(name, 'Labels', options.Labels, size(curves{1}, 1), 'networks', {});
[groups, ~, group] = unique(labels);
colors = phstat_draw.palette();
view = phstat_draw.canvas(name, options.Parent, [600 560], [2 1], 2);
for k = 1:2
    phstat_draw.select(view.axes(k));
    style = {'LineWidth', 2, 'Tag', sprintf('beta%d', k - 1)};
    if isempty(groups)
        phstat_draw.curves(t, curves{k}(:, order), 'Color', colors.blue, style{:});
    end
    handles = cell(size(groups));
    for g = 1:numel(groups)
        color = colors.series(mod(g - 1, size(colors.series, 1)) + 1, :);
        handles{g} = phstat_draw.curves(t, curves{k}(group == g, order), 'Color', color, style{:});
    end
    phstat_draw.key(handles, groups, 'Location', 'east');
    phstat_draw.betti_axes(k, t, curves{k});
end
if nargout > 0
    H = phstat_draw.handles(view);
end
end
