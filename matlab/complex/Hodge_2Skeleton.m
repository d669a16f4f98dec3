function S = Hodge_2Skeleton(A, varargin)
%HODGE_2SKELETON   Nodes, edges and filled triangles of a network.
%   S = HODGE_2SKELETON(A) is a 1 x 3 cell: the nodes, the edges i < j with
%   A(i,j) ~= 0, and all their triangles, each in lexicographic order.
%
%   Example:
%     S = Hodge_2Skeleton([0 1 -2; -1 0 3; 2 -3 0])
%
%   See also HODGE_1SKELETON, HODGE_VEC, HODGE_DECOMPOSE.

phstat_check.required('Hodge_2Skeleton', nargin, 'A');
S = phstat_mex('Hodge_2Skeleton', nargout, A, varargin{:});
end
