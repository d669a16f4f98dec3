function H = plot_clusters_coords(coords, varargin)
%PLOT_CLUSTERS_COORDS   Draw groups of point clouds.
%   PLOT_CLUSTERS_COORDS(COORDS) opens a figure with one panel for each column of
%   the cell COORDS, on common axes, with the points of all its clouds.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', one for each group.
%   H holds the handles.
%
%   Example:
%     plot_clusters_coords(simulate_circle_difference(0.1, 40, 3))
%
%   See also SIMULATE_CIRCLE_DIFFERENCE, SIMULATE_CIRCLE_EQUAL.

name = 'plot_clusters_coords';
phstat_check.required(name, nargin, 'coords');
options = phstat_check.options(name, {'Parent', 'Labels'}, varargin);
if ~iscell(coords) || ~ismatrix(coords) || size(coords, 2) > 64
    error('phstat:type', '%s: coords must be a cell with one column for each of at most 64 groups', name);
end
coords = cellfun(@(cloud) phstat_check.numbers(name, 'a cloud', cloud, 2), coords, 'UniformOutput', false);
everything = vertcat(zeros(0, 2), coords{:});
groups = size(coords, 2);
defaults = arrayfun(@(k) sprintf('Group %d', k), 1:groups, 'UniformOutput', false);
labels = phstat_check.names(name, 'Labels', options.Labels, groups, 'groups', defaults);
across = ceil(sqrt(groups));
colors = phstat_draw.palette();
view = phstat_draw.canvas(name, options.Parent, [760 640], [ceil(groups / across), across], groups);
for k = 1:groups
    phstat_draw.select(view.axes(k));
    phstat_draw.dots(vertcat(zeros(0, 2), coords{:, k}), ...
                     colors.series(mod(k - 1, size(colors.series, 1)) + 1, :), 2, 'points');
    phstat_draw.frame(everything, 0);
    title(labels{k}, 'Interpreter', 'none');
end
if nargout > 0
    H = phstat_draw.handles(view);
end
end
