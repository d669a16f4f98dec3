function handle = numbered_nodes(points, labels)
%NUMBERED_NODES   Draw nodes: discs with their LABELS if there are few, else dots.

colors = phstat.palette();
handle = phstat.dots(points, colors.ink, 3, 'nodes');
if ~isempty(points) && size(points, 1) <= 60 && size(points, 2) == 2
    set(handle, 'MarkerSize', 16, 'MarkerFaceColor', 'w');
    text(points(:, 1), points(:, 2), arrayfun(@num2str, labels(:), 'UniformOutput', false), 'FontSize', 9, ...
         'HorizontalAlignment', 'center', 'VerticalAlignment', 'middle', 'Tag', 'numbers');
end
end
