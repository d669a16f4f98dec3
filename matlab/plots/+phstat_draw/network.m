function network(coord, edges, names, weights)
%NETWORK   Edges and nodes on the current axes. Nodes that are there already are not drawn again.
%   NAMES is {} or has one for each node. WEIGHTS, if they are given and differ, set the width and shade of the edges
%   in four steps; negative ones are blue.

colors = phstat_draw.palette();
if nargin < 4 || all(weights == max(weights))
    weights = zeros(size(edges, 1), 1);
end
steps = sign(weights) .* ceil(4 * abs(weights) / max([abs(weights); realmin]));
for step = [0 -1 1 -2 2 -3 3 -4 4]
    own = edges(steps == step, :);
    strength = abs(step) / 4;
    color = strength * (colors.ink + (step < 0) * (colors.blue - colors.ink)) + (1 - strength) * [0.9 0.9 0.92];
    if step == 0
        [color, strength] = deal(colors.grey, 0.5);
    end
    if ~isempty(own)
        phstat_draw.polyline(phstat_draw.segments(coord(own(:, 1), :), coord(own(:, 2), :)), ...
                             'Color', color, 'LineWidth', 0.25 + 3 * strength^2, 'Tag', 'edges');
    end
end
is_same = @(handle) isequal([get(handle, 'XData'); get(handle, 'YData')]', coord);
if ~isempty(names) || ~any(arrayfun(is_same, findobj(gca(), 'Tag', 'nodes')))
    phstat_draw.numbered_nodes(coord, 1:size(coord, 1), names);
end
phstat_draw.frame(coord, (0.2 + 0.4 * ~isempty(names)) * phstat_draw.spacing(coord));
end
