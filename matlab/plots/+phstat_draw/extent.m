function points = extent()
%EXTENT   The width and height of the current axes, in the points in which fonts are measured.

units = get(gca(), 'Units');
set(gca(), 'Units', 'pixels');
place = get(gca(), 'Position');
set(gca(), 'Units', units);
% A figure is printed at its size on the screen, which has up to 96 pixels to the inch unless it scales fonts too.
points = max(place(3:4), 40) * 72 / max(get(0, 'ScreenPixelsPerInch'), 96);
end
