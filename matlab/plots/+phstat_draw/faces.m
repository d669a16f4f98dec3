function faces(nodes, rings, signs)
%FACES   One tinted patch for the faces of each orientation, with a legend.

tints = [1 0.86 0.82; 0.82 0.89 1];
labels = {'positive', 'negative'};
handles = cell(1, 2);
for k = 1:2
    own = rings((signs >= 0) == (k == 1));
    if isempty(own)
        continue
    end
    faces = NaN(numel(own), max(cellfun('length', own)));
    for face = 1:numel(own)
        faces(face, 1:numel(own{face})) = own{face};
    end
    handles{k} = patch('Vertices', nodes, 'Faces', faces, 'FaceColor', tints(k, :), 'EdgeColor', 'none', ...
                       'Tag', labels{k});
end
if ~isempty(rings)
    % Room for the legend, below the nodes.
    phstat_draw.frame([nodes; nodes - [0, 0.13 * max(max(nodes, [], 1) - min(nodes, [], 1))]], 0);
end
phstat_draw.key(handles, strcat(labels, ' face'), 'Location', 'south', 'Orientation', 'horizontal', ...
                'AutoUpdate', 'off');
end
