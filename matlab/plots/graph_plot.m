function H = graph_plot(G, coord, varargin)
%GRAPH_PLOT   Draw the nodes and edges of a graph.
%   GRAPH_PLOT(G, COORD) draws a graph, a digraph or an adjacency matrix on the
%   current axes, with one row of COORD for each node. Up to 60 nodes are numbered,
%   unless they have names. Heavier edges are wider and darker; negative ones are blue.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node;
%   'Cycle', one to highlight, from WS_CYCLES or PH_PERSISTENCE. H holds the
%   handles.
%
%   Example:
%     graph_plot(graph([1 2 3], [2 3 1]), [0 0; 1 0; 0.5 1])
%
%   See also GRAPH_ADD_ARROWS, DIGRAPH_PLOT.

name = 'graph_plot';
phstat_check.required(name, nargin, 'G');
if nargin < 2
    coord = [];
end
[options, coord] = phstat_check.options(name, {'Parent', 'Names', 'Cycle'}, varargin, nargin - 1, coord);
[weights, coord, edges, names] = read_graph(name, G, coord, options.Names);
cycle = read_cycle(name, options.Cycle, size(coord, 1));
% Of two opposite edges, the larger is shown.
edges = edges(edges(:, 1) ~= edges(:, 2), :);
both = full([weights(sub2ind(size(weights), edges(:, 1), edges(:, 2))), ...
             weights(sub2ind(size(weights), edges(:, 2), edges(:, 1)))]);
[~, larger] = max(abs(both), [], 2);
view = phstat_draw.canvas(name, options.Parent, []);
phstat_draw.network(coord, edges, names, sum(both .* (larger == [1 2]), 2));
phstat_draw.cycle(coord, cycle);
if nargout > 0
    H = phstat_draw.handles(view);
end
end
