function handle = dots(points, color, diameter, tag)
%DOTS   Filled markers at the rows of POINTS (2 or 3 columns), as one line object.

handle = phstat_draw.polyline(points, 'LineStyle', 'none', 'Marker', 'o', 'MarkerSize', diameter, ...
                              'Color', color, 'MarkerFaceColor', color, 'Tag', tag);
end
