function varargout = PH_betti_display(varargin)
%PH_BETTI_DISPLAY   Draw Betti curves.
%   PH_BETTI_DISPLAY(BETA, THRESHOLDS) draws BETA.zero above BETA.one, from
%   PH_BETTI, in a new figure: one curve for each network.
%
%   Example:
%     t = -1:0.05:1;
%     PH_betti_display(PH_betti(randcorr(20), t), t)
%
%   See also PH_BETTI, PH_GRAPH_BETTI_DISPLAY.

name = 'PH_betti_display';
[beta, thresholds] = phstat.padded(name, varargin, 2, nargout, 0);
[t, order] = sort(phstat.numbers(name, 'thresholds', thresholds, 'vector', 'infinite'));
[curves{1:2}] = phstat.fields(name, 'beta', beta, 'zero', 'one');
for k = 1:2
    curves{k} = phstat.numbers(name, 'beta', curves{k}, 'matrix');
    if iscolumn(curves{k}) && numel(t) ~= 1
        curves{k} = curves{k}';
    end
    phstat.same_length(name, 'each curve of beta', size(curves{k}, 2), numel(t), 'thresholds');
end
colors = phstat.palette();
phstat.canvas(600, 560);
for k = 1:2
    subplot(2, 1, k);
    phstat.curves(t, curves{k}(:, order), 'Color', colors.blue, 'LineWidth', 2, 'Tag', sprintf('beta%d', k - 1));
    phstat.betti_axes(k, t, curves{k});
end
varargout = {};
end
