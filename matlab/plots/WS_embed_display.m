function varargout = WS_embed_display(varargin)
%WS_EMBED_DISPLAY   Draw the embeddings of two groups of networks.
%   WS_EMBED_DISPLAY(Z_I, Z_J) takes two results of WS_EMBED. A new figure shows
%   each network at its mean birth and mean death, Z_I in red and Z_J in blue,
%   with a cross at each group's centre. Z_J may be left out.
%
%   Example:
%     a = cat(3, randcorr(15), randcorr(15), randcorr(15));
%     WS_embed_display(WS_embed(a), WS_embed(0.9 * a))
%
%   See also WS_EMBED, WS_PDIST2_DISPLAY.

name = 'WS_embed_display';
[groups{1:2}] = phstat.padded(name, varargin, 1, nargout, 0);
[points, centers, handles] = deal(cell(1, 2), cell(1, 2), cell(1, 4));
filled = find(~cellfun('isempty', groups));
for k = filled
    [x, y, center] = phstat.fields(name, 'each embedding', groups{k}, 'x', 'y', 'center');
    [x, y] = deal(phstat.numbers(name, 'Z.x', x, 'vector'), phstat.numbers(name, 'Z.y', y, 'vector'));
    centers{k} = phstat.numbers(name, 'Z.center', center, 'vector')';
    phstat.same_length(name, 'Z.y', numel(y), numel(x), 'networks');
    phstat.same_length(name, 'Z.center', numel(center), 2, 'axes');
    points{k} = [x, y] + centers{k};
end
colors = phstat.palette();
phstat.canvas(700, 500);
for k = filled
    handles{k} = phstat.dots(points{k}, 0.3 + 0.7 * colors.series(k, :), 6, 'networks');
    handles{k + 2} = phstat.dots(centers{k}, 0.8 * colors.series(k, :), 14, 'center');
    set(handles{k + 2}, 'Marker', '+', 'LineWidth', 2.5);
end
shown = vertcat(zeros(0, 2), points{:}, centers{:});
set(gca(), 'XLim', phstat.limits(shown(:, 1), 0.08), 'YLim', phstat.limits(shown(:, 2), 0.08));
phstat.dress('Mean birth (0D topology)', 'Mean death (1D topology)', 'Topological embedding');
phstat.key(handles, {'group 1', 'group 2', 'centre 1', 'centre 2'}, 'Location', 'eastoutside');
varargout = {};
end
