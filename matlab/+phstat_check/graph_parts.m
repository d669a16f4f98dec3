function [ends, weights, nodes] = graph_parts(name, G)
%GRAPH_PARTS   The edges of a graph or digraph by node number, their weights (1 if it has none) and its node count.

if ~isa(G, 'digraph') && ~isa(G, 'graph')
    error('phstat:type', '%s: G is of class %s; it must be a digraph or a graph', name, class(G));
end
[from, to] = findedge(G);
ends = [from(:), to(:)];
nodes = numnodes(G);
edges = G.Edges;
weights = ones(size(ends, 1), 1);
if any(strcmp(fieldnames(edges), 'Weight'))
    weights = double(edges.Weight);
end
end
