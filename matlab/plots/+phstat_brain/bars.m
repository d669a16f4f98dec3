function bars(statistic, is_found, names, kind, key)
%BARS   Draw the STATISTIC of each feature of some KIND as a bar, in colour if it is found. KEY labels the axis.

colors = phstat_draw.palette();
count = numel(statistic);
parts = {~is_found, colors.grey, 'other'; is_found & statistic > 0, colors.red, 'positive'
         is_found & statistic <= 0, colors.blue, 'negative'};
for k = find(cellfun(@any, parts(:, 1)))'
    at = find(parts{k, 1});
    if count > 200
        phstat_draw.polyline(phstat_draw.segments([at, 0 * at], [at, statistic(at)]), 'Color', parts{k, 2}, ...
                             'LineWidth', 0.5 + (k > 1), 'Tag', parts{k, 3});
    else
        patch('XData', at' + [-0.4; 0.4; 0.4; -0.4], 'YData', [0; 0; 1; 1] .* statistic(at)', ...
              'FaceColor', parts{k, 2}, 'EdgeColor', 'none', 'Tag', parts{k, 3});
    end
end
set(gca(), 'XLim', [0.3, count + 0.7], 'YLim', phstat_draw.limits([0; statistic], 0.05));
if count <= 12 && ~isempty(names)
    set(gca(), 'TickLabelInterpreter', 'none', 'XTick', 1:count, 'XTickLabel', phstat_draw.literal(names));
end
phstat_draw.dress([upper(kind(1)), kind(2:end), '; the significant ones are in colour'], '');
ylabel(key, 'Interpreter', 'none');
end
