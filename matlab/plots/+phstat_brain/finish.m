function finish(bounds, caption)
%FINISH   Show the rectangle BOUNDS, [low; high], in equal units and without axes, and the lines of CAPTION below it.

set(gca(), 'DataAspectRatio', [1 1 1], 'XLim', bounds(:, 1)', 'YLim', bounds(:, 2)', 'Visible', 'off');
if ~isempty(caption)
    text(mean(bounds(:, 1)), bounds(1, 2), strjoin(caption, newline()), 'HorizontalAlignment', 'center', ...
         'VerticalAlignment', 'top', 'FontSize', 9, 'Interpreter', 'none', 'Clipping', 'off', 'Tag', 'caption');
end
end
