function acc = kmeans_cluster(G, varargin)
%KMEANS_CLUSTER   Accuracy of k-means on edge weights, on known groups.
%   ACC = KMEANS_CLUSTER(G) is as WS_CLUSTER, but on the ADJ2VEC vectors of the
%   networks, so it sees geometry as well as topology.
%
%   Example:
%     G = {randcorr(8), randcorr(8) + 1; randcorr(8), randcorr(8) + 1};
%     acc = kmeans_cluster(G)
%
%   See also WS_CLUSTER, HIERARCHICAL_CLUSTER.

phstat_check.required('kmeans_cluster', nargin, 'G');
acc = phstat_mex('kmeans_cluster', nargout, G, varargin{:});
end
