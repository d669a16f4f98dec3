function varargout = connectivity_stack_display(varargin)
%CONNECTIVITY_STACK_DISPLAY   Draw a stack of connectivity matrices.
%   CONNECTIVITY_STACK_DISPLAY(CON) shows the matrices of a stack as offset,
%   numbered cards on one colour scale, in a new figure. The first is in front.
%
%   Example:
%     connectivity_stack_display({randcorr(12), randcorr(12), randcorr(12)})
%
%   See also WS_PDIST2_DISPLAY.

name = 'connectivity_stack_display';
con = phstat.stack(name, 'con', phstat.padded(name, varargin, 1, nargout, 0));
[p, ~, count] = size(con);
span = phstat.limits(con, 0);
step = p * min(0.2, 1.2 / max(count, 1));
labelled = unique(round(linspace(1, count, min(count, 12))));
phstat.canvas(700, 600);
for k = count:-1:1
    corner = (k - 1) * step * [1, -1];
    image('XData', corner(1) + [1 p], 'YData', corner(2) + [1 p], 'CDataMapping', 'scaled', 'Tag', 'card', ...
          'CData', min(max(con(:, :, k), span(1)), span(2)));
    % Only the part of the border that the card in front leaves in view.
    hidden = (k > 1) * (p - step);
    border = [0, p - hidden; 0 0; p 0; p p; hidden, p];
    phstat.polyline(corner + 0.5 + border, 'Color', 'k', 'Tag', 'border');
    if any(k == labelled)
        text(corner(1) + 0.5 - 0.02 * p, corner(2) + 0.5, num2str(k), 'Tag', 'number', ...
             'HorizontalAlignment', 'right', 'VerticalAlignment', 'bottom');
    end
end
reach = max(count - 1, 0) * step;
set(gca(), 'XLim', 0.5 + [-0.15 * p, 1.02 * p + reach + (p == 0)], 'YDir', 'reverse', ...
    'YLim', 0.5 + [-0.12 * p - reach, 1.02 * p + (p == 0)], 'DataAspectRatio', [1 1 1], 'Visible', 'off');
set(title(sprintf('Networks: %d, nodes: %d', count, p)), 'Visible', 'on');
phstat.scale(span, 'Connectivity');
varargout = {};
end
