function place = on_screen(pixels, corner, screen)
%ON_SCREEN   The position of a new figure of these PIXELS: at the default corner, but moved to lie whole on the screen,
%   and made smaller if it cannot. CORNER and SCREEN are by default the host's own.

if nargin < 2
    [corner, screen] = deal(get(0, 'DefaultFigurePosition'), get(0, 'ScreenSize'));
end
place = [corner(1:2), pixels];
% Without a display the screen has no size. A window's bars take about 130 pixels above it, and the desktop's 50 below.
if all(screen(3:4) > 400)
    [low, high] = deal(screen(1:2) + [10 50], screen(1:2) + screen(3:4) - [10 130]);
    pixels = floor(pixels * min([1, (high - low) ./ pixels]));
    place = [max(min(corner(1:2), high - pixels), low), pixels];
end
end
