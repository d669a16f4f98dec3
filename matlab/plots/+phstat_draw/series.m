function colors = series(count)
%SERIES   A row of colour for each of COUNT groups. Those past the palette's own get hues that lie far apart.

colors = phstat_draw.palette();
extra = (1:max(count, 1))';
colors = [colors.series; hsv2rgb([mod(0.88 + 0.381966 * extra, 1), 0.75 + 0 * extra, 0.5 + 0.15 * mod(extra, 3)])];
colors = colors(1:count, :);
end
