function H = PH_barcode_display(P, varargin)
%PH_BARCODE_DISPLAY   Draw persistence barcodes.
%   PH_BARCODE_DISPLAY(P) draws each bar of a cell of diagrams (or of one) as a
%   line from birth to death, grouped by dimension, in a new figure. Infinite
%   bars end in a triangle.
%
%   PH_BARCODE_DISPLAY({WB, WD}) draws the barcode of a network from WS_DECOMPOSE:
%   each component from its birth on, and each cycle up to its death.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', one for each
%   diagram. H holds the handles.
%
%   Example:
%     PH_barcode_display(PH_persistence(rand(40, 2), 1))
%
%   See also PH_PD_DISPLAY, PH_PERSISTENCE.

name = 'PH_barcode_display';
phstat_check.required(name, nargin, 'P');
options = phstat_check.options(name, {'Parent', 'Labels'}, varargin);
is_table = @(part) isnumeric(part) && ismatrix(part) && size(part, 2) == 3;
is_network = iscell(P) && numel(P) == 2 && all(cellfun(is_table, P));
if is_network
    [Wb, Wd] = deal(phstat_check.numbers(name, 'Wb', P{1}, 3), phstat_check.numbers(name, 'Wd', P{2}, 3));
    lightest = min([Wb(:, 3); Wd(:, 3)]);
    P = {reshape([lightest; Wb(:, 3)], [], 1) + [0 Inf], [lightest + 0 * Wd(:, 3), Wd(:, 3)]};
end
[list, reach, span] = read_diagrams(name, P);
defaults = {''};
if is_network
    defaults = {'components', 'cycles'};
elseif iscell(P)
    defaults = arrayfun(@num2str, 0:numel(list) - 1, 'UniformOutput', false);
end
labels = phstat_check.names(name, 'Labels', options.Labels, numel(list), 'diagrams', defaults);
colors = phstat_draw.palette();
view = phstat_draw.canvas(name, options.Parent, [640 480]);
% A dimension with few bars still gets a band that can be seen.
heights = sqrt(cellfun('size', list, 1));
heights = max(heights, max([heights; 1]) / 4);
ceilings = cumsum(heights, 1);
for k = find(~cellfun('isempty', list))'
    bars = sortrows(list{k});
    color = colors.series(mod(k - 1, size(colors.series, 1)) + 1, :);
    y = ceilings(k) - heights(k) * (0.95 - 0.9 * ((1:size(bars, 1))' - 0.5) / size(bars, 1));
    ends = [max(min(bars(:, 2), reach(2)), reach(1)), y];
    phstat_draw.polyline(phstat_draw.segments([bars(:, 1), y], ends), 'Color', color, 'LineWidth', 1.5, 'Tag', 'bars');
    if any(isinf(bars(:, 2)))
        tips = '><';
        set(phstat_draw.dots(ends(isinf(bars(:, 2)), :), color, 6, 'infinite'), 'Marker', ...
            tips(1 + any(bars(:) == -Inf)));
    end
end
set(gca(), 'XLim', span, 'YLim', [0, max([ceilings; 1])], 'YDir', 'reverse', ...
    'YTick', ceilings - heights / 2, 'TickLabelInterpreter', 'none', 'YTickLabel', phstat_draw.literal(labels));
captions = {'Filtration value', 'Bars'; 'Filtration value', 'Dimension'; 'Threshold', ''};
phstat_draw.dress(captions{1 + iscell(P) + is_network, :}, 'Persistence barcode');
if nargout > 0
    H = phstat_draw.handles(view);
end
end
