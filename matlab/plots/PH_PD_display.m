function varargout = PH_PD_display(varargin)
%PH_PD_DISPLAY   Draw persistence diagrams.
%   PH_PD_DISPLAY(PAIRS) plots the rows [birth death] in a new figure, with the
%   diagonal. Infinite deaths are triangles on a dotted line at the top.
%
%   PH_PD_DISPLAY(PAIRS, F) colours the points by F, one value for each. If F has
%   another length it is taken as the signal that was filtered, and points are
%   coloured by birth on the range of F.
%
%   PH_PD_DISPLAY(P) draws a cell of diagrams, one colour for each dimension.
%
%   Example:
%     PH_PD_display(PH_persistence(rand(40, 2), 1))
%
%   See also PH_BARCODE_DISPLAY, PH_PERSISTENCE, PH_MORSE1D.

name = 'PH_PD_display';
[P, f] = phstat.padded(name, varargin, 1, nargout, 0);
[list, top, span] = phstat.diagrams(name, P);
f = phstat.numbers(name, 'f', f, 'vector');
bars = vertcat(zeros(0, 2), list{:});
lasting = isinf(bars(:, 2));

colors = phstat.palette();
phstat.canvas(600, 540);
phstat.polyline([span; span]', 'Color', colors.grey, 'Tag', 'diagonal');
handles = cell(1, numel(list) + 1);
for k = 1:numel(list) * isempty(f)
    color = colors.series(mod(k - 1, size(colors.series, 1)) + 1, :);
    endless = isinf(list{k}(:, 2));
    if any(endless)
        handles{k} = phstat.dots(min(list{k}(endless, :), top), color, 7, 'infinite');
        set(handles{k}, 'Marker', '^');
    end
    if ~all(endless)
        handles{k} = phstat.dots(list{k}(~endless, :), color, 5, 'bars');
    end
end
if ~isempty(f) && ~isempty(bars)
    shades = bars(:, 1);
    if numel(f) == size(bars, 1)
        shades = f;
    end
    hold('on');
    set(scatter(bars(:, 1), min(bars(:, 2), top), 64, shades, 'filled'), 'Tag', 'bars');
    hold('off');
    phstat.scale(phstat.limits(f, 0), 'f');
end
if any(lasting)
    handles{end} = phstat.polyline([span', [top; top]], 'Color', colors.grey, 'LineStyle', ':', 'Tag', 'infinity');
end
set(gca(), 'XLim', span, 'YLim', span, 'DataAspectRatio', [1 1 1]);
phstat.dress('Birth', 'Death', 'Persistence diagram');
labels = [arrayfun(@(d) sprintf('H_%d', d), 0:numel(list) - 1, 'UniformOutput', false), {'never dies'}];
if ~iscell(P)
    handles{1} = [];
end
phstat.key(handles, labels, 'Location', 'southeast');
varargout = {};
end
