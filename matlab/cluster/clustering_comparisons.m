function varargout = clustering_comparisons(varargin)
%CLUSTERING_COMPARISONS   Compare clustering methods; CLUSTERING_COMPARIONS, spelt correctly.
%   PERF = CLUSTERING_COMPARISONS(NSIM, SIGMA, NPOINTS, NSUBJECTS, MODE) is
%   CLUSTERING_COMPARIONS with the same arguments.
%
%   Example:
%     perf = clustering_comparisons(3, 0.3, 20, 4, 'equal');
%
%   See also CLUSTERING_COMPARIONS.

[varargout{1:max(nargout, 1)}] = clustering_comparions(varargin{:});
end
