function [short, long] = symbol(R)
%SYMBOL   A short and a long name for the statistic of a result of WS_TEST or WS_COVARIANCE_TEST.

names = {'ratio', 'Ratio', 'Between-group over within-group distance'
         'F', 'F', 'Pseudo-F'
         'Welch', 'W', 'Welch''s statistic'
         'spread', 'F', 'F of the distances to the centroids'
         'D01', 'D01', 'Squared distance between the two networks'};
measure = phstat_report.field(R, 'measure', 'ratio');
if ~ischar(measure) || ~isrow(measure)
    measure = 'statistic';
end
% A statistic that is not listed goes by its own name.
names(end + 1, :) = {measure};
row = find(strcmp(measure, names(:, 1)), 1);
[short, long] = names{row, 2:3};
end
