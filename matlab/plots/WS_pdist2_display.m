function varargout = WS_pdist2_display(varargin)
%WS_PDIST2_DISPLAY   Draw the distances among two groups of networks.
%   WS_PDIST2_DISPLAY(CON_I, CON_J) shows four heat maps in a new figure: the
%   Euclidean distance between the whole matrices, and D0, D1 and D01 of
%   WS_PDIST2. A white line parts the groups. CON_J may be left out.
%
%   Example:
%     a = cat(3, randcorr(15), randcorr(15), randcorr(15));
%     WS_pdist2_display(a, 0.5 * a + 0.2)
%
%   See also WS_PDIST2, WS_EMBED_DISPLAY.

name = 'WS_pdist2_display';
[con_i, con_j] = phstat.padded(name, varargin, 1, nargout, 0);
groups = {phstat.stack(name, 'con_i', con_i), phstat.stack(name, 'con_j', con_j)};
first = size(groups{1}, 3);
groups = groups(~cellfun('isempty', groups));
maps = cell(1, 4);
if ~isempty(groups)
    L = phstat.call_as(name, 'WS_pdist2', groups{:});
    vectors = reshape(cat(3, groups{:}), [], size(L.D0, 1));
    vectors(~isfinite(vectors)) = 0;
    vectors = vectors - mean(vectors, 2);
    products = vectors' * vectors;
    maps = {sqrt(max(diag(products) + diag(products)' - 2 * products, 0)), L.D0, L.D1, L.D01};
end

headings = {'Euclidean', 'Births (D0)', 'Deaths (D1)', 'Combined (D01)'};
units = {'Distance', 'Squared distance'};
count = size(maps{1}, 1);
ticks = unique(round(linspace(1, max(count, 1), min(max(count, 1), 6))));
phstat.canvas(860, 700);
for k = 1:4
    subplot(2, 2, k);
    if count > 0
        set(imagesc(maps{k}), 'Tag', 'distances');
        phstat.scale(phstat.limits([0; maps{k}(:)], 0), units{1 + (k > 1)});
    end
    if numel(groups) == 2
        cross = phstat.segments([0, first; first, 0], [count, first; first, count]) + 0.5;
        phstat.polyline(cross, 'Color', 'w', 'LineWidth', 1.5, 'Tag', 'boundary');
    end
    set(gca(), 'DataAspectRatio', [1 1 1], 'XTick', ticks, 'YTick', ticks);
    phstat.dress('Network', 'Network', headings{k});
end
varargout = {};
end
