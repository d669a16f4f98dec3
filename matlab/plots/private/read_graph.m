function [weights, coord, edges, names] = read_graph(name, G, coord, names)
%READ_GRAPH   The sparse weights of a graph, digraph or matrix, a place for each node, its edges without
%   direction, and the nodes' names: those given, or else the graph's own.

if isnumeric(G) || islogical(G)
    weights = sparse(phstat_check.numbers(name, 'G', G, size(G, 1)));
    [from, to] = find(weights);
    ends = [from(:), to(:)];
else
    [ends, values, count] = phstat_check.graph_parts(name, G);
    phstat_check.admit(name, 100 * count, 'the graph');
    weights = sparse(ends(:, 1), ends(:, 2), phstat_check.numbers(name, 'G.Edges.Weight', values, 'vector'), ...
                     count, count);
    if isempty(names) && isprop(G, 'Nodes') && any(strcmp(fieldnames(G.Nodes), 'Name'))
        names = G.Nodes.Name;
    end
end
edges = reshape(unique(sort(ends, 2), 'rows'), [], 2);
if isempty(coord)
    coord = phstat_draw.layout(name, size(weights, 1), edges);
end
coord = phstat_check.numbers(name, 'coord', coord, [2 3]);
coord = coord(:, 1:2);
phstat_check.same_length(name, 'coord', size(coord, 1), size(weights, 1), 'nodes');
names = phstat_check.names(name, 'Names', names, size(weights, 1), 'nodes', {});
end
