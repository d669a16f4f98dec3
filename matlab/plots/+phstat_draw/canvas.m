function view = canvas(name, parent, pixels, grid, count, insets)
%CANVAS   The axes in which the plot NAME draws; the first of them becomes current.
%   PARENT is the option 'Parent'. If it is [], a white figure of PIXELS is opened, or for no PIXELS the current axes
%   are used. GRID, [rows columns], and COUNT ask for several panels. PARENT may then be that many axes, or one
%   whose place they take. INSETS has a row for each panel, with its position inside its cell of the grid.
%
%   VIEW.axes are the panels, and VIEW.before what they held already. VIEW.keep_text runs when VIEW is cleared.

if nargin < 4
    [grid, count] = deal([1 1], 1);
end
if nargin < 6
    insets = repmat([0.16 0.17 0.76 0.72], count, 1);
end
opens_figure = isempty(parent) && (~isempty(pixels) || isempty(get(0, 'CurrentFigure')));
if isempty(parent) && isempty(pixels)
    parent = gca();
elseif isempty(parent)
    parent = figure('Color', 'w', 'PaperPositionMode', 'auto', 'Position', phstat_draw.on_screen(pixels));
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
    % A tiled layout lets no child choose its position, so the panels go into what holds the layout.
    container = get(parent, 'Parent');
    while strcmp(get(container, 'Type'), 'tiledlayout')
        container = get(container, 'Parent');
    end
    view.axes = panels(container, get(parent, 'OuterPosition'), get(parent, 'Units'), grid, insets);
    set(parent, 'Visible', 'off');
elseif nargin < 6 && count == 1 && isscalar(parent) && (is_kind('figure') || is_kind('uipanel'))
    view.axes = axes('Parent', parent);
elseif isscalar(parent) && (is_kind('figure') || is_kind('uipanel'))
    view.axes = panels(parent, [0 0 1 1], 'normalized', grid, insets);
else
    error('phstat:type', '%s: Parent must be a figure, a panel, one axes or %d axes', name, count);
end
view.before = findobj(view.axes);
[drawn, present] = deal(view.axes, findall(ancestor(parent(1), 'figure'), 'Type', 'text'));
view.keep_text = @() phstat_draw.keep_text(drawn, present);
view.ending = onCleanup(view.keep_text);
if count > 0
    phstat_draw.select(view.axes(1));
end
end

function made = panels(container, area, units, grid, insets)
made = cell(1, size(insets, 1));
extent = area(3:4) ./ grid([2 1]);
for k = 1:numel(made)
    corner = area(1:2) + extent .* [mod(k - 1, grid(2)), grid(1) - ceil(k / grid(2))];
    place = [corner + insets(k, 1:2) .* extent, insets(k, 3:4) .* extent];
    made{k} = axes('Parent', container, 'Units', units, 'Position', place);
end
made = [made{:}];
end
