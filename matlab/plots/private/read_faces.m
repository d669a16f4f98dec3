function [rings, signs] = read_faces(name, S, nodes)
%READ_FACES   The nodes around each face of a cell complex, and its orientation.

rings = face_lists(S, 'cycles', false);
rings = phstat_mex([name '/phstat_face_rings'], 1, rings);
for field = {'vertices', 'verts'}
    if isempty(rings)
        rings = face_lists(S, field{1}, true);
    end
end
signs = zeros(numel(rings), 1);
for k = 1:numel(rings)
    ring = phstat_check.numbers(name, 'a face', rings{k}, 'vector', 'any');
    rings{k} = phstat_check.indices(name, 'a face', ring(~isnan(ring)), 'vector', size(nodes, 1));
    [here, next] = deal(nodes(rings{k}, :), nodes(circshift(rings{k}, -1), :));
    signs(k) = sum(here(:, 1) .* next(:, 2) - here(:, 2) .* next(:, 1));
end
given = face_lists(S, 'sign', true);
if ~isempty(rings) && ~isempty(given)
    given = cellfun(@(part) phstat_check.numbers(name, 'S.faces.sign', part, 'vector'), given, 'UniformOutput', false);
    signs = vertcat(given{:});
    phstat_check.same_length(name, 'S.faces.sign', numel(signs), numel(rings), 'faces');
end
end
