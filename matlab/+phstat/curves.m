function handle = curves(x, rows, varargin)
%CURVES   Each of the ROWS against X, all as one line object.

[count, len] = size(rows);
x = repmat([x(:); NaN], count, 1);
y = reshape([rows, NaN(count, 1)]', [], 1);
markers = {'none', 'o'};
handle = phstat.polyline([x(1:end - 1, :), y(1:end - 1, :)], 'Marker', markers{1 + (len == 1)}, varargin{:});
end
