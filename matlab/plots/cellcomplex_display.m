function varargout = cellcomplex_display(varargin)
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
%   Example:
%     S = struct('nodes', [0 0; 1 0; 1 1; 0 1], 'edges', [1 2; 2 3; 3 4; 4 1]);
%     S.faces.cycles = {S.edges};
%     cellcomplex_display(S)
%
%   See also CELLCOMPLEX_DISPLAY_FLOWS, HODGE_DIFFUSION_ANIMATE.

name = 'cellcomplex_display';
S = phstat.padded(name, varargin, 1, nargout, 0);
[nodes, edges] = phstat.cell_graph(name, S);
[rings, signs] = phstat.face_rings(name, S, nodes);
phstat.draw_faces(nodes, rings, signs);
phstat.draw_graph(nodes, edges);
varargout = {};
end
