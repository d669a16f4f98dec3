function perf = clustering_comparisons(nSim, sigma, npoints, nSubjects, mode, varargin)
%CLUSTERING_COMPARISONS   Compare clustering methods; CLUSTERING_COMPARIONS, spelt correctly.
%   PERF = CLUSTERING_COMPARISONS(NSIM, SIGMA, NPOINTS, NSUBJECTS, MODE) is
%   CLUSTERING_COMPARIONS with the same arguments.
%
%   Example:
%     perf = clustering_comparisons(3, 0.3, 20, 4, 'equal');
%
%   See also CLUSTERING_COMPARIONS.

phstat_check.required('clustering_comparisons', nargin, 'nSim', 'sigma', 'npoints', 'nSubjects', 'mode');
perf = clustering_comparions(nSim, sigma, npoints, nSubjects, mode, varargin{:});
end
