function number = subnetworks(R, alpha)
%SUBNETWORKS   For each edge of a checked result of WS_LOCALIZE, the number of its subnetwork: 1 for the largest, and 0
%   for none. Without a threshold these are the connected sets of edges of one sign with p <= ALPHA.

if ~isempty(R.component)
    number = R.component;
    return
end
number = zeros(size(R.p));
for sign = [1 -1]
    own = R.p <= alpha & sign * R.statistic > 0;
    ends = R.edges(own, :);
    % Each region takes the lowest number among its neighbours, until none changes.
    [label, before] = deal((1:R.nodes)', []);
    while any(own) && ~isequal(label, before)
        before = label;
        lower = min(label(ends(:, 1)), label(ends(:, 2)));
        label = accumarray([ends(:); (1:R.nodes)'], [lower; lower; label], [], @min);
        label = label(label);
    end
    number(own) = label(ends(:, 1)) + R.nodes * (sign < 0);
end
if any(number)
    [~, order] = sort(accumarray(number(number > 0), 1), 'descend');
    [~, place] = sort(order);
    number(number > 0) = place(number(number > 0));
end
end
