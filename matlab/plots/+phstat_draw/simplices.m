function [coord, view] = simplices(name, X, levels, directed, options)
%SIMPLICES   Draw nodes, edges, triangles and tetrahedra, the four LEVELS, under the plot's OPTIONS.

coord = phstat_check.numbers(name, 'X', X, [2 3]);
most = size(coord, 1) + 2^31 * isempty(coord);
for k = 1:4
    levels{k} = phstat_check.indices(name, 'the complex, whose nodes are the rows of X,', levels{k}, k, most);
end
[nodes, edges, triangles, solids] = levels{:};
if isempty(coord)
    coord = phstat_draw.layout(name, max([0; nodes; edges(:); triangles(:); solids(:)]), edges);
end
shells = unique(sort([solids(:, [1 2 3]); solids(:, [1 2 4]); solids(:, [1 3 4]); solids(:, [2 3 4])], 2), 'rows');
if ~isempty(shells)
    triangles = triangles(~ismember(sort(triangles, 2), shells, 'rows'), :);
end

colors = phstat_draw.palette();
names = phstat_check.names(name, 'Names', options.Names, size(coord, 1), 'nodes', {});
view = phstat_draw.canvas(name, options.Parent, [820 600]);
handles = {[], [], faces(coord, triangles, colors.yellow, 'triangles'), ...
           faces(coord, shells, [0.35 0.55 0.95], 'tetrahedra')};
[from, to] = deal(coord(edges(:, 1), :), coord(edges(:, 2), :));
handles{2} = phstat_draw.polyline(phstat_draw.segments(from, to), 'Color', [0.35 0.35 0.4], 'Tag', 'edges');
if directed
    phstat_draw.polyline(barbs(from, to), 'Color', colors.red, 'LineWidth', 1.5, 'Tag', 'directions');
end
if ~isempty(names)
    names = names(nodes);
end
if numel(nodes) > 20 && numel(nodes) <= 60 && isempty(names)
    phstat_draw.dots(coord(nodes, :), colors.ink, 3, 'nodes');
else
    phstat_draw.numbered_nodes(coord(nodes, :), nodes, names);
end
phstat_draw.frame(coord, 0);
title(sprintf('Nodes: %d, edges: %d, triangles: %d, tetrahedra: %d', cellfun('size', levels, 1)));
phstat_draw.key(handles(2:4), {'edges', 'triangles', 'tetrahedra'}, 'Location', 'eastoutside', 'AutoUpdate', 'off');
end

function handle = faces(coord, triangles, color, tag)
handle = [];
if ~isempty(triangles)
    handle = patch('Vertices', coord, 'Faces', triangles, 'FaceColor', color, 'EdgeColor', 'none', ...
                   'FaceAlpha', 0.6, 'Tag', tag);
end
end

function points = barbs(from, to)
along = to - from;
lengths = max(sqrt(sum(along.^2, 2)), realmin);
across = [-along(:, 2), along(:, 1), zeros(size(along, 1), size(along, 2) - 2)];
upright = all(across == 0, 2);
across(upright, 1) = 1;
across = across ./ sqrt(sum(across.^2, 2));
reach = min(0.15 * lengths, 0.03 * diff(phstat_draw.limits([from; to], 0)));
tip = from + 0.6 * along;
back = tip - reach .* along ./ lengths;
points = phstat_draw.segments(back + reach .* across / 2, tip, back - reach .* across / 2);
end
