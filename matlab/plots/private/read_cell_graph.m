function [nodes, edges] = read_cell_graph(name, S)
%READ_CELL_GRAPH   The checked node places and edges of a cell complex.

[nodes, edges] = phstat_check.fields(name, 'S', S, 'nodes', 'edges');
nodes = phstat_check.numbers(name, 'S.nodes', nodes, 2);
edges = phstat_check.indices(name, 'S.edges', edges, 2, size(nodes, 1));
end
