function [P, E] = PH_morse(A, varargin)
%PH_MORSE   Persistence of the level sets of an image, a volume or a function on a mesh.
%   P = PH_MORSE(A) lets the entries of a vector, image or volume enter from the lowest
%   up. P{d+1} is the diagram of dimension d, modulo 2, as in PH_PERSISTENCE; there is
%   one for each dimension of A. An entry of Inf never enters.
%
%   P = PH_MORSE(A, 'Direction', 'down') goes from the highest down, for bright features.
%   The values are A's own, so births are above deaths, and -Inf is no death. Every
%   function on diagrams takes such bars.
%
%   P = PH_MORSE(A, 'Mask', M) uses only the entries at which M is true; the others may be
%   NaN. A cell of arrays gives a cell of their results, and is faster than a loop.
%
%   [P, E] = PH_MORSE(...) also gives each bar the linear indices of the entries at
%   which it is born and dies; 0 if it never dies.
%
%   P = PH_MORSE(A, 'Cells', 'vertices') takes the entries as vertices, which touch
%   only along an axis. By default they are squares or cubes, which touch at corners.
%
%   P = PH_MORSE(F, 'Faces', FACES) takes a value for each vertex of a mesh, with an
%   edge, a triangle or a tetrahedron in each row of FACES. A simplex enters at its
%   largest value. P has a diagram for each column of FACES.
%
%   Example:
%     P = PH_morse(peaks(40));
%     PH_PD_display(P)
%
%   See also PH_LANDSCAPE, PH_IMAGE, PH_PDIST, PH_MORSE1D.

phstat_check.required('PH_morse', nargin, 'A');
[P, E] = phstat_mex('PH_morse', nargout, A, varargin{:});
end
