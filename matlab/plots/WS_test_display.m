function H = WS_test_display(R, varargin)
%WS_TEST_DISPLAY   Draw the outcome of a permutation test.
%   WS_TEST_DISPLAY(R) shows the null histogram of a result of WS_TEST or
%   WS_COVARIANCE_TEST in a new figure, with the observed statistic as a red
%   dashed line, and the p-value.
%   For a sampled test it gives the Monte Carlo error of that p-value: the range in
%   which the exact one lies with 95% confidence. More draws narrow it.
%
%   Options: 'Parent', the axes or figure to draw in. H holds the handles.
%
%   Example:
%     x = [randn(8, 1); randn(8, 1) + 1];
%     WS_test_display(WS_test(abs(x - x'), [zeros(1, 8), ones(1, 8)]))
%
%   See also WS_TEST, PLOT_DISTRIBUTION.

name = 'WS_test_display';
phstat_check.required(name, nargin, 'R');
options = phstat_check.options(name, {'Parent'}, varargin);
[null, ci, values{1:4}] = phstat_check.fields(name, 'R', R, 'histogram', 'ci', 'statistic', 'p', 'draws', 'exact');
values = cellfun(@(value) phstat_check.numbers(name, 'a field of R', value, 'scalar', 'any'), values);
[edges, counts] = phstat_check.fields(name, 'R.histogram', null, 'edges', 'counts');
[edges, counts] = deal(phstat_check.numbers(name, 'edges', edges, 'vector'), ...
                       phstat_check.numbers(name, 'counts', counts, 'vector'));
phstat_check.same_length(name, 'R.histogram.counts', numel(counts), numel(edges) - 1, 'bins');
view = phstat_draw.canvas(name, options.Parent, [640 440]);
drawn = phstat_draw.histogram_bars(edges, counts / max(sum(counts), 1), values(1), [0.6 0.72 0.9]);
[~, statistic] = phstat_report.symbol(R);
xlabel(statistic);
if values(4) == 1
    kinds = {'relabellings', 'sign flips', 'draws'};
    kind = kinds{max([1, find(strcmp(phstat_report.field(R, 'null', ''), {'permute', 'flip', 'both'}))])};
    title(sprintf('p = %.4g (exact, %d %s)', values(2:3), kind));
else
    title(sprintf('p = %.3g (%d draws; Monte Carlo 95%% interval %.2g to %.2g)', values(2:3), ...
                  phstat_check.numbers(name, 'R.ci', ci, 2)));
end
phstat_draw.key_above(drawn, {'null distribution', sprintf('observed %.4g', values(1))});
if nargout > 0
    H = phstat_draw.handles(view);
end
end
