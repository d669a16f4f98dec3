function numbered_nodes(points, numbers, names)
%NUMBERED_NODES   Draw nodes: with their NAMES beside them if there are any, as discs with their NUMBERS if they are
%   few, and else as dots that shrink as they become many.

colors = phstat_draw.palette();
count = size(points, 1);
handle = phstat_draw.dots(points, colors.ink, 3, 'nodes');
places = num2cell(points, 1);
if ~isempty(names)
    text(places{:}, strcat({'  '}, names), 'FontSize', 8 - (count > 60), 'Interpreter', 'none', 'Tag', 'names');
elseif count > 0 && count <= 60 && size(points, 2) == 2
    set(handle, 'MarkerSize', 16, 'MarkerFaceColor', 'w');
    text(places{:}, arrayfun(@num2str, numbers(:), 'UniformOutput', false), 'FontSize', 9, ...
         'HorizontalAlignment', 'center', 'VerticalAlignment', 'middle', 'Tag', 'numbers');
elseif count > 100
    set(handle, 'Marker', '.', 'MarkerSize', max(1, 60 / sqrt(count)));
end
end
