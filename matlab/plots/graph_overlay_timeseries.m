function H = graph_overlay_timeseries(nodes, Z, varargin)
%GRAPH_OVERLAY_TIMESERIES   Draw a small trace beside each node.
%   GRAPH_OVERLAY_TIMESERIES(NODES, Z) draws row k of Z above and to the right of
%   the node at NODES(k,:), on the current axes. All traces share one scale. Z
%   may have fewer rows than there are nodes.
%
%   Options: 'Parent', the axes or figure to draw in. H holds the handles.
%
%   Example:
%     nodes = [0 0; 1 0; 0.5 1];
%     edges = [1 2; 2 3; 3 1];
%     graph_directed_plot(nodes, edges);
%     graph_overlay_timeseries(nodes, VAR_graph(edges, [1 1 1], 1, 1))
%
%   See also VAR_GRAPH, CELLCOMPLEX_DISPLAY_FLOWS.

name = 'graph_overlay_timeseries';
phstat_check.required(name, nargin, 'nodes', 'Z');
options = phstat_check.options(name, {'Parent'}, varargin);
nodes = phstat_check.numbers(name, 'nodes', nodes, 2);
Z = phstat_check.numbers(name, 'Z', Z, 'matrix', 'any');
view = phstat_draw.canvas(name, options.Parent, []);
if size(Z, 1) > size(nodes, 1)
    error('phstat:shape', '%s: Z has %d rows, but there are only %d nodes', name, size(Z, 1), size(nodes, 1));
elseif ~isempty(Z)
    unit = phstat_draw.spacing(nodes);
    Z(abs(Z) > 1e100) = NaN;
    span = phstat_draw.limits(Z, 0);
    gap = NaN(size(Z, 1), 1);
    x = nodes(1:size(Z, 1), 1) + unit * [0.15 + 0.55 * linspace(0, 1, size(Z, 2)), NaN];
    y = nodes(1:size(Z, 1), 2) + unit * [0.14 + 0.34 * (Z - span(1)) / diff(span), gap];
    colors = phstat_draw.palette();
    phstat_draw.polyline([reshape(x', [], 1), reshape(y', [], 1)], 'Color', colors.ink, 'LineWidth', 0.5, 'Tag', ...
                         'traces');
    phstat_draw.frame([nodes; nodes(1:size(Z, 1), :) + unit * [0.7 0.5]], 0);
end
if nargout > 0
    H = phstat_draw.handles(view);
end
end
