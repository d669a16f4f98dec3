function [short, long] = symbol(R)
%SYMBOL   A short and a long name for the statistic of a result of WS_TEST or WS_COVARIANCE_TEST.

names = {'ratio of', 'Ratio', 'Between-group over within-group distance'
         'pseudo-F', 'F', 'Pseudo-F'
         'Welch', 'W', 'Welch''s statistic'
         'spread', 'F', 'F of the distances to the centroids'
         'covariance', 'D01', 'Squared distance between the two networks'};
row = 1;
if isfield(R, 'method') && ischar(R.method) && isrow(R.method)
    row = max([1; find(cellfun(@(words) ~isempty(strfind(R.method, words)), names(:, 1)))]);
end
[short, long] = names{row, 2:3};
end
