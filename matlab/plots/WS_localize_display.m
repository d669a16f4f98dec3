function H = WS_localize_display(R, varargin)
%WS_LOCALIZE_DISPLAY   Draw the findings of WS_LOCALIZE.
%   WS_LOCALIZE_DISPLAY(R) opens a figure. Its first panel has every statistic, with the
%   significant ones marked: a matrix for edges and systems, and bars for nodes, cycles
%   and columns. The others show the findings among the regions, on a ring or at their
%   coordinates. Red is a positive statistic and blue a negative one, a line's width is
%   its size, and a disc's area is the region's share of the findings. A cycle's edges
%   have no statistic, and are drawn in grey.
%
%   Of more than 150 edges the strongest are drawn. With systems, a summary of system
%   by system then takes the place of the ring, or of the matrix beside coordinates.
%
%   WS_LOCALIZE_DISPLAY(R, NAME, VALUE) sets options:
%
%     'Names'        One for each region. Those with the most findings are shown.
%     'Systems'      A label for each region, by which they are grouped.
%     'Coordinates'  Places for the regions: p x 2, or p x 3 for three views.
%     'Outline'      'mni' for the brain of the MNI152 template, with left on the
%                    left; 'hull'; or 'none'. The default is 'mni' if the
%                    coordinates fit it, and else 'hull'.
%     'Alpha'        The family-wise level; default 0.05.
%     'Parent'       The axes or figure to draw in.
%
%   The result of a study from WS_STUDY brings its own names, systems and coordinates.
%   H holds the handles.
%
%   Example:
%     W = randn(12, 12, 30);
%     W(1:4, 1:4, 16:30) = W(1:4, 1:4, 16:30) + 1.5;
%     WS_localize_display(WS_localize(W + permute(W, [2 1 3]), (1:30) > 15))
%
%   See also WS_LOCALIZE, WS_REPORT, WS_SUBJECTS_DISPLAY.

name = 'WS_localize_display';
phstat_check.required(name, nargin, 'R');
options = phstat_check.options(name, {'Parent', 'Names', 'Coordinates', 'Alpha', 'Systems', 'Outline'}, varargin);
[R, names] = phstat_check.localized(name, R, options.Names, options);
R.measure = phstat_report.field(R, 'measure', 't');
alpha = phstat_check.level(name, options.Alpha);
outline = chosen_outline(name, options.Outline, R.coordinates);
found = phstat_report.findings(R, alpha);
look = phstat_brain.style(found, isequal(R.measure, 't'));
for side = unique(sign(found.values(found.values ~= 0 & isequal(R.measure, 't'))))'
    colors = {'Blue', '', 'Red'};
    look.caption{end + 1} = sprintf('%s: %s', colors{2 + side}, phstat_report.direction(name, R, side));
end
order = 1:R.nodes;
if ~isempty(R.systems)
    [~, order] = sort(R.systems);
end
[pixels, grid, insets, panels] = layout(R, ~isempty(R.systems) && size(look.edges, 1) < size(found.edges, 1));
view = phstat_draw.canvas(name, options.Parent, pixels, grid, numel(panels), insets);
kind = phstat_report.feature_name(R);
for k = 1:numel(panels)
    phstat_draw.select(view.axes(k));
    if isnumeric(panels{k})
        phstat_brain.projection(R.coordinates, panels{k}, outline, look, names(1:end * (k == 2)));
    elseif strcmp(panels{k}, 'ring')
        phstat_brain.ring(look, names, order);
    elseif strcmp(panels{k}, 'summary')
        phstat_brain.summary(R, found);
    elseif strcmp(panels{k}, 'matrix')
        phstat_brain.matrix(R, found.statistic, R.p <= alpha, order, names, key(name, R));
    else
        phstat_brain.bars(found.statistic, R.p <= alpha, names(1:end * ~strcmp(kind, 'cycle')), kind, key(name, R));
    end
    if k == 1
        title(heading(R, kind, alpha), 'FontSize', 10);
    end
end
if nargout > 0
    H = phstat_draw.handles(view);
end
end

function outline = chosen_outline(name, outline, places)
kinds = {'hull', 'mni', 'none'};
if isempty(outline)
    outline = kinds{1 + phstat_brain.is_mni(places)};
elseif ~phstat_check.istext(outline) || ~any(strcmpi(outline, kinds))
    error('phstat:option', '%s: Outline must be ''mni'', ''hull'' or ''none''', name);
elseif strcmpi(outline, 'mni') && size(places, 2) ~= 3
    error('phstat:option', '%s: the Outline ''mni'' needs Coordinates as p x 3', name);
end
outline = lower(char(outline));
end

function [pixels, grid, insets, panels] = layout(R, has_summary)
% PANELS names what each shows; a pair of numbers is a view along those axes. INSETS has the place of each in its cell.
panels = {'matrix', 'ring'};
if any(strcmp(R.by, {'node', 'cycle', 'column'}))
    panels{1} = 'bars';
end
views = {{'ring'}, {[1 2]}, {[1 2], [1 3], [2 3]}};
panels = [panels(1), views{max(size(R.coordinates, 2) * ~isempty(R.coordinates), 1)}];
if any(strcmp(R.by, {'column', 'system'}))
    panels = panels(1);
elseif has_summary
    panels{1 + isempty(R.coordinates)} = 'summary';
end
grid = [1 + (numel(panels) > 2), min(numel(panels), 2)];
pixels = [640 * grid(2), 540 + 340 * (grid(1) - 1)] - [160 0] * (grid(1) - 1);
insets = repmat([0.03 0.1 0.94 0.86], numel(panels), 1);
is_square = cellfun(@(panel) any(strcmp(panel, {'matrix', 'summary'})), panels);
insets(is_square, :) = repmat([0.23 0.12 0.7 0.77], nnz(is_square), 1);
if strcmp(panels{1}, 'bars')
    insets(1, :) = [0.16 0.14 0.79 0.75];
end
end

function text = key(name, R)
text = 'F: any difference';
if isequal(R.measure, 't')
    text = sprintf('t; red: %s', phstat_report.direction(name, R, 1));
end
end

function text = heading(R, kind, alpha)
text = sprintf('%d of %d %ss at family-wise p <= %g', nnz(R.p <= alpha), numel(R.p), kind, alpha);
if strcmp(R.by, 'subnetwork')
    number = phstat_report.subnetworks(R, alpha);
    count = numel(unique(number(R.p <= alpha)));
    text = sprintf('%d subnetwork%s (%d edges) at family-wise p <= %g', count, repmat('s', 1, count ~= 1), ...
                   nnz(R.p <= alpha), alpha);
end
end
