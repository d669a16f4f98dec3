function handle = curves(x, rows, varargin)
%CURVES   Each of the ROWS against X, all as one line object.

% A figure cannot show more points than this along one curve.
if numel(x) > 2000
    shown = unique(round(linspace(1, numel(x), 2000)));
    [x, rows] = deal(x(shown), rows(:, shown));
end
[count, len] = size(rows);
x = repmat([x(:); NaN], count, 1);
y = reshape([rows, NaN(count, 1)]', [], 1);
markers = {'none', 'o'};
handle = phstat_draw.polyline([x(1:end - 1, :), y(1:end - 1, :)], 'Marker', markers{1 + (len == 1)}, varargin{:});
end
