function varargout = PH_barcode_display(varargin)
%PH_BARCODE_DISPLAY   Draw persistence barcodes.
%   PH_BARCODE_DISPLAY(P) draws each bar of a cell of diagrams (or of one) as a
%   line from birth to death, grouped by dimension, in a new figure. Infinite
%   bars end in a triangle.
%
%   Example:
%     PH_barcode_display(PH_persistence(rand(40, 2), 1))
%
%   See also PH_PD_DISPLAY, PH_PERSISTENCE.

P = phstat.padded('PH_barcode_display', varargin, 1, nargout, 0);
[list, top, span] = phstat.diagrams('PH_barcode_display', P);
colors = phstat.palette();
phstat.canvas(640, 480);
% A dimension with few bars still gets a band that can be seen.
heights = sqrt(cellfun('size', list, 1));
heights = max(heights, max([heights; 1]) / 4);
ceilings = cumsum(heights, 1);
for k = find(~cellfun('isempty', list))'
    bars = sortrows(list{k});
    color = colors.series(mod(k - 1, size(colors.series, 1)) + 1, :);
    y = ceilings(k) - heights(k) * (0.95 - 0.9 * ((1:size(bars, 1))' - 0.5) / size(bars, 1));
    ends = [min(bars(:, 2), top), y];
    phstat.polyline(phstat.segments([bars(:, 1), y], ends), 'Color', color, 'LineWidth', 1.5, 'Tag', 'bars');
    if any(isinf(bars(:, 2)))
        set(phstat.dots(ends(isinf(bars(:, 2)), :), color, 6, 'infinite'), 'Marker', '>');
    end
end
labels = {''};
if iscell(P)
    labels = arrayfun(@num2str, 0:numel(list) - 1, 'UniformOutput', false);
end
set(gca(), 'XLim', span, 'YLim', [0, max([ceilings; 1])], 'YDir', 'reverse', ...
    'YTick', ceilings - heights / 2, 'YTickLabel', labels);
captions = {'Bars', 'Dimension'};
phstat.dress('Filtration value', captions{1 + iscell(P)}, 'Persistence barcode');
varargout = {};
end
