function finish(bounds, caption)
%FINISH   Show the rectangle BOUNDS, [low; high], in equal units and without axes, and the lines of CAPTION below it.

set(gca(), 'DataAspectRatio', [1 1 1], 'XLim', bounds(:, 1)', 'YLim', bounds(:, 2)', 'Visible', 'off');
% Each line is a text of its own, since gnuplot cannot break one that has no interpreter.
step = 12 * max(diff(bounds) ./ phstat_draw.extent());
for k = 1:numel(caption)
    text(mean(bounds(:, 1)), bounds(1, 2) - (k - 1) * step, caption{k}, 'HorizontalAlignment', 'center', ...
         'VerticalAlignment', 'top', 'FontSize', 9, 'Interpreter', 'none', 'Clipping', 'off', 'Tag', 'caption');
end
end
