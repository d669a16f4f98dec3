function [t, info] = FDR(p, q, varargin)
%FDR   Benjamini-Hochberg threshold for the false discovery rate.
%   T = FDR(P, Q) is the largest of the m sorted finite p-values with
%   P(i) <= i*Q/m, or 0 if there is none. The tests with P <= T are significant.
%   It prints a summary and, where figures can be shown, draws the sorted
%   p-values with the lines for Q = 0.05 and 0.01.
%
%   [T, INFO] = FDR(P, Q) also gives INFO.tests, INFO.significant, INFO.sorted,
%   and INFO.q, the adjusted p-values in the shape of P.
%
%   Example:
%     t = FDR([0.001 0.008 0.039 0.041 0.6], 0.05)
%
%   See also EC_T_SQUARE, WS_TEST, PHSTAT_CONFIG.

phstat_check.required('FDR', nargin, 'p', 'q');
% The summary needs all of INFO but the adjusted p-values.
[t, info] = phstat_mex('FDR', 2, p, q, varargin{:}, 'Adjusted', nargout > 1);
fprintf('FDR: %d tests, q = %g, threshold = %g, %d significant\n', info.tests, full(q), t, info.significant);
if phstat_host.draws() && info.tests > 0
    phstat_draw.sorted_p_values(info.sorted, info.significant);
end
end
