function places = apart(wanted, gap, span)
%APART   Places near the WANTED ones, in their order, that are at least GAP apart and lie within SPAN.

[sorted, order] = sort(wanted(:));
steps = gap * (0:numel(sorted) - 1)';
% Less those steps, the places have only to ascend. This is the middle between the two simplest ways to make them.
free = (cummax(sorted - steps) + flipud(cummin(flipud(sorted - steps)))) / 2;
places = zeros(size(sorted));
places(order) = max(min(free, span(2) - max(steps)), span(1)) + steps;
end
