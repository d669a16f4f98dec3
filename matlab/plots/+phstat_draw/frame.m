function frame(points, margin)
%FRAME   Set equal units and limits that hold POINTS with a margin, and all that earlier plots of the toolbox
%   framed.

home = gca();
earlier = getappdata(home, 'phstat_frame');
if isempty(points)
    points = zeros(1, size(points, 2));
end
bounds = [min(points, [], 1); max(points, [], 1)];
margin = max(margin, 0.06 * diff(phstat_draw.limits([0, diff(bounds)], 0)));
bounds = bounds + [-1; 1] * max(margin, 1e-9 * max(abs(bounds(:))));
if isstruct(earlier) && isequal(get(home, 'XLim'), earlier.x) && isequal(size(earlier.bounds), size(bounds))
    bounds = [min(bounds(1, :), earlier.bounds(1, :)); max(bounds(2, :), earlier.bounds(2, :))];
end
set(home, 'DataAspectRatio', [1 1 1], 'XLim', bounds(:, 1)', 'YLim', bounds(:, 2)');
setappdata(home, 'phstat_frame', struct('bounds', bounds, 'x', get(home, 'XLim')));
phstat_draw.dress('x', 'y');
if size(points, 2) == 3
    set(home, 'ZLim', bounds(:, 3)', 'Box', 'off');
    zlabel('z');
    view(3);
end
end
