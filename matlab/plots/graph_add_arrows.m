function H = graph_add_arrows(G, coord, varargin)
%GRAPH_ADD_ARROWS   Add arrows for the net flow of a directed graph.
%   GRAPH_ADD_ARROWS(G, COORD) draws, on the current axes, an arrow for the net
%   flow w(i->j) - w(j->i) between each pair of nodes, coloured by its size. Up
%   to 60 arrows are also labelled with it.
%
%   Options: 'Parent', the axes or figure to draw in. H holds the handles.
%
%   Example:
%     G = digraph([1 2 3], [2 3 1], [1 2 0.5]);
%     graph_plot(G, [0 0; 1 0; 0.5 1]);
%     graph_add_arrows(G, [0 0; 1 0; 0.5 1])
%
%   See also GRAPH_PLOT, DIGRAPH_PLOT.

name = 'graph_add_arrows';
phstat_check.required(name, nargin, 'G');
if nargin < 2
    coord = [];
end
[options, coord] = phstat_check.options(name, {'Parent'}, varargin, nargin - 1, coord);
[weights, coord] = read_graph(name, G, coord, []);
view = phstat_draw.canvas(name, options.Parent, []);
phstat_draw.net_flow(coord, weights - weights');
if nargout > 0
    H = phstat_draw.handles(view);
end
end
