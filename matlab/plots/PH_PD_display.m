function H = PH_PD_display(P, f, varargin)
%PH_PD_DISPLAY   Draw persistence diagrams.
%   PH_PD_DISPLAY(P) plots the rows [birth death] in a new figure, with the
%   diagonal. Infinite deaths are triangles on a dotted line at the top, or for
%   superlevel sets at the bottom.
%
%   PH_PD_DISPLAY(P, F) colours the points by F, one value for each. If F has
%   another length it is taken as the signal that was filtered, and points are
%   coloured by birth on the range of F.
%
%   PH_PD_DISPLAY(P) draws a cell of diagrams, one colour for each dimension.
%   PH_PD_DISPLAY(P, 'Groups', LABELS) takes a diagram of each subject, and gives each
%   group a colour.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', one for each
%   diagram or group. H holds the handles.
%
%   Example:
%     PH_PD_display(PH_persistence(rand(40, 2), 1))
%
%   See also PH_BARCODE_DISPLAY, PH_PERSISTENCE, PH_MORSE1D.

name = 'PH_PD_display';
phstat_check.required(name, nargin, 'P');
if nargin < 2
    f = [];
end
[options, f] = phstat_check.options(name, {'Parent', 'Labels', 'Groups'}, varargin, nargin - 1, f);
[list, ends, span] = read_diagrams(name, P);
f = phstat_check.numbers(name, 'f', f, 'vector');
defaults = arrayfun(@(d) sprintf('H%d', d), 0:numel(list) - 1, 'UniformOutput', false);
if ~isempty(options.Groups)
    [group, defaults] = read_groups(name, options.Groups, numel(list), 'diagrams');
    list = arrayfun(@(k) vertcat(list{group == k}), 1:numel(defaults), 'UniformOutput', false);
elseif numel(list) > 6 && isempty(options.Labels) && isempty(f)
    % So many diagrams are those of subjects, and not of dimensions.
    [list, defaults] = deal({vertcat(list{:})}, {sprintf('%d diagrams', numel(list))});
end
labels = phstat_check.names(name, 'Labels', options.Labels, numel(list), 'diagrams', defaults);
bars = vertcat(zeros(0, 2), list{:});
clipped = @(values) max(min(values, ends(2)), ends(1));

colors = phstat_draw.palette();
series = phstat_draw.series(numel(list));
view = phstat_draw.canvas(name, options.Parent, [600 540]);
phstat_draw.polyline([span; span]', 'Color', colors.grey, 'Tag', 'diagonal');
handles = cell(1, numel(list) + 1);
for k = 1:numel(list) * isempty(f)
    color = series(k, :);
    endless = isinf(list{k}(:, 2));
    if any(endless)
        handles{k} = phstat_draw.dots(clipped(list{k}(endless, :)), color, 7, 'infinite');
        set(handles{k}, 'Marker', '^');
    end
    if ~all(endless)
        handles{k} = phstat_draw.dots(list{k}(~endless, :), color, 5 - 2 * (size(bars, 1) > 500), 'bars');
    end
end
if ~isempty(f) && ~isempty(bars)
    shades = bars(:, 1);
    if numel(f) == size(bars, 1)
        shades = f;
    end
    hold('on');
    set(scatter(bars(:, 1), clipped(bars(:, 2)), 64, shades, 'filled'), 'Tag', 'bars');
    hold('off');
    phstat_draw.scale(phstat_draw.limits(f, 0), 'f');
end
for level = ends([any(bars(:, 2) == -Inf), any(bars(:, 2) == Inf)])
    handles{end} = phstat_draw.polyline([span', [level; level]], 'Color', colors.grey, 'LineStyle', ':', ...
                                        'Tag', 'infinity');
end
set(gca(), 'XLim', span, 'YLim', span, 'DataAspectRatio', [1 1 1]);
phstat_draw.dress('Birth', 'Death', 'Persistence diagram');
if ~iscell(P) && isempty(options.Labels)
    handles{1} = [];
end
% The legend goes to the empty side of the diagonal.
corners = {'southeast', 'northwest'};
phstat_draw.key(handles, [labels(:); {'never dies'}], 'Location', corners{1 + any(bars(:, 2) < bars(:, 1))});
if nargout > 0
    H = phstat_draw.handles(view);
end
end
