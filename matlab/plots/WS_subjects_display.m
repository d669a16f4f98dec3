function [values, H] = WS_subjects_display(R, W, predictor, varargin)
%WS_SUBJECTS_DISPLAY   Draw each subject's value in what WS_LOCALIZE has found.
%   WS_SUBJECTS_DISPLAY(R, S) takes a result and its study. It shows each subject's mean
%   weight in the largest significant subnetwork, in a new figure: by group, with the
%   mean and its 95% interval, or against the predictor, with a line. For a product
%   such as 'group:age' each group has its own line. The values are not adjusted for
%   covariates, and since they were picked for it, they differ more than new data would.
%
%   WS_SUBJECTS_DISPLAY(R, W, LABELS) takes the stack or table that was tested, and the
%   labels or the continuous predictor.
%
%   VALUES = WS_SUBJECTS_DISPLAY(...) returns the value of each row that was tested.
%
%   Options: 'Feature', the number of another subnetwork, as in WS_REPORT, or for
%   'By' 'edge' or 'column' the row of R, by default the strongest; 'Alpha'; 'Names';
%   'Parent', the axes or figure to draw in. A last output H holds the handles.
%
%   Example:
%     W = randn(12, 12, 30);
%     W(1:4, 1:4, 16:30) = W(1:4, 1:4, 16:30) + 1.5;
%     [W, group] = deal(W + permute(W, [2 1 3]), (1:30) > 15);
%     WS_subjects_display(WS_localize(W, group, 'By', 'subnetwork', 'Threshold', 2), W, group);
%
%   See also WS_LOCALIZE, WS_LOCALIZE_DISPLAY.

name = 'WS_subjects_display';
phstat_check.required(name, nargin, 'R', 'W');
if nargin < 3
    predictor = [];
end
[options, predictor] = phstat_check.options(name, {'Parent', 'Feature', 'Alpha', 'Names'}, varargin, nargin - 2, ...
                                            predictor);
[R, names] = phstat_check.localized(name, R, options.Names);
[features, heading] = picked(name, R, names, options);
if phstat_check.isstudy(W)
    [each, along, by, axis_name] = from_study(name, R, W, features);
else
    [each, along, by, axis_name] = deal(mean_values(name, R, W, features), [], predictor, 'Predictor');
    if isequal(phstat_report.field(R, 'predictor', ''), 'continuous')
        [along, by] = deal(phstat_check.numbers(name, 'the predictor', predictor, 'vector'), []);
        phstat_check.same_length(name, 'the predictor', numel(along), numel(each), 'subjects');
    end
end
[group, labels] = read_groups(name, by, numel(each), 'subjects');
view = phstat_draw.canvas(name, options.Parent, [560 460]);
if isempty(along)
    by_group(each, group, labels);
else
    against(along, each, group, labels, axis_name);
end
measures = {'Mean weight', 'Weight', 'Value'};
ylabel(measures{strcmp(R.by, {'subnetwork', 'edge', 'column'})});
title(heading, 'Interpreter', 'none');
if nargout > 0
    [values, H] = deal(each, phstat_draw.handles(view));
end
end

function [features, heading] = picked(name, R, names, options)
alpha = phstat_check.level(name, options.Alpha);
if strcmp(R.by, 'subnetwork')
    number = phstat_report.subnetworks(R, alpha);
    if ~any(number)
        error('phstat:value', '%s: R has no subnetwork to show at the level %g', name, alpha);
    end
    chosen = phstat_check.indices(name, 'Feature', phstat_report.field(options, 'Feature', 1), 'scalar', max(number));
    features = find(number == chosen);
    heading = sprintf('Subnetwork %d, of %d edges', chosen, numel(features));
elseif any(strcmp(R.by, {'edge', 'column'}))
    [~, order] = sortrows([R.p, -R.score]);
    features = phstat_check.indices(name, 'Feature', phstat_report.field(options, 'Feature', order(1)), 'scalar', ...
                                    numel(R.p));
    heading = phstat_report.label(R, names, features);
else
    error('phstat:type', '%s: R must be by ''subnetwork'', ''edge'' or ''column''', name);
end
heading = [heading, repmat(' (not significant)', 1, all(R.p(features) > alpha))];
end

function each = mean_values(name, R, W, features)
if strcmp(R.by, 'column')
    W = phstat_check.numbers(name, 'the table', W, R.nodes, 'any');
    each = W(:, features);
