function projection(places, shown, outline, look, names)
%PROJECTION   Draw the findings at their PLACES, along the two SHOWN axes, inside the OUTLINE 'mni', 'hull' or 'none'.
%   If there are NAMES, those with the most findings stand in a column at each side, where they cannot overprint.

colors = phstat_draw.palette();
points = places(:, shown);
rim = draw_outline(points, shown, outline);
bounds = [phstat_draw.limits([points(:, 1); rim(:, 1)], 0.04); phstat_draw.limits([points(:, 2); rim(:, 2)], 0.04)]';
letters = {'L', 'R'; 'P', 'A'};
if strcmp(outline, 'mni')
    for side = 1:2
        text(bounds(side, 1) + 30 - 20 * side, bounds(2, 2) - 10, letters{shown(1), side}, ...
             'HorizontalAlignment', 'center', 'FontWeight', 'bold', 'FontSize', 11, 'Tag', 'sides');
    end
    % All views have one scale.
    bounds(:, 2) = mean(bounds(:, 2)) + [-1; 1] * max(diff(bounds(:, 2)), 196) / 2;
    caption = {};
else
    axis_names = 'xyz';
    caption = {sprintf('%s across, %s up', axis_names(shown(1)), axis_names(shown(2)))};
end
if ~isempty(names)
    [bounds, leaders] = draw_names(points, bounds, look.regions, phstat_brain.short_names(names, 22));
    phstat_draw.polyline(leaders, 'Color', 0.3 + 0.7 * colors.grey, 'LineWidth', 0.5, 'Tag', 'leaders');
    caption = [look.caption, caption];
end
phstat_brain.network(points, look, false);
phstat_brain.finish(bounds, caption);
end

function rim = draw_outline(points, shown, outline)
rim = zeros(0, 2);
centred = points - mean(points, 1);
if strcmp(outline, 'mni')
    [rim, folds] = phstat_brain.mni_outline(6 - sum(shown));
    phstat_draw.polyline(folds, 'Color', [0.86 0.86 0.88], 'LineWidth', 0.75, 'Tag', 'folds');
elseif strcmp(outline, 'hull') && any(centred(:))
    % This is the hull with a round margin: in each direction, the farthest point and a step more.
    directions = [cosd(0:4:360); sind(0:4:360)];
    [~, farthest] = max(centred * directions, [], 1);
    rim = points(farthest, :) + 0.1 * max(abs(centred(:))) * directions';
end
phstat_draw.polyline(rim, 'Color', [0.45 0.45 0.48], 'LineWidth', 1.25, 'Tag', 'outline');
end

function [bounds, leaders] = draw_names(points, bounds, regions, names)
font = 8;
room = phstat_draw.extent();
margin = min(0.62 * font * max([cellfun('length', names(regions(1:min(end, 60)))); 0]) + 6, room(1) / 3);
unit = max(diff(bounds) ./ (room - [2 * margin, 0]));
height = mean(bounds(:, 2)) + [-0.5 0.5] * unit * room(2);
gap = 1.6 * font * unit;
is_right = points(regions, 1) > mean(bounds(:, 1));
[leaders, alignments] = deal(zeros(0, 2), {'right', 'left'});
for side = 1:2
    own = regions(is_right == side - 1);
    own = own(1:min([end, 15, floor(diff(height) / gap) - 1]));
    ends = [repmat(bounds(side, 1), numel(own), 1), phstat_brain.apart(points(own, 2), gap, height + [gap, -gap] / 2)];
    for k = 1:numel(own)
        text(ends(k, 1) + (4 * side - 6) * unit, ends(k, 2), names{own(k)}, 'HorizontalAlignment', alignments{side}, ...
             'VerticalAlignment', 'middle', 'FontSize', font, 'Interpreter', 'none', 'Tag', 'names');
    end
    leaders = [leaders; phstat_draw.segments(points(own, :), ends)]; %#ok<AGROW>
end
bounds = [bounds(:, 1) + [-1; 1] * margin * unit, height'];
end
