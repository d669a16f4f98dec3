function H = WS_localize_display(R, varargin)
%WS_LOCALIZE_DISPLAY   Draw the significant edges, cycles or nodes of WS_LOCALIZE.
%   WS_LOCALIZE_DISPLAY(R) shows them in a new figure, as a matrix and on a ring of
%   regions. Red is a positive statistic and blue a negative one. A cycle is drawn
%   with all its edges. For nodes the matrix gives way to bars, and columns are
%   shown as bars alone. Systems are shown as a matrix alone.
%
%   WS_LOCALIZE_DISPLAY(R, NAME, VALUE) sets options:
%
%     'Names'        One for each region. Of more than 80 regions, only those with
%                    a finding are named.
%     'Coordinates'  Places for the regions, instead of the ring: p x 2, or p x 3
%                    for three views.
%     'Alpha'        The family-wise level; default 0.05.
%     'Parent'       The axes or figure to draw in.
%
%   The result of a study from WS_STUDY brings its own names and coordinates. H holds
%   the handles.
%
%   Example:
%     W = randn(12, 12, 30);
%     W(1:4, 1:4, 16:30) = W(1:4, 1:4, 16:30) + 1.5;
%     WS_localize_display(WS_localize(W + permute(W, [2 1 3]), (1:30) > 15))
%
%   See also WS_LOCALIZE, WS_REPORT.

name = 'WS_localize_display';
phstat_check.required(name, nargin, 'R');
options = phstat_check.options(name, {'Parent', 'Names', 'Coordinates', 'Alpha'}, varargin);
[R, names] = phstat_check.localized(name, R, options.Names);
alpha = phstat_check.level(name, options.Alpha);
if isempty(options.Coordinates) && ~strcmp(R.by, 'column')
    options.Coordinates = phstat_report.field(R, 'coordinates', []);
end
places = phstat_check.numbers(name, 'Coordinates', options.Coordinates, [2 3]);
if ~isempty(places) && ~strcmp(R.by, 'system')
    phstat_check.same_length(name, 'Coordinates', size(places, 1), R.nodes, 'regions');
end
found = R.p <= alpha;
% A perfect fit has an infinite statistic, which is drawn like the largest other one.
top = max([abs(R.statistic(isfinite(R.statistic))); 1]);
statistic = max(min(R.statistic, top), -top);
[edges, values, marked] = findings(R, found, statistic);

views = {[1 2]};
if any(strcmp(R.by, {'column', 'system'}))
    views = {};
elseif size(places, 2) == 3
    views = {[1 2], [1 3], [2 3]};
end
count = 1 + numel(views);
grid = [1 + (count > 2), min(count, 2)];
view = phstat_draw.canvas(name, options.Parent, [620 * grid(2), 140 + 420 * grid(1)], grid, count);
if any(strcmp(R.by, {'node', 'column'}))
    draw_bars(statistic, found, names, char(R.by));
else
    draw_matrix(R.nodes, edges, values, top);
end
if strcmp(R.by, 'system')
    set(gca(), 'TickLabelInterpreter', 'none', 'XTick', 1:R.nodes, 'XTickLabel', names, 'YTick', 1:R.nodes, ...
        'YTickLabel', names);
    phstat_draw.dress('', '');
end
title(sprintf('%d of %d %ss at p <= %g', nnz(found), numel(found), phstat_report.feature_name(R), alpha));
for k = 1:numel(views)
    phstat_draw.select(view.axes(k + 1));
    draw_regions(places, views{k}, names, edges, values, marked);
end
if nargout > 0
    H = phstat_draw.handles(view);
end
end

function [edges, values, marked] = findings(R, found, statistic)
% The edges to draw with a statistic for each, and for each region: 0, the sign of its own finding, or 2 if an edge
% ends there. An edge of several cycles takes the strongest.
[edges, values, marked] = deal(zeros(0, 2), zeros(0, 1), zeros(R.nodes, 1));
if any(strcmp(R.by, {'node', 'column'}))
    marked = found .* sign(statistic);
