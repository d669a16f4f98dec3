function H = WS_quality_display(S, varargin)
%WS_QUALITY_DISPLAY   Draw the checks of a study.
%   WS_QUALITY_DISPLAY(S) shows, in a new figure, each row's mean against its distance
%   from the mean of all, with the ids of those that are far from the rest in red.
%   Beside that it shows each row's number of time points, or else its mean, in the
%   order of the table, where sites and batches show as steps.
%
%   Options: 'By', a column whose groups get colours; 'Parent', the axes or figure to
%   draw in. H holds the handles.
%
%   Example:
%     [files, subjects, cleanup] = write_study();    % in examples
%     WS_quality_display(WS_study(files, subjects), 'By', 'group')
%
%   See also WS_QUALITY, WS_STUDY.

name = 'WS_quality_display';
phstat_check.required(name, nargin, 'S');
options = phstat_check.options(name, {'Parent', 'By'}, varargin);
Q = phstat_mex([name '/WS_quality'], 1, S, 'By', options.By);
points = phstat_check.numbers(name, 'the mean of S', [Q.mean, Q.distance], 2);
ids = phstat_check.names(name, 'S.id', S.id, Q.rows, 'rows', {});
colors = phstat_draw.palette();
view = phstat_draw.canvas(name, options.Parent, [1100 440], [1 2], 2);
drawn = draw_groups(points, Q.group, colors);
far = find(Q.is_outlier);
phstat_draw.polyline(points(far, :), 'LineStyle', 'none', 'Marker', 'o', 'MarkerSize', 9, 'Color', colors.red, ...
                     'Tag', 'outliers');
[~, order] = sort(Q.distance(far), 'descend');
for k = far(order(1:min(end, 8)))'
    text(points(k, 1), points(k, 2), ['   ' ids{k}], 'Interpreter', 'none', 'FontSize', 8, 'Color', colors.red, ...
         'Tag', 'names');
end
set(gca(), 'XLim', phstat_draw.limits(points(:, 1), 0.2), 'YLim', phstat_draw.limits(points(:, 2), 0.1));
phstat_draw.dress('Mean', 'Distance from the mean of all');
title(sprintf('%d of %d rows are far from the rest', numel(far), Q.rows));
if ~isempty(Q.groups)
    phstat_draw.key_above(drawn, Q.groups(1, 2:end));
end

phstat_draw.select(view.axes(2));
[values, label] = deal(Q.mean, 'Mean');
if numel(unique(Q.volumes)) > 1
    [values, label] = deal(Q.volumes, 'Time points');
end
draw_groups([(1:Q.rows)', values], Q.group, colors);
set(gca(), 'XLim', [0, Q.rows + 1], 'YLim', phstat_draw.limits(values, 0.1));
phstat_draw.dress('Row of the table', label);
title(sprintf('%d subjects, %d left out', Q.subjects, numel(Q.excluded.id)));
if nargout > 0
    H = phstat_draw.handles(view);
end
end

function drawn = draw_groups(points, group, colors)
% GROUP numbers the groups from 1, and is 0 for a row without one.
phstat_draw.dots(points(group == 0, :), colors.grey, 4, 'rows');
order = phstat_draw.series(max(group));
drawn = arrayfun(@(k) phstat_draw.dots(points(group == k, :), order(k, :), 4, 'rows'), ...
                 1:max(group), 'UniformOutput', false);
end
