function coords = simulate_circle_equal(sigma, npoints, nSubjects, varargin)
%SIMULATE_CIRCLE_EQUAL   Four groups of point clouds of equal topology.
%   COORDS = SIMULATE_CIRCLE_EQUAL(SIGMA, NPOINTS, NSUBJECTS) is as
%   SIMULATE_CIRCLE_DIFFERENCE, but the groups show two touching circles in four
%   orientations.
%
%   Example:
%     coords = simulate_circle_equal(0.1, 30, 2)
%
%   See also SIMULATE_CIRCLE_DIFFERENCE, PLOT_CLUSTERS_COORDS.

phstat_check.required('simulate_circle_equal', nargin, 'sigma', 'npoints', 'nSubjects');
coords = phstat_mex('simulate_circle_equal', nargout, sigma, npoints, nSubjects, varargin{:});
end
