function [nodes, signs] = walk(name, edges)
%WALK   The nodes around a face whose EDGES come in any order, and the sign with which the walk takes each edge.

[nodes, signs] = deal(zeros(size(edges, 1), 1));
at = edges(1, 1);
for step = 1:size(edges, 1)
    nodes(step) = at;
    [side, edge] = find((edges == at & signs == 0)', 1);
    if isempty(edge)
        break
    end
    signs(edge) = 3 - 2 * side;
    at = edges(edge, 3 - side);
end
if any(signs == 0) || at ~= nodes(1)
    error('phstat:complex', '%s: the edges %s of a face do not form one closed cycle', name, mat2str(edges));
end
end
