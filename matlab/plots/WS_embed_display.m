function H = WS_embed_display(Z_i, Z_j, varargin)
%WS_EMBED_DISPLAY   Draw the embeddings of two groups of networks.
%   WS_EMBED_DISPLAY(Z_I, Z_J) takes two results of WS_EMBED. A new figure shows
%   each network at its mean birth and mean death, Z_I in red and Z_J in blue,
%   with a cross at each group's centre. Z_J may be left out.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', the names of the two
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
[options, Z_j] = phstat_check.options(name, {'Parent', 'Labels'}, varargin, nargin - 1, Z_j);
labels = phstat_check.names(name, 'Labels', options.Labels, 2, 'groups', {'group 1'; 'group 2'});
groups = {Z_i, Z_j};
[points, centers, handles] = deal(cell(1, 2), cell(1, 2), cell(1, 4));
filled = find(~cellfun('isempty', groups));
for k = filled
    [x, y, center] = phstat_check.fields(name, 'each embedding', groups{k}, 'x', 'y', 'center');
    [x, y] = deal(phstat_check.numbers(name, 'Z.x', x, 'vector'), phstat_check.numbers(name, 'Z.y', y, 'vector'));
    centers{k} = phstat_check.numbers(name, 'Z.center', center, 'vector')';
    phstat_check.same_length(name, 'Z.y', numel(y), numel(x), 'networks');
    phstat_check.same_length(name, 'Z.center', numel(center), 2, 'axes');
    points{k} = [x, y] + centers{k};
end
colors = phstat_draw.palette();
view = phstat_draw.canvas(name, options.Parent, [700 500]);
for k = filled
    handles{k} = phstat_draw.dots(points{k}, 0.3 + 0.7 * colors.series(k, :), 6, 'networks');
end
% The centres come last, so that a later call of LEGEND names the groups.
for k = filled
    handles{k + 2} = phstat_draw.dots(centers{k}, 0.8 * colors.series(k, :), 14, 'center');
    set(handles{k + 2}, 'Marker', '+', 'LineWidth', 2.5);
end
shown = vertcat(zeros(0, 2), points{:}, centers{:});
set(gca(), 'XLim', phstat_draw.limits(shown(:, 1), 0.08), 'YLim', phstat_draw.limits(shown(:, 2), 0.08));
phstat_draw.dress('Mean birth (0D topology)', 'Mean death (1D topology)', 'Topological embedding');
phstat_draw.key(handles, [labels; strcat(labels, ', centre')], 'Location', 'eastoutside');
if nargout > 0
    H = phstat_draw.handles(view);
end
end
