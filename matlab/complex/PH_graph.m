function S = PH_graph(X, e, varargin)
%PH_GRAPH   One step of the graph filtration of a point cloud.
%   S = PH_GRAPH(X, E) takes one point in each row of X. S is a 2 x 1 cell: the
%   nodes, and the edges no longer than the largest distance less E.
%
%   Example:
%     S = PH_graph(rand(10, 2), 0.5)
%
%   See also PH_RIPS, PH_BETTI.

phstat_check.required('PH_graph', nargin, 'X', 'e');
S = phstat_mex('PH_graph', nargout, X, e, varargin{:});
end
