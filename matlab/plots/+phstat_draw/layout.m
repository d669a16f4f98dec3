function coord = layout(name, count, edges)
%LAYOUT   Places in the plane for COUNT nodes, in which distances follow those along the EDGES.
%   Pivot scaling (Brandes and Pich 2006) gives a start, and stress majorisation (Gansner, Koren and North 2004)
%   refines it for small graphs. The result is repeatable and uses no random numbers.

phstat_check.admit(name, 4000 * count, 'the layout');
turns = 2.399963 * (1:count)';
spiral = sqrt((1:count)' / max(count, 1)) .* [cos(turns), sin(turns)];
if count < 3 || isempty(edges)
    coord = spiral * sqrt(count);
    return
end
small = count <= 300;
pivots = unique(round(linspace(1, count, max(50, small * count))));
hops = hop_counts(sparse(edges(:), [edges(:, 2); edges(:, 1)], 1, count, count), pivots);
squares = hops.^2;
centred = squares - mean(squares, 1) - mean(squares, 2) + mean(squares(:));
[directions, strengths] = svd(centred, 'econ');
coord = directions(:, 1:2) * sqrt(strengths(1:2, 1:2) / 2) + 0.1 * spiral;
if small
    weights = (1 - eye(count)) ./ max(squares, 1);
    inverse = inv(diag(sum(weights, 2)) - weights + 1 / count);
    for step = 1:100
        pull = weights .* hops ./ max(hypot(coord(:, 1) - coord(:, 1)', coord(:, 2) - coord(:, 2)'), 1e-9);
        coord = inverse * (sum(pull, 2) .* coord - pull * coord); %#ok<MINV>
    end
end
end

function hops = hop_counts(adjacent, pivots)
frontier = sparse(pivots, 1:numel(pivots), 1, size(adjacent, 1), numel(pivots));
hops = Inf(size(frontier));
level = 0;
while nnz(frontier) > 0
    hops(find(frontier)) = level; %#ok<FNDSB>
    [row, col] = find(adjacent * frontier);
    fresh = isinf(hops(row + (col - 1) * size(hops, 1)));
    frontier = sparse(row(fresh), col(fresh), 1, size(hops, 1), size(hops, 2));
    level = level + 1;
end
hops(isinf(hops)) = level;
end
