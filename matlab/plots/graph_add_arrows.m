function varargout = graph_add_arrows(varargin)
%GRAPH_ADD_ARROWS   Add arrows for the net flow of a directed graph.
%   GRAPH_ADD_ARROWS(G, COORD) draws, on the current axes, an arrow for the net
%   flow w(i->j) - w(j->i) between each pair of nodes, coloured by its size. Up
%   to 60 arrows are also labelled with it.
%
%   Example:
%     G = digraph([1 2 3], [2 3 1], [1 2 0.5]);
%     graph_plot(G, [0 0; 1 0; 0.5 1]);
%     graph_add_arrows(G, [0 0; 1 0; 0.5 1])
%
%   See also GRAPH_PLOT, DIGRAPH_PLOT.

[G, coord] = phstat.padded('graph_add_arrows', varargin, 1, nargout, 0);
[weights, coord] = phstat.placed_graph('graph_add_arrows', G, coord);
phstat.draw_net_flow(coord, weights - weights');
varargout = {};
end
