function [texts, key] = distance(name, R)
%DISTANCE   The distance of a result of WS_TEST in words, as a cell of one text; empty if the user gave the distances.
%   KEY is its name as an option.

known = {'D01', 'D01, the squared Wasserstein distance between the births and between the deaths'
         'D0', 'D0, the squared Wasserstein distance between the births'
         'D1', 'D1, the squared Wasserstein distance between the deaths'
         'rank', 'rank, the squared Wasserstein distance between the networks of edge ranks'
         'linkage', 'linkage, the squared largest difference between the single-linkage matrices'
         'edges', 'edges, the squared Euclidean distance between the edge weights'};
texts = phstat_report.texts(name, R, 'distance');
key = [texts{:}];
if any(strcmp(key, known(:, 1)))
    texts = known(strcmp(key, known(:, 1)), 2);
elseif isempty(key) && isfield(R, 'distance') && isfield(R, 'formula')
    texts = {'the squared Euclidean distance between the measures'};
end
end
