function varargout = plot_clusters_coords(varargin)
%PLOT_CLUSTERS_COORDS   Draw groups of point clouds.
%   PLOT_CLUSTERS_COORDS(COORDS) opens a figure with one panel for each column of
%   the cell COORDS, on common axes, with the points of all its clouds.
%
%   Example:
%     plot_clusters_coords(simulate_circle_difference(0.1, 40, 3))
%
%   See also SIMULATE_CIRCLE_DIFFERENCE, SIMULATE_CIRCLE_EQUAL.

name = 'plot_clusters_coords';
coords = phstat.padded(name, varargin, 1, nargout, 0);
if ~iscell(coords) || ~ismatrix(coords) || size(coords, 2) > 64
    error('phstat:type', '%s: coords must be a cell with one column for each of at most 64 groups', name);
end
coords = cellfun(@(cloud) phstat.numbers(name, 'a cloud', cloud, 2), coords, 'UniformOutput', false);
everything = vertcat(zeros(0, 2), coords{:});
groups = size(coords, 2);
across = ceil(sqrt(groups));
colors = phstat.palette();
phstat.canvas(760, 640);
for k = 1:groups
    subplot(ceil(groups / across), across, k);
    phstat.dots(vertcat(zeros(0, 2), coords{:, k}), ...
                colors.series(mod(k - 1, size(colors.series, 1)) + 1, :), 2, 'points');
    phstat.frame(everything, 0);
    title(sprintf('Group %d', k));
end
varargout = {};
end
