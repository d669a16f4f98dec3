function varargout = digraph2adj(varargin)
%DIGRAPH2ADJ   A directed graph as an antisymmetric matrix.
%   A = DIGRAPH2ADJ(G) sets A(i,j) = w and A(j,i) = -w for each edge i -> j of
%   weight w (1 if G has no weights), in the order of G.Edges: of two opposite
%   edges, the later one stands. Loops are left out.
%
%   Example:
%     A = digraph2adj(digraph([1 2], [2 3], [0.5 2]))
%
%   See also EDGEFLOW2DIGRAPH, HODGE_VEC, DIGRAPH_PLOT.

phstat.arity('digraph2adj', nargin, 1, nargout, 1);
[ends, weights, nodes] = phstat.graph_parts('digraph2adj', varargin{1});
varargout{1} = phstat_mex('digraph2adj', ends, weights, nodes);
end
