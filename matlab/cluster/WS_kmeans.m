function [labels, info] = WS_kmeans(W, k, varargin)
%WS_KMEANS   Topological clustering of networks.
%   [LABELS, INFO] = WS_KMEANS(W, K) groups the stack W into K clusters by k-means
%   under the squared distance D01 of WS_PDIST2. LABELS is a column; clusters are
%   numbered in order of first appearance. It warns if fewer than K networks are
%   distinct.
%
%     INFO.centroids   one row for each cluster: the outputs B and D of WS_MEAN
%     INFO.within      the sum of squared distances to the centroids
%     INFO.iterations  the iterations of the run that was kept
%     INFO.history     INFO.within at each of them
%
%   Options: 'Replicates', the number of k-means++ starts of which the best is
%   kept (default 10), and 'Seed', which by default is drawn from RAND. 'Distance' is
%   one of WS_PDIST, but not 'linkage'. With 'rank' the centroids are of ranks, and
%   with 'edges' they are mean networks, as rows for VEC2ADJ.
%
%   Example:
%     W = cat(3, randcorr(8), randcorr(8) + 1, randcorr(8), randcorr(8) + 1);
%     labels = WS_kmeans(W, 2)
%
%   See also WS_MEAN, CLUSTERING_ACCURACY, WS_CLUSTER.

phstat_check.required('WS_kmeans', nargin, 'W', 'k');
[labels, info] = phstat_mex('WS_kmeans', nargout, W, k, varargin{:});
end