elseif any(found) && strcmp(R.by, 'cycle')
    cycles = R.cycles(found);
    steps = cellfun(@(cycle) sort([cycle; cycle([2:end, 1])], 1)', cycles(:), 'UniformOutput', false);
    values = reshape(repelem(statistic(found), cellfun('length', cycles(:))), [], 1);
    [~, order] = sort(abs(values), 'descend');
    edges = vertcat(steps{:});
    [edges, strongest] = unique(edges(order, :), 'rows', 'first');
    values = values(order(strongest));
elseif any(found)
    [edges, values] = deal(R.edges(found, :), statistic(found));
end
marked(edges) = 2;
end

function draw_matrix(count, edges, values, top)
colors = phstat_draw.palette();
matrix = zeros(count);
matrix(sub2ind([count, count], edges, edges(:, [2 1]))) = [values, values];
set(imagesc(matrix), 'Tag', 'matrix');
phstat_draw.scale([-top, top], 'Statistic', interp1(-1:1, [colors.blue; 1 1 1; colors.red], (-32:32) / 32));
set(gca(), 'DataAspectRatio', [1 1 1]);
phstat_draw.dress('Region', 'Region');
end

function draw_bars(statistic, found, names, kind)
colors = phstat_draw.palette();
count = numel(statistic);
parts = {~found, colors.grey, 'other'; found & statistic > 0, colors.red, 'positive'; ...
         found & statistic <= 0, colors.blue, 'negative'};
for k = find(cellfun(@any, parts(:, 1)))'
    at = reshape(find(parts{k, 1}), 1, []);
    patch('XData', at + [-0.4; 0.4; 0.4; -0.4], 'YData', [0; 0; 1; 1] .* statistic(at)', 'FaceColor', parts{k, 2}, ...
          'EdgeColor', 'none', 'Tag', parts{k, 3});
end
set(gca(), 'XLim', [0.3, count + 0.7], 'YLim', phstat_draw.limits([0; statistic], 0.05));
if count <= 12
    set(gca(), 'TickLabelInterpreter', 'none', 'XTick', 1:count, 'XTickLabel', names);
end
phstat_draw.dress([upper(kind(1)), kind(2:end)], 'Statistic');
end

function draw_regions(places, shown, names, edges, values, marked)
% One view of the regions, along the SHOWN axes of PLACES, or on a ring if there are none.
colors = phstat_draw.palette();
count = numel(names);
angles = 90 - 360 * (0:count - 1)' / count;
points = [cosd(angles), sind(angles)];
if ~isempty(places)
    points = places(:, shown);
end
phstat_draw.dots(points(marked == 0, :), colors.grey, 2, 'nodes');
along = linspace(0, 1, 2 + 14 * isempty(places));
kinds = {1, colors.red, 'positive'; -1, colors.blue, 'negative'};
for k = 1:2
    own = edges(kinds{k, 1} * values > 0, :);
    [from, to] = deal(points(own(:, 1), :), points(own(:, 2), :));
    % On the ring an edge bends towards the centre, so that one between neighbours can be seen.
    path = arrayfun(@(t) (1 - t)^2 * from + t^2 * to + 0.5 * t * (1 - t) * (from + to), along, 'UniformOutput', false);
    if ~isempty(own)
        phstat_draw.polyline(phstat_draw.segments(path{:}), 'Color', kinds{k, 2}, ...
                             'LineWidth', max(0.5, min(2, 10 / sqrt(size(edges, 1)))), 'Tag', kinds{k, 3});
    end
    phstat_draw.dots(points(marked == kinds{k, 1}, :), kinds{k, 2}, 7, 'regions');
end
phstat_draw.dots(points(marked == 2, :), colors.ink, 4, 'regions');
style = {'Interpreter', 'none', 'FontSize', 9 - 2 * (count > 40), 'VerticalAlignment', 'middle', 'Tag', 'names'};
if isempty(places)
    sides = {'left', 'right'};
    for k = find(marked ~= 0 | count <= 80)'
        is_left = points(k, 1) < -1e-9;
        text(1.05 * points(k, 1), 1.05 * points(k, 2), names{k}, 'Rotation', mod(angles(k) + 180 * is_left, 360), ...
             'HorizontalAlignment', sides{1 + is_left}, 'Color', colors.ink + 0.4 * (marked(k) == 0), style{:});
    end
    phstat_draw.frame(points, min(0.1 + 0.035 * max(cellfun('length', names)), 0.7));
    phstat_draw.dress('', '');
    set(gca(), 'Visible', 'off');
else
    for k = find(marked ~= 0)'
        text(points(k, 1), points(k, 2), ['  ' names{k}], style{:});
    end
    phstat_draw.frame(points, 0.1 * max(max(points, [], 1) - min(points, [], 1)));
    letters = 'xyz';
    phstat_draw.dress(letters(shown(1)), letters(shown(2)));
end
end
