function name_ticks(places, names)
%NAME_TICKS   Name the rows and columns at the ascending PLACES of a square matrix. A name is left out where it would
%   touch the one before it. Columns get numbers, which the rows explain, since Octave cannot turn their names.

gap = 11 * diff(get(gca(), 'YLim')) / min(phstat_draw.extent() .* [0.8 1]);
[kept, last] = deal(false(size(places)), -Inf);
for k = 1:numel(places)
    kept(k) = places(k) - last >= gap;
    if kept(k)
        last = places(k);
    end
end
numbers = arrayfun(@num2str, find(kept), 'UniformOutput', false);
labels = phstat_brain.short_names(names(kept), 20);
if ~isequal(labels, numbers)
    labels = strcat(labels, {'  '}, numbers);
end
set(gca(), 'TickLabelInterpreter', 'none', 'XTick', places(kept), 'XTickLabel', numbers, 'YTick', places(kept), ...
    'YTickLabel', phstat_draw.literal(labels), 'TickLength', [0 0], 'FontSize', 9 - (numel(places) > 10));
end
