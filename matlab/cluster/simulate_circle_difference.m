function coords = simulate_circle_difference(sigma, npoints, nSubjects, varargin)
%SIMULATE_CIRCLE_DIFFERENCE   Four groups of point clouds that differ in topology.
%   COORDS = SIMULATE_CIRCLE_DIFFERENCE(SIGMA, NPOINTS, NSUBJECTS) is an
%   NSUBJECTS x 4 cell. Each cloud is two circles of NPOINTS, one point in each
%   row, with normal noise of standard deviation SIGMA. The seed comes from RAND,
%   or from the option 'Seed'.
%
%   Example:
%     coords = simulate_circle_difference(0.1, 30, 2)
%
%   See also SIMULATE_CIRCLE_EQUAL, PLOT_CLUSTERS_COORDS, CLUSTERING_COMPARIONS.

phstat_check.required('simulate_circle_difference', nargin, 'sigma', 'npoints', 'nSubjects');
coords = phstat_mex('simulate_circle_difference', nargout, sigma, npoints, nSubjects, varargin{:});
end
