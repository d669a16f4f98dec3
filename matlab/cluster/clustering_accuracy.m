function [acc, C] = clustering_accuracy(ytrue, ypred, varargin)
%CLUSTERING_ACCURACY   Accuracy of a clustering.
%   [ACC, C] = CLUSTERING_ACCURACY(YTRUE, YPRED) is the share of subjects on which
%   two vectors of labels agree, under the best one-to-one renaming. C is the
%   confusion matrix over the sorted union of the labels, true labels in rows.
%   Labels are numbers, texts or categories, and need not be of one kind.
%
%   Example:
%     [acc, C] = clustering_accuracy([1 1 2 2 3], [2 2 1 3 3])
%
%   See also WS_KMEANS, WS_CLUSTER.

phstat_check.required('clustering_accuracy', nargin, 'ytrue', 'ypred');
[acc, C] = phstat_mex('clustering_accuracy', nargout, ytrue, ypred, varargin{:});
end
