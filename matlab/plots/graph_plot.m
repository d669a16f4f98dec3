function varargout = graph_plot(varargin)
%GRAPH_PLOT   Draw the nodes and edges of a graph.
%   GRAPH_PLOT(G, COORD) draws a graph, a digraph or an adjacency matrix on the
%   current axes, with one row of COORD for each node. Up to 60 nodes are numbered.
%
%   Example:
%     graph_plot(graph([1 2 3], [2 3 1]), [0 0; 1 0; 0.5 1])
%
%   See also GRAPH_ADD_ARROWS, DIGRAPH_PLOT.

[G, coord] = phstat.padded('graph_plot', varargin, 1, nargout, 0);
[~, coord, edges] = phstat.placed_graph('graph_plot', G, coord);
phstat.draw_graph(coord, edges);
varargout = {};
end
