function varargout = simulate_circle_difference(varargin)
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

[varargout{1:max(nargout, 1)}] = phstat_mex('simulate_circle_difference', varargin{:});
end
