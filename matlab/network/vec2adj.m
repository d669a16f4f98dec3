function A = vec2adj(v, varargin)
%VEC2ADJ   Networks from vectors of their edges.
%   A = VEC2ADJ(V) is the symmetric matrix with a zero diagonal whose entries
%   above the diagonal, row by row, are V. It inverts ADJ2VEC.
%
%   W = VEC2ADJ(V), for a matrix V with one row for each subject, is a stack. The
%   edges must be in lexicographic order: (1,2), (1,3), ..., (2,3), ... That is
%   the order of A(tril(true(p), -1)), and not that of A(triu(true(p), 1)).
%
%   Example:
%     A = vec2adj([1 2 3 4 5 6])
%
%   See also ADJ2VEC, WS_DECOMPOSE.

phstat_check.required('vec2adj', nargin, 'v');
A = phstat_mex('vec2adj', nargout, v, varargin{:});
end
