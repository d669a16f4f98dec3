function B = PH_boundary(S, varargin)
%PH_BOUNDARY   Boundary matrices of a simplicial complex.
%   B = PH_BOUNDARY(S) takes a cell in which S{1} lists the node labels, S{2} the
%   edges, S{3} the triangles and so on, one simplex in each row. B is a column
%   cell of sparse matrices: B{k} has a row for each row of S{k} and a column for
%   each row of S{k+1}. Leaving out a simplex's j-th node has the sign (-1)^(j-1).
%
%   Simplices may come in any order and orientation. Columns of S{m} past the
%   m-th are ignored, as is the second column of the cell that PH_RIPS returns.
%   A missing face or a repeated simplex is an error.
%
%   Example:
%     B = PH_boundary({(1:3)', [1 2; 1 3; 2 3], [1 2 3]});
%     full(B{2})
%
%   See also PH_BOUNDARY_BETTI, PH_HODGE, PH_BOUNDARY_DISPLAY.

phstat_check.required('PH_boundary', nargin, 'S');
B = phstat_mex('PH_boundary', nargout, S, varargin{:});
end
