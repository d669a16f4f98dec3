function varargout = clustering_accuracy(varargin)
%CLUSTERING_ACCURACY   Accuracy of a clustering.
%   [ACC, C] = CLUSTERING_ACCURACY(YTRUE, YPRED) is the share of subjects on which
%   two vectors of labels agree, under the best one-to-one renaming. C is the
%   confusion matrix over the sorted union of the labels, true labels in rows.
%   Labels are numbers, or both cells of strings.
%
%   Example:
%     [acc, C] = clustering_accuracy([1 1 2 2 3], [2 2 1 3 3])
%
%   See also WS_KMEANS, WS_CLUSTER.

if nargin >= 2 && iscellstr(varargin{1}) && iscellstr(varargin{2})
    both = phstat.codes('clustering_accuracy', [varargin{1}(:); varargin{2}(:)]);
    varargin(1:2) = {both(1:numel(varargin{1})), both(numel(varargin{1}) + 1:end)};
end
[varargout{1:max(nargout, 1)}] = phstat_mex('clustering_accuracy', varargin{:});
end
