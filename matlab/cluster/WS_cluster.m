function acc = WS_cluster(G, varargin)
%WS_CLUSTER   Accuracy of topological clustering on known groups.
%   ACC = WS_CLUSTER(G) takes a cell of networks whose column j is true cluster j.
%   It runs k-means 100 times, each from one k-means++ start, on the sorted birth
%   and death values. ACC.mean and ACC.std describe the runs' accuracies. The
%   seed comes from RAND, or from the option 'Seed'.
%
%   Example:
%     G = {randcorr(8), randcorr(8) + 1; randcorr(8), randcorr(8) + 1};
%     acc = WS_cluster(G)
%
%   See also WS_KMEANS, KMEANS_CLUSTER, CLUSTERING_COMPARIONS.

phstat_check.required('WS_cluster', nargin, 'G');
acc = phstat_mex('WS_cluster', nargout, G, varargin{:});
end
