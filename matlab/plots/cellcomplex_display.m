function H = cellcomplex_display(S, varargin)
%CELLCOMPLEX_DISPLAY   Draw a cell complex in the plane.
%   CELLCOMPLEX_DISPLAY(S) draws S.nodes (K x 2), S.edges (rows [i j]) and the
%   faces, if any, on the current axes. Faces of positive orientation are tinted
%   red, the others blue. They are given in one of these ways:
%
%     S.faces.cycles    a cell of edge lists, each in any order
%     S.faces.vertices  a cell of node lists, or one face in each row
%     S.faces(k).verts  a struct array, with verts or vertices
%
%   The field sign gives the orientations. Without it, counterclockwise is positive.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node. H
%   holds the handles.
%
%   Example:
%     S = struct('nodes', [0 0; 1 0; 1 1; 0 1], 'edges', [1 2; 2 3; 3 4; 4 1]);
%     S.faces.cycles = {S.edges};
%     cellcomplex_display(S)
%
%   See also CELLCOMPLEX_DISPLAY_FLOWS, HODGE_DIFFUSION_ANIMATE.

name = 'cellcomplex_display';
phstat_check.required(name, nargin, 'S');
options = phstat_check.options(name, {'Parent', 'Names'}, varargin);
[nodes, edges] = read_cell_graph(name, S);
[rings, signs] = read_faces(name, S, nodes);
names = phstat_check.names(name, 'Names', options.Names, size(nodes, 1), 'nodes', {});
view = phstat_draw.canvas(name, options.Parent, []);
phstat_draw.faces(nodes, rings, signs);
phstat_draw.network(nodes, edges, names);
if nargout > 0
    H = phstat_draw.handles(view);
end
end
