function cycle(coord, edges)
%CYCLE   Highlight the EDGES of a cycle, rows [i j], between the nodes at COORD.

colors = phstat_draw.palette();
if ~isempty(edges)
    phstat_draw.polyline(phstat_draw.segments(coord(edges(:, 1), :), coord(edges(:, 2), :)), ...
                         'Color', colors.red, 'LineWidth', 3, 'Tag', 'cycle');
end
end
