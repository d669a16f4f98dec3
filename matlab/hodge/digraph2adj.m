function A = digraph2adj(G, varargin)
%DIGRAPH2ADJ   A directed graph as an antisymmetric matrix.
%   A = DIGRAPH2ADJ(G) sets A(i,j) = w and A(j,i) = -w for each edge i -> j of
%   weight w (1 if G has no weights), in the order of G.Edges: of two opposite
%   edges, the later one stands. Loops are left out.
%
%   Example:
%     A = digraph2adj(digraph([1 2], [2 3], [0.5 2]))
%
%   See also EDGEFLOW2DIGRAPH, HODGE_VEC, DIGRAPH_PLOT.

phstat_check.required('digraph2adj', nargin, 'G');
[ends, weights, nodes] = phstat_check.graph_parts('digraph2adj', G);
A = phstat_mex('digraph2adj', nargout, ends, weights, nodes, varargin{:});
end
