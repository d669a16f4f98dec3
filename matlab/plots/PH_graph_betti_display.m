function varargout = PH_graph_betti_display(varargin)
%PH_GRAPH_BETTI_DISPLAY   Draw the Betti curves of two groups of networks.
%   PH_GRAPH_BETTI_DISPLAY(CON_I, CON_J, THRESHOLDS) draws every network's curves
%   in a new figure, with the mean of CON_I in red and that of CON_J in blue.
%   THRESHOLDS defaults as in PH_BETTI, over both groups.
%
%   [BETA_I, BETA_J, T] = PH_GRAPH_BETTI_DISPLAY(...) returns the curves, as from
%   PH_BETTI with one row for each network, and the thresholds.
%
%   Example:
%     a = cat(3, randcorr(15), randcorr(15), randcorr(15));
%     PH_graph_betti_display(a, 0.5 * a + 0.2, -1:0.05:1);
%
%   See also PH_BETTI, PH_BETTI_TEST, PH_BETTI_DISPLAY.

name = 'PH_graph_betti_display';
[groups{1:2}, thresholds] = phstat.padded(name, varargin, 2, nargout, 3);
filled = find(~cellfun('isempty', groups));
if isempty(thresholds) && ~isempty(filled)
    thresholds = phstat.default_thresholds(name, groups{filled});
end
[t, order] = sort(phstat.numbers(name, 'thresholds', thresholds, 'vector', 'infinite'));
beta = repmat(struct('zero', zeros(0, numel(t)), 'one', zeros(0, numel(t))), 1, 2);
for group = filled
    beta(group) = phstat.call_as(name, 'PH_betti', groups{group}, thresholds);
end

colors = phstat.palette();
phstat.canvas(600, 560);
kinds = {'zero', 'one'};
corners = {'northwest', 'northeast'};
for k = 1:2
    subplot(2, 1, k);
    means = cell(1, 2);
    for group = filled
        phstat.curves(t, beta(group).(kinds{k})(:, order), 'Color', 0.7 + 0.3 * colors.series(group, :), ...
                      'Tag', 'networks');
    end
    for group = filled
        means{group} = phstat.curves(t, mean(beta(group).(kinds{k})(:, order), 1), ...
                                     'Color', colors.series(group, :), 'LineWidth', 2.5, 'Tag', 'mean');
    end
    phstat.betti_axes(k, t, vertcat(beta.(kinds{k})));
    phstat.key(means, {'group 1', 'group 2'}, 'Location', corners{k});
end
varargout = {beta(1), beta(2), thresholds};
varargout = varargout(1:nargout);
end
