function [rings, signs] = face_rings(name, S, nodes)
%FACE_RINGS   The nodes around each face of a cell complex, and its orientation.

rings = phstat.face_lists(S, 'cycles', false);
for k = 1:numel(rings)
    rings{k} = phstat.walk(name, phstat.indices(name, 'S.faces.cycles', rings{k}, 2, size(nodes, 1)));
end
for field = {'vertices', 'verts'}
    if isempty(rings)
        rings = phstat.face_lists(S, field{1}, true);
    end
end
signs = zeros(numel(rings), 1);
for k = 1:numel(rings)
    ring = phstat.numbers(name, 'a face', rings{k}, 'vector', 'any');
    rings{k} = phstat.indices(name, 'a face', ring(~isnan(ring)), 'vector', size(nodes, 1));
    [here, next] = deal(nodes(rings{k}, :), nodes(circshift(rings{k}, -1), :));
    signs(k) = sum(here(:, 1) .* next(:, 2) - here(:, 2) .* next(:, 1));
end
given = phstat.face_lists(S, 'sign', true);
if ~isempty(rings) && ~isempty(given)
    given = cellfun(@(part) phstat.numbers(name, 'S.faces.sign', part, 'vector'), given, 'UniformOutput', false);
    signs = vertcat(given{:});
    phstat.same_length(name, 'S.faces.sign', numel(signs), numel(rings), 'faces');
end
end
