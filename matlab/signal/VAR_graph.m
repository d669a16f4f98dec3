function Z = VAR_graph(edges, x, order, noise, varargin)
%VAR_GRAPH   Time series driven by a flow on a graph.
%   Z = VAR_GRAPH(EDGES, X, ORDER, NOISE) simulates a vector autoregression with
%   one row for each node and 200 columns. With W(i,j) the sum of X over the rows
%   [i j] of EDGES, i ~= j, lag l has the matrix 0.1*0.5^(l-1)*W', plus 0.1*I at
%   lag 1. The first ORDER columns and all innovations are N(0, NOISE^2). The
%   seed comes from RAND, or from the option 'Seed'.
%
%   Example:
%     Z = VAR_graph([1 2; 2 3; 3 1], [1 1 1], 2, 0.5);
%
%   See also GRAPH_OVERLAY_TIMESERIES, HODGE_DIFFUSION_ANIMATE.

phstat_check.required('VAR_graph', nargin, 'edges', 'x', 'order', 'noise');
Z = phstat_mex('VAR_graph', nargout, edges, x, order, noise, varargin{:});
end
