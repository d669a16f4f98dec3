function [nodes, edges] = cell_graph(name, S)
%CELL_GRAPH   The checked node places and edges of a cell complex.

[nodes, edges] = phstat.fields(name, 'S', S, 'nodes', 'edges');
nodes = phstat.numbers(name, 'S.nodes', nodes, 2);
edges = phstat.indices(name, 'S.edges', edges, 2, size(nodes, 1));
end
