function x = Hodge_vec(Y, S, varargin)
%HODGE_VEC   A matrix of flows as a vector on the edges.
%   X = HODGE_VEC(Y) is the column of the nonzero entries above the diagonal, in
%   lexicographic order: the order in which HODGE_2SKELETON(Y) lists its edges.
%
%   X = HODGE_VEC(Y, S) is Y(i,j) for each row [i j] of S{2}, for a complex whose
%   edges are others, or in another order.
%
%   A flow has a direction: Y(j,i) is -Y(i,j). A symmetric matrix, such as a
%   correlation matrix, has none, and is read as flowing from the lower node
%   number to the higher. Its Hodge parts then change with the order of the regions.
%
%   Example:
%     x = Hodge_vec([0 1 -2; -1 0 3; 2 -3 0])
%
%   See also HODGE_DECOMPOSE, HODGE_2SKELETON, PH_CONNECTIVITY2SIMPLEX.

phstat_check.required('Hodge_vec', nargin, 'Y');
if nargin < 2
    S = [];
end
x = phstat_mex('Hodge_vec', nargout, Y, S, varargin{:});
end
