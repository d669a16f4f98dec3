function B = cell_boundaries(name, S, count, edges)
%CELL_BOUNDARIES   The boundary matrices of a cell complex with COUNT nodes, from S.faces.edgeCycles or
%   S.faces.edges.

total = size(edges, 1);
B = {sparse(edges(:), [1:total, 1:total]', [-ones(total, 1); ones(total, 1)], count, total)};
faces = phstat.face_lists(S, 'edgeCycles', false);
has_signs = ~isempty(faces);
if ~has_signs
    faces = phstat.face_lists(S, 'edges', true);
end
entries = cell(numel(faces), 1);
for k = 1:numel(faces)
    face = phstat.numbers(name, 'the edges of a face', faces{k}, 'matrix');
    if has_signs || (~isvector(face) && size(face, 2) == 2 && all(abs(face(:, 2)) == 1))
        face = phstat.numbers(name, 'S.faces.edgeCycles', face, 2);
        [numbers, signs] = deal(phstat.indices(name, 'a face', face(:, 1), 'vector', total), face(:, 2));
    else
        numbers = phstat.indices(name, 'S.faces.edges', abs(face), 'vector', total);
        [~, signs] = phstat.walk(name, edges(numbers, :));
    end
    entries{k} = [numbers, k + 0 * numbers, signs];
end
entries = vertcat(zeros(0, 3), entries{:});
B{2, 1} = sparse(entries(:, 1), entries(:, 2), entries(:, 3), total, numel(faces));
end
