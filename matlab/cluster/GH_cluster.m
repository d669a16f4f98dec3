function acc = GH_cluster(G, varargin)
%GH_CLUSTER   Accuracy of Ward's linkage; another name for HIERARCHICAL_CLUSTER.
%   ACC = GH_CLUSTER(G) is HIERARCHICAL_CLUSTER(G). Despite its name, it computes
%   no Gromov-Hausdorff distance. WS_PDIST(W, 'linkage') does.
%
%   Example:
%     G = {randcorr(8), randcorr(8) + 1; randcorr(8), randcorr(8) + 1};
%     acc = GH_cluster(G)
%
%   See also HIERARCHICAL_CLUSTER, WS_PDIST, WS_LINKAGE.

phstat_check.required('GH_cluster', nargin, 'G');
acc = phstat_mex('GH_cluster', nargout, G, varargin{:});
end
