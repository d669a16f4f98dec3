function handle = arrows(coord, edges, flow, thickness, handle)
%ARROWS   One patch with an arrow along each edge that has a FLOW, reversed where that is negative.
%   Arrows carry abs(FLOW) as colour data; THICKNESS, from 0 to 1, sets their widths. With HANDLE, that patch is
%   updated.

edges(flow < 0, :) = edges(flow < 0, [2 1]);
[from, along] = deal(coord(edges(:, 1), :), coord(edges(:, 2), :) - coord(edges(:, 1), :));
lengths = hypot(along(:, 1), along(:, 2));
kept = find(flow ~= 0 & lengths > 0);
thickness = thickness + zeros(size(flow));
[from, along, lengths, thickness] = deal(from(kept, :), along(kept, :), lengths(kept, :), thickness(kept, :));
along = along ./ lengths;
unit = min(lengths, phstat_draw.spacing(coord));
% The more nodes share the picture, the shorter the arrows are on paper, so they are drawn bolder.
bold = min(max(sqrt(size(coord, 1)) / 4, 1), 2.5);
half = bold * unit .* (0.008 + 0.022 * thickness);
[tail, tip] = deal(0.16 * unit, lengths - 0.16 * unit);
neck = tip - 0.1 * bold * unit - 3 * half;
ahead = [tip, neck, neck, tail, tail, neck, neck];
aside = (half + 0.02 * bold * unit) .* [0 2 0 0 0 0 -2] + half .* [0 0 1 1 -1 -1 0];
x = (from(:, 1) + ahead .* along(:, 1) - aside .* along(:, 2))';
y = (from(:, 2) + ahead .* along(:, 2) + aside .* along(:, 1))';
shape = {'Vertices', [x(:), y(:)], 'Faces', reshape(1:numel(x), 7, [])', 'FaceVertexCData', abs(flow(kept, :))};
if isempty(kept)
    shape = {'Vertices', zeros(7, 2), 'Faces', 1:7, 'FaceVertexCData', 0};
end
if nargin > 4 && ~isempty(handle)
    set(handle, shape{:});
elseif isempty(kept)
    handle = [];
else
    handle = patch(shape{:}, 'FaceColor', 'flat', 'EdgeColor', 'none', 'Tag', 'arrows');
end
end
