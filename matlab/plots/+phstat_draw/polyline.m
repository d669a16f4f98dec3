function handle = polyline(points, varargin)
%POLYLINE   One line object through the rows of POINTS (2 or 3 columns), whatever the hold state.

depth = {};
if size(points, 2) == 3
    depth = {'ZData', points(:, 3)};
end
handle = line('XData', points(:, 1), 'YData', points(:, 2), depth{:}, varargin{:});
% Octave's gnuplot toolkit waits for ever for the data of a visible line without points.
if ~any(all(isfinite(points), 2))
    set(handle, 'Visible', 'off');
end
end
