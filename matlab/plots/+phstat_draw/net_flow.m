function net_flow(coord, net)
%NET_FLOW   Coloured, labelled arrows for the positive entries of the antisymmetric matrix NET.

[from, to, sizes] = find(net .* (net > 0));
if isempty(sizes)
    return
end
phstat_draw.arrows(coord, [from, to], sizes, sizes / max(sizes));
if numel(sizes) <= 60
    % Beside the arrow and off its middle, where the labels of crossing edges would meet.
    along = coord(to, :) - coord(from, :);
    aside = [-along(:, 2), along(:, 1)] ./ max(hypot(along(:, 1), along(:, 2)), realmin);
    places = coord(from, :) + 0.42 * along + phstat_draw.spacing(coord) * [0.17 0.11] .* aside;
    text(places(:, 1), places(:, 2), arrayfun(@(value) sprintf('%.3g', value), sizes, 'UniformOutput', false), ...
         'HorizontalAlignment', 'center', 'FontSize', 9, 'Tag', 'sizes');
end
phstat_draw.frame(coord, 0.2 * phstat_draw.spacing(coord));
phstat_draw.flow_scale([0, max(sizes)]);
end
