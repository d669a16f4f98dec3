function H = WS_pdist2_display(con_i, con_j, varargin)
%WS_PDIST2_DISPLAY   Draw the distances among groups of networks.
%   WS_PDIST2_DISPLAY(CON_I, CON_J) shows four heat maps in a new figure: the
%   Euclidean distance between the whole matrices, and D0, D1 and D01 of
%   WS_PDIST2. A white line parts the groups. CON_J may be left out.
%
%   WS_PDIST2_DISPLAY(W, 'Groups', LABELS) takes one stack with a label for each network,
%   and WS_PDIST2_DISPLAY(S, COLUMN) a study and a column. Networks are sorted by group.
%
%   Options: 'Parent', the axes or figure to draw in; 'Labels', the names of the
%   groups. H holds the handles.
%
%   Example:
%     a = cat(3, randcorr(15), randcorr(15), randcorr(15));
%     WS_pdist2_display(a, 0.5 * a + 0.2)
%
%   See also WS_PDIST2, WS_EMBED_DISPLAY.

name = 'WS_pdist2_display';
phstat_check.required(name, nargin, 'con_i');
if nargin < 2
    con_j = [];
end
[options, con_j] = phstat_check.options(name, {'Parent', 'Labels', 'Groups'}, varargin, nargin - 1, con_j);
[groups, labels] = read_grouped(name, con_i, con_j, options);
groups = cellfun(@(own) read_stack(name, 'each stack', own), groups, 'UniformOutput', false);
groups = groups(~cellfun('isempty', groups));
last = cumsum(cellfun('size', groups(:), 3));
if numel(groups) > 2
    groups = {cat(3, groups{:})};
end
maps = cell(1, 4);
if ~isempty(groups)
    L = phstat_mex([name '/WS_pdist2'], 1, groups{:});
    vectors = reshape(cat(3, groups{:}), [], size(L.D0, 1));
    vectors(~isfinite(vectors)) = 0;
    vectors = vectors - mean(vectors, 2);
    unit = max([abs(vectors(:)); realmin]);
    vectors = vectors / unit;
    products = vectors' * vectors;
    maps = {unit * sqrt(max(diag(products) + diag(products)' - 2 * products, 0)), L.D0, L.D1, L.D01};
end

headings = {'Euclidean', 'Births (D0)', 'Deaths (D1)', 'Combined (D01)'};
units = {'Distance', 'Squared distance'};
count = size(maps{1}, 1);
ticks = unique(round(linspace(1, max(count, 1), min(max(count, 1), 6))));
view = phstat_draw.canvas(name, options.Parent, [980 700], [2 2], 4, repmat([0.14 0.15 0.68 0.74], 4, 1));
for k = 1:4
    phstat_draw.select(view.axes(k));
    if count > 0
        set(imagesc(maps{k}), 'Tag', 'distances');
        phstat_draw.scale(phstat_draw.limits([0; maps{k}(:)], 0), units{1 + (k > 1)});
    end
    if numel(last) > 1
        starts = [0 * last(2:end), last(1:end - 1); last(1:end - 1), 0 * last(2:end)];
        cross = phstat_draw.segments(starts, starts + count * (starts == 0)) + 0.5;
        phstat_draw.polyline(cross, 'Color', 'w', 'LineWidth', 1.5, 'Tag', 'boundary');
    end
    set(gca(), 'DataAspectRatio', [1 1 1], 'XTick', ticks, 'YTick', ticks);
    phstat_draw.dress('Network', 'Network', headings{k});
    if numel(last) > 1 && numel(labels) == numel(last)
        middles = ([0; last(1:end - 1)] + last + 1) / 2;
        phstat_draw.dress('', '');
        set(gca(), 'TickLabelInterpreter', 'none', 'XTick', middles, 'XTickLabel', phstat_draw.literal(labels), ...
            'YTick', middles, ...
            'YTickLabel', phstat_draw.literal(labels));
        if numel(last) > 2
            phstat_brain.name_ticks(middles, labels);
        end
    end
end
if nargout > 0
    H = phstat_draw.handles(view);
end
end
