function p = online_pvalues(stat, observed, varargin)
%ONLINE_PVALUES   The p-value as draws accumulate.
%   P = ONLINE_PVALUES(STAT, OBSERVED) takes one sequence of draws in each column
%   of STAT. P(i,:) is the share of the first i rows at or beyond OBSERVED: in
%   the right tail if OBSERVED is at least the column's mean, else in the left.
%   OBSERVED is one value, or one for each column. A row vector with one observed
%   value is one sequence, and gives a column.
%
%   P = ONLINE_PVALUES(..., 'Tail', 'right') or 'left' fixes the tail. Do so for a
%   test: a tail chosen from the data doubles the rate of false positives, and the
%   test of the ratio statistic is right-tailed.
%
%   Where figures can be shown, P is drawn against the number of draws.
%
%   Example:
%     p = online_pvalues(randn(5000, 1), 1.64);
%     p(end)
%
%   See also WS_TRANSPOSITIONS, PHSTAT_CONFIG.

phstat_check.required('online_pvalues', nargin, 'stat', 'observed');
p = phstat_mex('online_pvalues', nargout, stat, observed, varargin{:});
if phstat_host.draws() && ~isempty(p)
    shown = unique(round(linspace(1, size(p, 1), 5000)))';
    phstat_draw.canvas('online_pvalues', [], [600 420]);
    plot(shown, p(shown, :), 'LineWidth', 1.5);
    phstat_draw.dress('Number of permutations', 'p-value');
end
end
