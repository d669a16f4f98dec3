function acc = hierarchical_cluster(G, varargin)
%HIERARCHICAL_CLUSTER   Accuracy of Ward's linkage on known groups.
%   ACC = HIERARCHICAL_CLUSTER(G) takes a cell of networks whose column j is true
%   cluster j. It cuts Ward's linkage of their ADJ2VEC vectors into as many
%   clusters as G has columns, and returns the accuracy.
%
%   Example:
%     G = {randcorr(8), randcorr(8) + 1; randcorr(8), randcorr(8) + 1};
%     acc = hierarchical_cluster(G)
%
%   See also KMEANS_CLUSTER, WS_CLUSTER, GH_CLUSTER.

phstat_check.required('hierarchical_cluster', nargin, 'G');
acc = phstat_mex('hierarchical_cluster', nargout, G, varargin{:});
end
