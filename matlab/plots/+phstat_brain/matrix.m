function matrix(R, statistic, is_found, order, names, key)
%MATRIX   Draw the STATISTIC of every edge or pair of systems, with the nodes in this ORDER, and mark those found.
%   KEY says what the colours mean.

colors = phstat_draw.palette();
[~, place] = sort(order(:));
ends = sort(reshape(place(R.edges), [], 2), 2);
% Marks on hundreds of edges would hide them, so those are shown alone above the diagonal.
is_many = nnz(is_found) > 150;
values = zeros(R.nodes);
values(sub2ind(size(values), ends(:, 2), ends(:, 1))) = statistic;
values(sub2ind(size(values), ends(:, 1), ends(:, 2))) = statistic .* (is_found | ~is_many);
set(imagesc(values), 'Tag', 'matrix');
% The highest half percent do not set the scale.
sizes = sort(abs(statistic));
top = max(sizes(ceil(0.995 * (end - 1) + eps())), 3);
if isequal(R.measure, 't')
    phstat_draw.scale([-top, top], key, [colors.blue; 1 1 1; colors.red]);
else
    phstat_draw.scale([0, top], key, [1 1 1; colors.red]);
end
set(gca(), 'DataAspectRatio', [1 1 1], 'XLim', [0.5, R.nodes + 0.5], 'YLim', [0.5, R.nodes + 0.5]);
phstat_draw.dress('', '');
if ~isempty(R.systems)
    systems = R.systems(order);
    last = find([~strcmp(systems(1:end - 1), systems(2:end)); true]);
    borders = last(1:end - 1, :) + 0.5;
    across = [borders, 0 * borders + 0.5; 0 * borders + 0.5, borders];
    phstat_draw.polyline(phstat_draw.segments(across, across + R.nodes * (across == 0.5)), 'Color', colors.grey, ...
                         'LineWidth', 0.5, 'Tag', 'borders');
    phstat_brain.name_ticks(([0; last(1:end - 1, :)] + last + 1) / 2, systems(last));
elseif R.nodes <= 30
    phstat_brain.name_ticks((1:R.nodes)', names(order));
else
    phstat_draw.dress('Region', 'Region');
end
if is_many
    xlabel('Below the diagonal: all. Above it: the significant ones');
elseif any(is_found)
    diameter = max(3, min(7, 0.5 * min(phstat_draw.extent()) / R.nodes));
    phstat_draw.polyline(ends(is_found, [2 1]), 'LineStyle', 'none', 'Marker', 'o', 'MarkerSize', diameter, ...
                         'Color', 'k', 'MarkerFaceColor', 'k', 'Tag', 'significant');
    xlabel('Dots mark the significant ones');
end
end
