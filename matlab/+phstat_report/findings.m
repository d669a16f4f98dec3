function found = findings(R, alpha)
%FINDINGS   What to draw of a checked result of WS_LOCALIZE.
%   FOUND.statistic is R.statistic, in which a perfect fit is as large as the largest other. FOUND.edges are the
%   significant edges, the strongest first, and FOUND.values their statistics. The edges of a cycle have none of their
%   own, and get 0. For each region, FOUND.share is its number of those edges, or the size of its own significant
%   statistic, and FOUND.sign is the sign of that statistic, or 0.

top = max([abs(R.statistic(isfinite(R.statistic))); 1]);
found.statistic = max(min(R.statistic, top), -top);
is_found = R.p <= alpha;
[found.edges, found.values, found.sign] = deal(zeros(0, 2), zeros(0, 1), zeros(R.nodes, 1));
if any(strcmp(R.by, {'node', 'column'}))
    [found.share, found.sign] = deal(is_found .* abs(found.statistic), is_found .* sign(found.statistic));
    return
elseif any(is_found) && strcmp(R.by, 'cycle')
    steps = cellfun(@(cycle) sort([cycle; cycle([2:end, 1])], 1)', R.cycles(is_found), 'UniformOutput', false);
    found.edges = unique(vertcat(steps{:}), 'rows');
    found.values = zeros(size(found.edges, 1), 1);
elseif any(is_found)
    at = find(is_found);
    [~, order] = sort(abs(found.statistic(at)), 'descend');
    [found.edges, found.values] = deal(R.edges(at(order), :), found.statistic(at(order)));
end
found.share = accumarray(found.edges(:), 1, [R.nodes, 1]);
end
