function [places, H] = digraph_plot(G, coord, varargin)
%DIGRAPH_PLOT   Draw a directed graph with its flows.
%   DIGRAPH_PLOT(G, COORD) is GRAPH_PLOT and GRAPH_ADD_ARROWS together. COORD may
%   be left out, for an automatic layout. If G comes from an antisymmetric matrix,
%   each flow is in it twice, and is drawn once at its own size.
%
%   PLACES = DIGRAPH_PLOT(...) returns the places of the nodes.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node. A
%   last output H holds the handles.
%
%   Example:
%     digraph_plot(digraph([1 2 3 3], [2 3 1 4], [1 2 0.5 1]));
%
%   See also EDGEFLOW2DIGRAPH, GRAPH_PLOT, GRAPH_ADD_ARROWS.

name = 'digraph_plot';
phstat_check.required(name, nargin, 'G');
if nargin < 2
    coord = [];
end
[options, coord] = phstat_check.options(name, {'Parent', 'Names'}, varargin, nargin - 1, coord);
[weights, coord, edges, names] = read_graph(name, G, coord, options.Names);
if norm(weights + weights', 1) <= 1e-10 * norm(weights, 1)
    weights = weights / 2;
end
view = phstat_draw.canvas(name, options.Parent, []);
phstat_draw.network(coord, edges, names);
phstat_draw.net_flow(coord, weights - weights');
if nargout > 0
    [places, H] = deal(coord, phstat_draw.handles(view));
end
end
