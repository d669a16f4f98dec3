function acc = WS_bottleneck_cluster(G, varargin)
%WS_BOTTLENECK_CLUSTER   Accuracy of clustering by bottleneck distances.
%   ACC = WS_BOTTLENECK_CLUSTER(G) takes a cell of networks whose column j is true
%   cluster j. It forms the matrix of largest differences between sorted births,
%   takes its rows as observations for Ward's linkage, and gives the accuracy as
%   ACC.zero. ACC.one is the same for deaths.
%
%   Example:
%     G = {randcorr(8), randcorr(8) + 1; randcorr(8), randcorr(8) + 1};
%     acc = WS_bottleneck_cluster(G)
%
%   See also WS_CLUSTER, WS_DISTANCE.

phstat_check.required('WS_bottleneck_cluster', nargin, 'G');
acc = phstat_mex('WS_bottleneck_cluster', nargout, G, varargin{:});
end
