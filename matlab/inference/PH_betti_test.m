function R = PH_betti_test(con_i, con_j, thresholds, varargin)
%PH_BETTI_TEST   Rank-sum test on the areas under Betti curves.
%   R = PH_BETTI_TEST(CON_I, CON_J, THRESHOLDS) compares two stacks of networks.
%   R.zero and R.one are two-sided p-values for components and for cycles.
%   R.area_zero and R.area_one are the trapezoidal areas over the sorted
%   thresholds, for the networks of CON_I followed by those of CON_J.
%
%   Without THRESHOLDS it steps by 0.01, as PH_BETTI does, where that gives from 3
%   to 1e5 thresholds. At any other scale it takes the exact areas between the
%   lightest and the heaviest edge.
%
%   R = PH_BETTI_TEST(W, LABELS, THRESHOLDS) takes one stack, and labels that form
%   two groups. The areas are then in the order of W.
%
%   R = PH_BETTI_TEST(..., 'Method', M) chooses the null distribution: 'exact'
%   (also under ties), 'asymptotic' (corrected for ties and continuity), or
%   'auto', the default: exact if the smaller group has at most 8 networks.
%   R.exact tells which was used.
%
%   Example:
%     a = arrayfun(@(k) randcorr(10), 1:6, 'UniformOutput', false);
%     b = arrayfun(@(k) randcorr(10) + 0.1, 1:7, 'UniformOutput', false);
%     R = PH_betti_test(a, b, -1:0.05:1)
%
%   See also PH_BETTI, PH_GRAPH_BETTI_DISPLAY, WS_TEST.

phstat_check.required('PH_betti_test', nargin, 'con_i', 'con_j');
if nargin < 3
    thresholds = [];
end
R = phstat_mex('PH_betti_test', nargout, con_i, con_j, thresholds, varargin{:});
end
