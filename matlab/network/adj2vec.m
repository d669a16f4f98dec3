function varargout = adj2vec(varargin)
%ADJ2VEC   The upper triangle of a matrix as a row vector.
%   V = ADJ2VEC(A) lists the entries above the diagonal, row by row, as they are.
%
%   V = ADJ2VEC(A, K) starts at row K.
%
%   Example:
%     v = adj2vec(magic(4))
%
%   See also HODGE_VEC, KMEANS_CLUSTER.

[varargout{1:max(nargout, 1)}] = phstat_mex('adj2vec', varargin{:});
end
