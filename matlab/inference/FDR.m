function varargout = FDR(varargin)
%FDR   Benjamini-Hochberg threshold for the false discovery rate.
%   T = FDR(P, Q) is the largest of the m sorted finite p-values with
%   P(i) <= i*Q/m, or 0 if there is none. The tests with P <= T are significant.
%   It prints a summary and, where figures can be shown, draws the sorted
%   p-values with the lines for Q = 0.05 and 0.01.
%
%   [T, INFO] = FDR(P, Q) also gives INFO.tests, INFO.significant and INFO.sorted.
%
%   Example:
%     t = FDR([0.001 0.008 0.039 0.041 0.6], 0.05)
%
%   See also EC_T_SQUARE, WS_TEST, PHSTAT_CONFIG.

[varargout{1:max(nargout, 2)}] = phstat_mex('FDR', varargin{:});
[threshold, info] = varargout{:};
fprintf('FDR: %d tests, q = %g, threshold = %g, %d significant\n', ...
        info.tests, full(varargin{2}), threshold, info.significant);
if phstat.draws() && info.tests > 0
    colors = phstat.palette();
    phstat.canvas(600, 420);
    plot((1:info.tests)', info.sorted, '.-', 'Color', colors.ink, 'MarkerSize', 10);
    line([0 info.tests], [0 0.05], 'Color', colors.red, 'LineStyle', '--', 'LineWidth', 1.5);
    line([0 info.tests], [0 0.01], 'Color', colors.blue, 'LineStyle', ':', 'LineWidth', 1.5);
    phstat.dress('Rank', 'p-value');
    legend({'p-values', 'q = 0.05', 'q = 0.01'}, 'Location', 'northwest');
end
end
