function sorted_p_values(sorted, significant)
%SORTED_P_VALUES   Ascending p-values against their ranks in a new figure, with the lines for q = 0.05 and 0.01.
%   Among many tests the lines are crossed in the first few ranks, so both axes are then logarithmic.

count = numel(sorted);
colors = phstat_draw.palette();
phstat_draw.canvas('FDR', [], [600 420]);
[first, lowest] = deal(0);
if count > 50
    first = 1;
    lowest = min([sorted(sorted > 1e-100); 0.01 / count]);
    set(gca(), 'XScale', 'log', 'YScale', 'log', 'XLim', [0.8, 1.2 * count], 'YLim', [lowest / 2, 1.5]);
end
points = [(1:count)', max(sorted, lowest)];
ranks = [first; count];
handles = {phstat_draw.polyline(points, 'Color', colors.ink, 'Marker', '.', 'MarkerSize', 10), ...
           phstat_draw.polyline([ranks, 0.05 * ranks / count], 'Color', colors.red, 'LineStyle', '--'), ...
           phstat_draw.polyline([ranks, 0.01 * ranks / count], 'Color', colors.blue, 'LineStyle', ':'), []};
set([handles{2:3}], 'LineWidth', 1.5);
if significant > 0
    handles{4} = phstat_draw.dots(points(significant, :), colors.series(3, :), 8, 'threshold');
end
phstat_draw.dress('Rank', 'p-value');
corners = {'northwest', 'southeast'};
phstat_draw.key(handles, {'p-values', 'q = 0.05', 'q = 0.01', 'last significant'}, 'Location', corners{1 + first});
end
