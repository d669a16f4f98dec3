function varargout = graph_directed_plot(varargin)
%GRAPH_DIRECTED_PLOT   Draw directed edges as arrows of one colour.
%   GRAPH_DIRECTED_PLOT(COORD, EDGES, WEIGHTS, COLOR) draws an arrow for each row
%   [from to] of EDGES on the current axes. Its width follows the size of its
%   weight, and a negative weight reverses it. WEIGHTS and COLOR may be [] or
%   left out.
%
%   Example:
%     graph_directed_plot([0 0; 1 0; 0.5 1], [1 2; 2 3; 3 1], [1 2 3], 'b')
%
%   See also DIGRAPH_PLOT, CELLCOMPLEX_DISPLAY_FLOWS.

name = 'graph_directed_plot';
[coord, edges, weights, color] = phstat.padded(name, varargin, 2, nargout, 0);
coord = phstat.numbers(name, 'coord', coord, 2);
edges = phstat.indices(name, 'edges', edges, 2, size(coord, 1));
weights = phstat.numbers(name, 'weights', weights, 'vector');
if isempty(weights)
    weights = ones(size(edges, 1), 1);
end
phstat.same_length(name, 'weights', numel(weights), size(edges, 1), 'edges');
colors = phstat.palette();
color = phstat.color(name, color, colors.blue);
set(phstat.arrows(coord, edges, weights, abs(weights) / max([abs(weights); realmin])), 'FaceColor', color);
phstat.draw_graph(coord, zeros(0, 2));
varargout = {};
end
