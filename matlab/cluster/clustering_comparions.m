function perf = clustering_comparions(nSim, sigma, npoints, nSubjects, mode, varargin)
%CLUSTERING_COMPARIONS   Compare clustering methods on simulated circles.
%   PERF = CLUSTERING_COMPARIONS(NSIM, SIGMA, NPOINTS, NSUBJECTS, MODE) simulates
%   four groups NSIM times, of 'equal' or 'different' topology, and clusters the
%   clouds' distance matrices. It prints and returns the mean and std of each
%   accuracy over the simulations: PERF.K (KMEANS_CLUSTER), PERF.B0 and PERF.B1
%   (WS_BOTTLENECK_CLUSTER), PERF.H (GH_CLUSTER) and PERF.WS (WS_CLUSTER). The
%   seed comes from RAND, or from the option 'Seed'.
%
%   Example:
%     perf = clustering_comparions(3, 0.3, 20, 4, 'different');
%
%   See also SIMULATE_CIRCLE_DIFFERENCE, SIMULATE_CIRCLE_EQUAL.

phstat_check.required('clustering_comparions', nargin, 'nSim', 'sigma', 'npoints', 'nSubjects', 'mode');
perf = phstat_mex('clustering_comparions', nargout, nSim, sigma, npoints, nSubjects, mode, varargin{:});
rows = {'K', 'k-means'; 'B0', 'bottleneck, births'; 'B1', 'bottleneck, deaths'; ...
        'H', 'hierarchical'; 'WS', 'Wasserstein'};
fprintf('Clustering accuracy, %s topology (mean +/- std)\n', lower(char(mode)));
for k = 1:size(rows, 1)
    fprintf('  %-2s  %-18s  %.3f +/- %.3f\n', rows{k, :}, perf.(rows{k, 1}).mean, perf.(rows{k, 1}).std);
end
end
