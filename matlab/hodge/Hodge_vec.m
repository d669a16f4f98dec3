function varargout = Hodge_vec(varargin)
%HODGE_VEC   A matrix of flows as a vector on the edges.
%   X = HODGE_VEC(Y) is the column of the nonzero entries above the diagonal, in
%   lexicographic order: the order in which HODGE_2SKELETON(Y) lists its edges.
%
%   X = HODGE_VEC(Y, S) is Y(i,j) for each row [i j] of S{2}, for a complex whose
%   edges are others, or in another order.
%
%   Example:
%     x = Hodge_vec([0 1 -2; -1 0 3; 2 -3 0])
%
%   See also HODGE_DECOMPOSE, HODGE_2SKELETON, PH_CONNECTIVITY2SIMPLEX.

[varargout{1:max(nargout, 1)}] = phstat_mex('Hodge_vec', varargin{:});
end
