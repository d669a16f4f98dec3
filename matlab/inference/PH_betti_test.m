function varargout = PH_betti_test(varargin)
%PH_BETTI_TEST   Rank-sum test on the areas under Betti curves.
%   R = PH_BETTI_TEST(CON_I, CON_J, THRESHOLDS) compares two stacks of networks.
%   R.zero and R.one are two-sided p-values for components and for cycles.
%   R.area_zero and R.area_one are the trapezoidal areas over the sorted
%   thresholds, for the networks of CON_I followed by those of CON_J. THRESHOLDS
%   defaults as in PH_BETTI, over both groups.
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

if nargin == 2 || (nargin > 2 && phstat.istext(varargin{3}))
    varargin = [varargin(1:2), {phstat.default_thresholds('PH_betti_test', varargin{1:2})}, varargin(3:end)];
end
[varargout{1:max(nargout, 1)}] = phstat_mex('PH_betti_test', varargin{:});
end
