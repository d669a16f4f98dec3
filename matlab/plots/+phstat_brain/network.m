function network(points, look, bend)
%NETWORK   Draw regions at POINTS and the edges among them, in the LOOK of PHSTAT_BRAIN.STYLE.
%   If BEND is true, edges curve towards the origin, so that one between neighbours on a ring can be seen.

colors = phstat_draw.palette();
phstat_draw.dots(points(look.diameter == 0, :), colors.grey, 2, 'nodes');
along = linspace(0, 1, 2 + 14 * bend);
for pair = unique([look.width, look.kind], 'rows')'
    own = look.edges(look.width == pair(1) & look.kind == pair(2), :);
    [from, to] = deal(points(own(:, 1), :), points(own(:, 2), :));
    path = arrayfun(@(t) (1 - t)^2 * from + t^2 * to + 0.5 * t * (1 - t) * (from + to), along, 'UniformOutput', false);
    % Weaker edges are paler too.
    pale = 0.4 * (1 - pair(1) / max(look.width));
    phstat_draw.polyline(phstat_draw.segments(path{:}), 'Color', pale + (1 - pale) * look.kinds{pair(2), 2}, ...
                         'LineWidth', pair(1), 'Tag', look.kinds{pair(2), 1});
end
fills = [colors.blue; colors.ink; colors.red];
for pair = unique([look.diameter(look.regions), look.sign(look.regions)], 'rows')'
    phstat_draw.dots(points(look.diameter == pair(1) & look.sign == pair(2), :), fills(2 + pair(2), :), pair(1), ...
                     'regions');
end
end
