function [acc, C] = cluster_accuracy(ytrue, ypred, varargin)
%CLUSTER_ACCURACY   Accuracy of a clustering; another name for CLUSTERING_ACCURACY.
%   [ACC, C] = CLUSTER_ACCURACY(YTRUE, YPRED) is CLUSTERING_ACCURACY(YTRUE, YPRED).
%
%   Example:
%     acc = cluster_accuracy([1 1 2 2], [2 2 1 1])
%
%   See also CLUSTERING_ACCURACY.

phstat_check.required('cluster_accuracy', nargin, 'ytrue', 'ypred');
[acc, C] = phstat_mex('cluster_accuracy', nargout, ytrue, ypred, varargin{:});
end
