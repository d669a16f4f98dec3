function [cycles, Z] = WS_cycles(W, k, varargin)
%WS_CYCLES   The cycles that the death edges of a network close.
%   CYCLES = WS_CYCLES(W, K) is a K x 1 cell with one cycle for each of the first K
%   rows [i j] of Wd from WS_DECOMPOSE; by default, for all. Each is a row of nodes
%   from i along the maximum spanning tree to j.
%
%   [CYCLES, Z] = WS_CYCLES(W, K) also gives the sparse basis of the cycle space. It
%   has a row for each edge, in lexicographic order, and a column for each cycle,
%   which is +1 on its death edge from i to j.
%
%   Example:
%     W = randcorr(7);
%     cycles = WS_cycles(W, 2);
%     graph_plot(W, 'Cycle', cycles{2})
%
%   See also WS_DECOMPOSE, WS_LOCALIZE, GRAPH_PLOT.

phstat_check.required('WS_cycles', nargin, 'W');
if nargin < 2
    k = [];
end
[cycles, Z] = phstat_mex('WS_cycles', nargout, W, k, varargin{:});
end
