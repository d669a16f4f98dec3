function H = graph_directed_plot(coord, edges, weights, color, varargin)
%GRAPH_DIRECTED_PLOT   Draw directed edges as arrows of one colour.
%   GRAPH_DIRECTED_PLOT(COORD, EDGES, WEIGHTS, COLOR) draws an arrow for each row
%   [from to] of EDGES on the current axes. Its width follows the size of its
%   weight, and a negative weight reverses it. WEIGHTS and COLOR may be [] or
%   left out.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node. H
%   holds the handles.
%
%   Example:
%     graph_directed_plot([0 0; 1 0; 0.5 1], [1 2; 2 3; 3 1], [1 2 3], 'b')
%
%   See also DIGRAPH_PLOT, CELLCOMPLEX_DISPLAY_FLOWS.

name = 'graph_directed_plot';
phstat_check.required(name, nargin, 'coord', 'edges');
if nargin < 3
    weights = [];
end
if nargin < 4
    color = [];
end
[options, weights, color] = phstat_check.options(name, {'Parent', 'Names'}, varargin, nargin - 2, weights, color);
coord = phstat_check.numbers(name, 'coord', coord, 2);
edges = phstat_check.indices(name, 'edges', edges, 2, size(coord, 1));
weights = phstat_check.numbers(name, 'weights', weights, 'vector');
if isempty(weights)
    weights = ones(size(edges, 1), 1);
end
phstat_check.same_length(name, 'weights', numel(weights), size(edges, 1), 'edges');
colors = phstat_draw.palette();
color = read_color(name, color, colors.blue);
names = phstat_check.names(name, 'Names', options.Names, size(coord, 1), 'nodes', {});
view = phstat_draw.canvas(name, options.Parent, []);
set(phstat_draw.arrows(coord, edges, weights, abs(weights) / max([abs(weights); realmin])), 'FaceColor', color);
phstat_draw.network(coord, zeros(0, 2), names);
if nargout > 0
    H = phstat_draw.handles(view);
end
end
