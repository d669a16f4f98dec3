function ring(look, names, order)
%RING   Draw the findings on a ring, with the regions in this ORDER. As many names stand around it as have room.

colors = phstat_draw.palette();
count = numel(names);
turns = zeros(count, 1);
turns(order) = 360 * ((1:count)' - 0.5) / count;
points = [sind(turns), cosd(turns)];
named = look.regions;
if count <= 80
    named = [named; find(look.diameter == 0)];
end
names = phstat_brain.short_names(names, 24);
font = 9 - 2 * (numel(named) > 30);
room = min(phstat_draw.extent()) / 2;
radius = max(room - 0.62 * font * max([cellfun('length', names(named)); 0]) - 8, room / 3) / 1.12;
gap = 1.5 * font / (1.12 * radius) * 180 / pi;
named = named(1:min(end, floor(360 / gap) - 1));
angles = phstat_brain.apart(turns(named), gap, [gap / 2, 360 - gap / 2]);
ends = 1.1 * [sind(angles), cosd(angles)];
moved = abs(angles - turns(named)) > 0.2;
phstat_draw.polyline(phstat_draw.segments(points(named(moved), :), ends(moved, :)), 'Color', colors.grey, 'Tag', ...
                     'leaders');
phstat_brain.network(points, look, true);
sides = {'left', 'right'};
for k = 1:numel(named)
    is_left = angles(k) > 180;
    text(1.02 * ends(k, 1), 1.02 * ends(k, 2), names{named(k)}, 'Rotation', ...
         mod(90 - angles(k) + 180 * is_left, 360), ...
         'HorizontalAlignment', sides{1 + is_left}, 'VerticalAlignment', 'middle', 'Interpreter', 'none', ...
         'Color', colors.ink + 0.4 * (look.diameter(named(k)) == 0), 'FontSize', font, 'Tag', 'names');
end
phstat_brain.finish([-1 -1; 1 1] * room / radius, look.caption);
end
