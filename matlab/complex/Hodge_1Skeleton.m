function S = Hodge_1Skeleton(A, varargin)
%HODGE_1SKELETON   Nodes and edges of a network.
%   S = HODGE_1SKELETON(A) is a 1 x 2 cell: the nodes, and the edges i < j with
%   A(i,j) > 0 in lexicographic order. If A is antisymmetric, every nonzero entry
%   is an edge, whichever way it flows.
%
%   Example:
%     S = Hodge_1Skeleton([0 1 -2; -1 0 0; 2 0 0])
%
%   See also HODGE_2SKELETON, HODGE_VEC, PH_BOUNDARY.

phstat_check.required('Hodge_1Skeleton', nargin, 'A');
S = phstat_mex('Hodge_1Skeleton', nargout, A, varargin{:});
end
