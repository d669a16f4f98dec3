function H = WS_embed_display(Z_i, Z_j, varargin)
%WS_EMBED_DISPLAY   Draw the embeddings of groups of networks.
%   WS_EMBED_DISPLAY(Z_I, Z_J) takes two results of WS_EMBED. A new figure shows
%   each network at its mean birth and mean death, Z_I in red and Z_J in blue,
%   with a cross at each group's centre. Z_J may be left out.
%
%   WS_EMBED_DISPLAY(Z, 'Groups', LABELS) takes one embedding or stack with a label for
%   each network, and WS_EMBED_DISPLAY(S, COLUMN) a study and a column of its table.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', the names of the
%   groups. H holds the handles.
%
%   Example:
%     a = cat(3, randcorr(15), randcorr(15), randcorr(15));
%     WS_embed_display(WS_embed(a), WS_embed(0.9 * a))
%
%   See also WS_EMBED, WS_PDIST2_DISPLAY.

name = 'WS_embed_display';
phstat_check.required(name, nargin, 'Z_i');
if nargin < 2
    Z_j = [];
end
[options, Z_j] = phstat_check.options(name, {'Parent', 'Labels', 'Groups'}, varargin, nargin - 1, Z_j);
if isstruct(Z_i) && ~phstat_check.isstudy(Z_i) && ~isempty(options.Groups) && isempty(Z_j)
    everyone = places(name, Z_i);
    [group, labels] = read_groups(name, options.Groups, size(everyone, 1), 'networks');
    labels = phstat_check.names(name, 'Labels', options.Labels, numel(labels), 'groups', labels);
    points = arrayfun(@(k) everyone(group == k, :), 1:numel(labels), 'UniformOutput', false);
    centers = cellfun(@(own) mean(own, 1), points, 'UniformOutput', false);
else
    [groups, labels] = read_grouped(name, Z_i, Z_j, options);
    [points, centers] = cellfun(@(own) places(name, own), groups, 'UniformOutput', false);
end
if isempty(labels)
    labels = {'group 1'; 'group 2'};
end
colors = phstat_draw.series(numel(points));
view = phstat_draw.canvas(name, options.Parent, [640 500]);
handles = cell(size(points));
filled = find(~cellfun('isempty', centers));
for k = filled
    handles{k} = phstat_draw.dots(points{k}, 0.3 + 0.7 * colors(k, :), 6 - 2 * (size(points{k}, 1) > 50), 'networks');
end
% The centres come last, so that a later call of LEGEND names the groups.
for k = filled
    set(phstat_draw.dots(centers{k}, 0.8 * colors(k, :), 14, 'center'), 'Marker', '+', 'LineWidth', 2.5);
end
shown = vertcat(zeros(0, 2), points{:}, centers{:});
set(gca(), 'XLim', phstat_draw.limits(shown(:, 1), 0.08), 'YLim', phstat_draw.limits(shown(:, 2), 0.08));
phstat_draw.dress('Mean birth (0D topology)', 'Mean death (1D topology)', 'Topological embedding; + is a centre');
phstat_draw.key_above(handles, labels);
if nargout > 0
    H = phstat_draw.handles(view);
end
end

function [points, center] = places(name, Z)
[points, center] = deal(zeros(0, 2));
if isempty(Z)
    return
elseif ~isstruct(Z)
    Z = phstat_mex([name '/WS_embed'], 1, Z);
end
[x, y, center] = phstat_check.fields(name, 'each embedding', Z, 'x', 'y', 'center');
[x, y] = deal(phstat_check.numbers(name, 'Z.x', x, 'vector'), phstat_check.numbers(name, 'Z.y', y, 'vector'));
center = phstat_check.numbers(name, 'Z.center', center, 'vector')';
phstat_check.same_length(name, 'Z.y', numel(y), numel(x), 'networks');
phstat_check.same_length(name, 'Z.center', numel(center), 2, 'axes');
points = [x, y] + center;
end
