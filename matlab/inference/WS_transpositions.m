function [stat, elapsed] = WS_transpositions(D, n1, n2, nTrans, permNo, varargin)
%WS_TRANSPOSITIONS   Null distribution of the ratio statistic, by transpositions.
%   [STAT, ELAPSED] = WS_TRANSPOSITIONS(D, N1, N2, NTRANS, PERMNO) draws NTRANS
%   values of WS_RATIO. Entries 1, PERMNO+1, ... follow a fresh permutation of
%   the subjects, and each other entry one swap between the groups. ELAPSED is
%   the time of each draw in seconds. The seed comes from RAND, or from the
%   option 'Seed'.
%
%   A draw on the observed split equals WS_RATIO exactly, so the p-value is
%   mean(STAT >= observed). Successive draws are correlated; WS_TEST gives an
%   interval that holds.
%
%   Example:
%     x = [1 2 3 7 8]';
%     D = abs(x - x');
%     p = mean(WS_transpositions(D, 3, 2, 1e5, 1000) >= WS_ratio(D, 3, 2))
%
%   See also WS_TEST, WS_RATIO, ONLINE_PVALUES, PLOT_DISTRIBUTION.

phstat_check.required('WS_transpositions', nargin, 'D', 'n1', 'n2', 'nTrans', 'permNo');
[stat, elapsed] = phstat_mex('WS_transpositions', nargout, D, n1, n2, nTrans, permNo, varargin{:});
end
