function view = canvas(name, parent, pixels, grid, count)
%CANVAS   The axes in which the plot NAME draws; the first of them becomes current.
%   PARENT is the option 'Parent'. If it is [], a white figure of PIXELS is opened, or for no PIXELS the current axes
%   are used. GRID, [rows columns], and COUNT ask for several panels. PARENT may then be that many axes, or one
%   whose place they take.
%
%   VIEW.axes are the panels, and VIEW.before what they held already.

if nargin < 4
    [grid, count] = deal([1 1], 1);
end
opens_figure = isempty(parent) && (~isempty(pixels) || isempty(get(0, 'CurrentFigure')));
if isempty(parent) && isempty(pixels)
    parent = gca();
elseif isempty(parent)
    corner = get(0, 'DefaultFigurePosition');
    parent = figure('Color', 'w', 'PaperPositionMode', 'auto', 'Position', [corner(1:2), pixels]);
end
% The plots' colours are made for white, and from R2025a MATLAB's figures follow a dark desktop.
if opens_figure && isprop(gcf(), 'Theme')
    set(gcf(), 'Theme', 'light');
end
is_kind = @(kind) (isa(parent, 'double') || isobject(parent)) && numel(parent) < 100 && ~issparse(parent) && ...
                  all(ishghandle(parent(:))) && all(strcmp(get(parent, 'Type'), kind));
if is_kind('axes') && numel(parent) == count
    view.axes = reshape(parent, 1, []);
elseif is_kind('axes') && isscalar(parent)
    view.axes = panels(get(parent, 'Parent'), get(parent, 'OuterPosition'), get(parent, 'Units'), grid, count);
    set(parent, 'Visible', 'off');
elseif isscalar(parent) && (is_kind('figure') || is_kind('uipanel'))
    view.axes = panels(parent, [0 0 1 1], 'normalized', grid, count);
else
    error('phstat:type', '%s: Parent must be a figure, a panel, one axes or %d axes', name, count);
end
view.before = findobj(view.axes);
if count > 0
    phstat_draw.select(view.axes(1));
end
end

function made = panels(container, area, units, grid, count)
made = cell(1, count);
extent = area(3:4) ./ grid([2 1]);
for k = 1:count
    corner = area(1:2) + extent .* [mod(k - 1, grid(2)), grid(1) - ceil(k / grid(2))];
    place = {'Position', [corner + [0.16 0.17] .* extent, [0.76 0.72] .* extent]};
    if count == 1 && isequal(area, [0 0 1 1])
        place = {};
    end
    made{k} = axes('Parent', container, 'Units', units, place{:});
end
made = [made{:}];
end
