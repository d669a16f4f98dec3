function [weights, coord, edges] = placed_graph(name, G, coord)
%PLACED_GRAPH   The sparse weights of a graph, digraph or matrix, a place for each node, and its edges without
%   direction.

if isnumeric(G) || islogical(G)
    weights = sparse(phstat.numbers(name, 'G', G, size(G, 1)));
    [from, to] = find(weights);
    ends = [from(:), to(:)];
else
    [ends, values, count] = phstat.graph_parts(name, G);
    phstat.admit(name, 100 * count, 'the graph');
    weights = sparse(ends(:, 1), ends(:, 2), phstat.numbers(name, 'G.Edges.Weight', values, 'vector'), ...
                     count, count);
end
edges = reshape(unique(sort(ends, 2), 'rows'), [], 2);
if isempty(coord)
    coord = phstat.layout(name, size(weights, 1), edges);
end
coord = phstat.numbers(name, 'coord', coord, [2 3]);
coord = coord(:, 1:2);
phstat.same_length(name, 'coord', size(coord, 1), size(weights, 1), 'nodes');
end
