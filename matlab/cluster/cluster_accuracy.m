function varargout = cluster_accuracy(varargin)
%CLUSTER_ACCURACY   Accuracy of a clustering; another name for CLUSTERING_ACCURACY.
%   [ACC, C] = CLUSTER_ACCURACY(YTRUE, YPRED) is CLUSTERING_ACCURACY(YTRUE, YPRED).
%
%   Example:
%     acc = cluster_accuracy([1 1 2 2], [2 2 1 1])
%
%   See also CLUSTERING_ACCURACY.

[varargout{1:max(nargout, 1)}] = clustering_accuracy(varargin{:});
end
