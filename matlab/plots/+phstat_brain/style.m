function look = style(found, is_signed)
%STYLE   How the FOUND edges and regions of PHSTAT_REPORT.FINDINGS are drawn. Only the strongest edges are.
%   LOOK has their ends, and for each its kind (a row of LOOK.kinds, {tag, colour}) and its width; each region's
%   diameter, which is 0 without a finding; the regions with findings by their share; and a caption that explains it.

most = 150;
colors = phstat_draw.palette();
look.kinds = {'positive', colors.red; 'negative', colors.blue; 'cycle', colors.ink + 0.15};
shown = 1:numel(found.values);
is_plain = ~any(found.values);
if ~is_plain
    shown = 1:min(numel(shown), most);
end
[look.edges, sizes] = deal(found.edges(shown, :), abs(found.values(shown)));
look.kind = 1 + (found.values(shown) < 0) + 2 * is_plain;
span = phstat_draw.limits(sizes, 0);
thickest = max(1.5, min(3.2, 22 / sqrt(numel(shown))));
look.width = thickest * (1 + round(3 * (sizes - span(1)) / diff(span))) / 4;
% The area of a disc is in proportion to its share.
top = max([found.share; realmin]);
look.diameter = (found.share > 0) .* max(3, round(min(13, 5 + 2 * top) * sqrt(found.share / top)));
look.sign = found.sign;
[~, order] = sort(found.share, 'descend');
look.regions = order(1:nnz(found.share));

symbols = {'F', '|t|'};
if isempty(look.regions)
    look.caption = {'Nothing is significant'};
elseif isempty(shown)
    look.caption = {sprintf('Area: %s, up to %.3g', symbols{1 + is_signed}, top)};
elseif is_plain
    look.caption = {sprintf('Lines: the significant cycles. Area: edges, up to %d', top)};
else
    look.caption = {sprintf('Width: %s, %.3g to %.3g. Area: edges, up to %d', symbols{1 + is_signed}, min(sizes), ...
                            max(sizes), top)};
end
if numel(shown) < numel(found.values)
    look.caption{2} = sprintf('The strongest %d of %d edges are drawn', most, numel(found.values));
end
end
