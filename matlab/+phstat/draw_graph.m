function draw_graph(coord, edges)
%DRAW_GRAPH   Grey edges and numbered nodes on the current axes. Nodes that are there already are not drawn again.

colors = phstat.palette();
if ~isempty(edges)
    phstat.polyline(phstat.segments(coord(edges(:, 1), :), coord(edges(:, 2), :)), ...
                    'Color', colors.grey, 'LineWidth', 1, 'Tag', 'edges');
end
is_same = @(handle) isequal([get(handle, 'XData'); get(handle, 'YData')]', coord);
if ~any(arrayfun(is_same, findobj(gca(), 'Tag', 'nodes')))
    phstat.numbered_nodes(coord, 1:size(coord, 1));
end
phstat.frame(coord, 0.2 * phstat.spacing(coord));
end
