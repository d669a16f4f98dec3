function H = connectivity_stack_display(con, varargin)
%CONNECTIVITY_STACK_DISPLAY   Draw a stack of connectivity matrices.
%   CONNECTIVITY_STACK_DISPLAY(CON) shows the matrices of a stack as offset,
%   numbered cards on one colour scale, in a new figure. The first is in front.
%   Of many networks, some are shown at even steps. Weights with a heavy tail, such
%   as streamline counts, are coloured on a logarithmic scale.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', one for each
%   network; 'Names', one for each node; 'Cards', the most networks to show (default
%   8). H holds the handles.
%
%   Example:
%     connectivity_stack_display({randcorr(12), randcorr(12), randcorr(12)})
%
%   See also WS_PDIST2_DISPLAY.

name = 'connectivity_stack_display';
phstat_check.required(name, nargin, 'con');
options = phstat_check.options(name, {'Parent', 'Labels', 'Names', 'Cards'}, varargin);
con = read_stack(name, 'con', con);
[p, ~, total] = size(con);
labels = phstat_check.names(name, 'Labels', options.Labels, total, 'networks', arrayfun(@num2str, 1:total, ...
                                                                                        'UniformOutput', false));
names = phstat_check.names(name, 'Names', options.Names, p, 'nodes', {});
most = [phstat_check.indices(name, 'Cards', options.Cards, 'vector', Inf); 8];
shown = unique(round(linspace(1, total, min(total, most(1)))));
[con, count] = deal(con(:, :, shown), numel(shown));
positive = con(con > 0 & con <= 1e100);
is_logarithmic = ~any(con(:) < 0) && ~isempty(positive) && max(positive) > 30 * median(positive);
caption = 'Connectivity';
if is_logarithmic
    % A zero gets a colour of its own, below that of the lightest edge.
    con = log10(max(con, min(positive) / 10));
    caption = 'Connectivity (log10; darkest is 0)';
end
span = phstat_draw.limits(con, 0);
step = p * min(0.2, 1.2 / max(count, 1));
view = phstat_draw.canvas(name, options.Parent, [700 600]);
for k = count:-1:1
    corner = (k - 1) * step * [1, -1];
    image('XData', corner(1) + [1 p], 'YData', corner(2) + [1 p], 'CDataMapping', 'scaled', 'Tag', 'card', ...
          'CData', min(max(con(:, :, k), span(1)), span(2)));
    % Only the part of the border that the card in front leaves in view.
    hidden = (k > 1) * (p - step);
    border = [0, p - hidden; 0 0; p 0; p p; hidden, p];
    phstat_draw.polyline(corner + 0.5 + border, 'Color', [0.8 0.8 0.8], 'Tag', 'border');
    text(corner(1) + 0.5 - 0.02 * p, corner(2) + 0.5, labels{shown(k)}, 'Tag', 'number', 'Interpreter', 'none', ...
         'HorizontalAlignment', 'right', 'VerticalAlignment', 'bottom');
end
if ~isempty(names)
    rows = unique(round(linspace(1, p, min(p, 16))))';
    text(0 * rows + 0.5 - 0.02 * p, rows, names(rows), 'Tag', 'names', 'Interpreter', 'none', 'FontSize', 7, ...
         'HorizontalAlignment', 'right', 'VerticalAlignment', 'top');
end
reach = max(count - 1, 0) * step;
set(gca(), 'XLim', 0.5 + [-0.15 * p, 1.02 * p + reach + (p == 0)], 'YDir', 'reverse', ...
    'YLim', 0.5 + [-0.12 * p - reach, 1.02 * p + (p == 0)], 'DataAspectRatio', [1 1 1], 'Visible', 'off');
set(title(sprintf('%d of %d networks, %d nodes', count, total, p)), 'Visible', 'on');
phstat_draw.scale(span, caption);
if nargout > 0
    H = phstat_draw.handles(view);
end
end
