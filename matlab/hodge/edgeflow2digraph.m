function G = edgeflow2digraph(S, x, varargin)
%EDGEFLOW2DIGRAPH   An edge flow as a directed graph.
%   G = EDGEFLOW2DIGRAPH(S, X) has the nodes of the complex S, and one edge for
%   each row of S{2} with abs(X) > 1e-12, along the flow and of weight abs(X).
%
%   Example:
%     G = edgeflow2digraph({(1:4)', [1 2; 2 3]}, [1 -2]);
%     G.Edges.EndNodes
%
%   See also DIGRAPH2ADJ, DIGRAPH_PLOT, HODGE_DECOMPOSE.

phstat_check.required('edgeflow2digraph', nargin, 'S', 'x');
parts = phstat_mex('edgeflow2digraph', nargout, S, x, varargin{:});
phstat_check.admit('edgeflow2digraph', 16 * parts.nodes, 'the graph');
G = digraph(parts.EndNodes(:, 1), parts.EndNodes(:, 2), parts.Weight, parts.nodes);
end
