function v = adj2vec(A, k, varargin)
%ADJ2VEC   The upper triangle of a matrix as a row vector.
%   V = ADJ2VEC(A) lists the entries above the diagonal, row by row, as they are.
%
%   V = ADJ2VEC(A, K) starts at row K. A stack gives one row for each network.
%
%   Example:
%     v = adj2vec(magic(4))
%
%   See also VEC2ADJ, HODGE_VEC, KMEANS_CLUSTER.

phstat_check.required('adj2vec', nargin, 'A');
if nargin < 2
    k = [];
end
v = phstat_mex('adj2vec', nargout, A, k, varargin{:});
end
