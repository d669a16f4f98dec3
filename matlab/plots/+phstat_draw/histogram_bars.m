function drawn = histogram_bars(edges, shares, observed, color)
%HISTOGRAM_BARS   Bars between EDGES as one patch, and a red dashed line at each OBSERVED value as one line.

colors = phstat_draw.palette();
[left, right, shares] = deal(edges(1:end - 1)', edges(2:end)', shares');
drawn = cell(1, 2);
drawn{1} = patch('XData', [left; right; right; left], 'YData', [0 * shares; 0 * shares; shares; shares], ...
                 'FaceColor', color, 'EdgeColor', 0.75 * color, 'Tag', 'histogram');
top = 1.1 * max([shares, ~any(shares)]);
if numel(findobj(gca(), 'Tag', 'histogram')) > 1
    top = max([top, get(gca(), 'YLim')]);
    edges = [edges; get(gca(), 'XLim')'];
end
observed = reshape(observed(isfinite(observed)), [], 1);
if ~isempty(observed)
    drawn{2} = phstat_draw.polyline(phstat_draw.segments([observed, 0 * observed], [observed, 0 * observed + top]), ...
                                    'Color', colors.red, 'LineStyle', '--', 'LineWidth', 2, 'Tag', 'observed');
end
set(gca(), 'XLim', phstat_draw.limits([edges; observed], 0.03), 'YLim', [0 top]);
phstat_draw.dress('Test statistic', 'Probability');
end
