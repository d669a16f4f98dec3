function varargout = digraph_plot(varargin)
%DIGRAPH_PLOT   Draw a directed graph with its flows.
%   DIGRAPH_PLOT(G, COORD) is GRAPH_PLOT and GRAPH_ADD_ARROWS together. COORD may
%   be left out, for an automatic layout. If G comes from an antisymmetric matrix,
%   each flow is in it twice, and is drawn once at its own size.
%
%   COORD = DIGRAPH_PLOT(...) returns the places of the nodes.
%
%   Example:
%     digraph_plot(digraph([1 2 3 3], [2 3 1 4], [1 2 0.5 1]));
%
%   See also EDGEFLOW2DIGRAPH, GRAPH_PLOT, GRAPH_ADD_ARROWS.

[G, coord] = phstat.padded('digraph_plot', varargin, 1, nargout, 1);
[weights, coord, edges] = phstat.placed_graph('digraph_plot', G, coord);
if norm(weights + weights', 1) <= 1e-10 * norm(weights, 1)
    weights = weights / 2;
end
phstat.draw_graph(coord, edges);
phstat.draw_net_flow(coord, weights - weights');
varargout = repmat({coord}, 1, nargout);
end
