function U = WS_linkage(W, varargin)
%WS_LINKAGE   Single-linkage matrix of a network.
%   U = WS_LINKAGE(W) has, for each two nodes, the weakest edge on the path between
%   them in the maximum spanning tree. That is the threshold at which they fall into
%   different components. The diagonal is zero. A stack gives a stack.
%
%   Example:
%     U = WS_linkage([0 5 1; 5 0 3; 1 3 0])
%
%   See also WS_PDIST, WS_DECOMPOSE.

phstat_check.required('WS_linkage', nargin, 'W');
U = phstat_mex('WS_linkage', nargout, W, varargin{:});
end