else
    W = read_stack(name, 'W', W);
    phstat_check.same_length(name, 'each network', size(W, 1), R.nodes, 'regions');
    weights = reshape(W, R.nodes^2, []);
    sides = weights(sub2ind([R.nodes, R.nodes], R.edges(features, :), R.edges(features, [2 1])), :);
    % A stack may have only one triangle.
    [upper, lower] = deal(sides(1:end / 2, :), sides(end / 2 + 1:end, :));
    each = mean(upper + lower .* (upper == 0), 1)';
end
each = phstat_check.numbers(name, 'the subjects'' values', each, 'vector');
end

function [each, along, by, axis_name] = from_study(name, R, S, features)
each = mean_values(name, R, phstat_report.field(S, 'W', phstat_report.field(S, 'X', [])), features);
rows = phstat_check.indices(name, 'R.rows', phstat_check.fields(name, 'R', R, 'rows'), 'vector', numel(each));
ids = phstat_check.names(name, 'S.id', S.id, numel(each), 'rows', {});
if numel(ids) ~= numel(each) || ~isequal(ids(rows)', phstat_report.texts(name, R, 'id'))
    error('phstat:value', '%s: R is not a result of this study', name);
end
[along, by, axis_name, terms] = deal([], [], '', phstat_report.texts(name, R, 'terms'));
for column = phstat_report.tested_columns(name, R)
    own = phstat_check.fields(name, 'S.table', S.table, column{1});
    phstat_check.same_length(name, ['S.table.' column{1}], numel(own), numel(each), 'rows');
    if ~any(strcmp([column{1} ', a slope'], terms))
        by = [by, {reshape(own(rows), [], 1)}]; %#ok<AGROW>
    elseif isempty(along)
        [along, axis_name] = deal(phstat_check.numbers(name, column{1}, own(rows), 'vector'), column{1});
    end
end
each = each(rows);
if ~isempty(by)
    by = combined(name, by);
end
end

function labels = combined(name, factors)
% The labels of one factor, or the combinations of several.
labels = factors{1};
for other = factors(2:end)
    texts = @(own) phstat_check.names(name, 'a factor', own, numel(own), 'rows', {});
    labels = strcat(texts(labels), {', '}, texts(other{1}));
end
end

function by_group(each, group, labels)
colors = phstat_draw.series(numel(labels));
for k = 1:numel(labels)
    own = each(group == k);
    % Steps of the golden ratio spread the dots evenly, and leave the user's random stream alone.
    phstat_draw.dots([k + 0.5 * mod(0.618034 * (1:numel(own))', 1) - 0.3, own], 0.35 + 0.65 * colors(k, :), 4, ...
                     'subjects');
    if numel(own) > 1
        reach = sqrt((numel(own) - 1) * (1 / betaincinv(0.05, (numel(own) - 1) / 2, ...
                                                        0.5) - 1)) * std(own) / sqrt(numel(own));
        phstat_draw.polyline([k + [0.3; 0.3], mean(own) + [-reach; reach]], 'Color', 'k', 'LineWidth', 1.5, 'Tag', ...
                             'interval');
    end
    phstat_draw.dots([k + 0.3, mean(own)], [0 0 0], 6, 'mean');
end
set(gca(), 'XLim', [0.4, numel(labels) + 0.6], 'XTick', 1:numel(labels), 'TickLabelInterpreter', 'none', ...
    'XTickLabel', phstat_draw.literal(labels));
phstat_draw.dress('Black: the mean and its 95% interval', '');
end

function against(along, each, group, labels, axis_name)
colors = phstat_draw.series(numel(labels));
drawn = cell(size(labels));
for k = 1:numel(labels)
    [x, y] = deal(along(group == k), each(group == k));
    drawn{k} = phstat_draw.dots([x, y], 0.35 + 0.65 * colors(k, :), 4, 'subjects');
    if max(x) > min(x)
        ends = [min(x); max(x)];
        slope = (x - mean(x)) \ y;
        phstat_draw.polyline([ends, mean(y) + slope * (ends - mean(x))], 'Color', colors(k, :), 'LineWidth', 2, ...
                             'Tag', 'fit');
    end
end
set(gca(), 'XLim', phstat_draw.limits(along, 0.05), 'YLim', phstat_draw.limits(each, 0.05));
phstat_draw.dress('', '');
xlabel(axis_name, 'Interpreter', 'none');
if numel(labels) > 1
    phstat_draw.key_above(drawn, labels);
end
end
