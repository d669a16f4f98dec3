function summary(R, found)
%SUMMARY   Draw, for each two systems, the share of the edges between them that are among those FOUND.
%   For t, those with a positive statistic stand above the diagonal and the negative ones below it.

colors = phstat_draw.palette();
[systems, ~, system] = unique(R.systems);
count = numel(systems);
tally = @(edges) accumarray(sort(reshape(system(edges), [], 2), 2), 1, [count, count]);
possible = max(tally(R.edges), 1) / 100;
[up, down] = deal(tally(found.edges(found.values >= 0, :)) ./ possible, ...
                  tally(found.edges(found.values < 0, :)) ./ possible);
top = max([up(:); down(:)]);
if any(down(:))
    % Within a system there is room for one sign, so the diagonal has the difference.
    set(imagesc(up - down'), 'Tag', 'summary');
    phstat_draw.scale([-top, top], 'Significant edges, % (blue: negative t)', [colors.blue; 1 1 1; colors.red]);
    note = 'Above the diagonal: t > 0. Below: t < 0. On it: the excess';
else
    set(imagesc(max(up, up')), 'Tag', 'summary');
    phstat_draw.scale([0, top], 'Significant edges, % of all between two systems', [1 1 1; colors.red]);
    note = '';
end
set(gca(), 'DataAspectRatio', [1 1 1], 'XLim', [0.5, count + 0.5], 'YLim', [0.5, count + 0.5]);
phstat_draw.dress(note, '', 'System by system');
phstat_brain.name_ticks((1:count)', systems);
end
