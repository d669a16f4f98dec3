function varargout = WS_test_display(varargin)
%WS_TEST_DISPLAY   Draw the outcome of a permutation test.
%   WS_TEST_DISPLAY(R) shows the null histogram of a result of WS_TEST in a new
%   figure, with the observed statistic as a red dashed line, and the p-value.
%
%   Example:
%     x = [randn(8, 1); randn(8, 1) + 1];
%     WS_test_display(WS_test(abs(x - x'), [zeros(1, 8), ones(1, 8)]))
%
%   See also WS_TEST, PLOT_DISTRIBUTION.

name = 'WS_test_display';
R = phstat.padded(name, varargin, 1, nargout, 0);
[null, ci, values{1:4}] = phstat.fields(name, 'R', R, 'histogram', 'ci', 'statistic', 'p', 'draws', 'exact');
values = cellfun(@(value) phstat.numbers(name, 'a field of R', value, 'scalar', 'any'), values);
[edges, counts] = phstat.fields(name, 'R.histogram', null, 'edges', 'counts');
[edges, counts] = deal(phstat.numbers(name, 'edges', edges, 'vector'), ...
                       phstat.numbers(name, 'counts', counts, 'vector'));
phstat.same_length(name, 'R.histogram.counts', numel(counts), numel(edges) - 1, 'bins');
phstat.canvas(640, 440);
phstat.histogram_bars(edges, counts / max(sum(counts), 1), values(1), [0.6 0.72 0.9]);
set(gca(), 'YLim', [1 1.15] .* get(gca(), 'YLim'));
xlabel('Between-group over within-group distance');
if values(4) == 1
    title(sprintf('p = %.4g (exact, %d relabellings)', values(2:3)));
else
    title(sprintf('p = %.3g (95%% interval %.3g to %.3g)', values(2), phstat.numbers(name, 'R.ci', ci, 2)));
end
phstat.key({findobj(gca(), 'Tag', 'histogram'), findobj(gca(), 'Tag', 'observed')}, ...
           {'null distribution', sprintf('observed %.4g', values(1))}, ...
           'Location', 'north', 'Orientation', 'horizontal');
varargout = {};
end
