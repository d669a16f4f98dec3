function R = WS_test(D, labels, varargin)
%WS_TEST   Permutation test for topological differences between groups.
%   R = WS_TEST(CON_I, CON_J) compares two stacks of networks by the ratio of
%   between-group to within-group distance, on D01 of WS_PDIST2.
%
%   R = WS_TEST(D, LABELS) takes a distance matrix (or a stack) and one label for
%   each subject, as numbers or a cell of strings: two or more groups.
%
%     R.statistic  the observed ratio
%     R.p          count/draws if exact, else (count+1)/(draws+1)
%     R.exact      1 if all relabellings were enumerated
%     R.count      relabellings with at least the observed ratio, ties included
%     R.draws      relabellings examined; random ones are independent
%     R.ci         95% interval for the exact p-value (Clopper-Pearson)
%     R.histogram  edges and counts of the null; the end bins are open-ended
%
%   R = WS_TEST(..., NAME, VALUE) sets options:
%
%     'Permutations'  Draws; default 1e6. If there are no more distinct
%                     relabellings than this, all are enumerated.
%     'Strata'        One label for each subject: sites, or pairs. Group labels
%                     move only within a stratum.
%     'Seed'          A whole number. By default it is drawn from RAND.
%     'Shard'         [i n] does part i of n. With one seed, the count, draws and
%                     histogram counts of the parts add up to the whole run.
%
%   Example:
%     a = arrayfun(@(k) randcorr(10), 1:6, 'UniformOutput', false);
%     b = arrayfun(@(k) randcorr(10) + 0.1, 1:7, 'UniformOutput', false);
%     R = WS_test(a, b);
%     R.p
%
%   See also WS_TEST_DISPLAY, WS_PDIST2, WS_TRANSPOSITIONS, PH_BETTI_TEST.

phstat_check.required('WS_test', nargin, 'D', 'labels');
R = phstat_mex('WS_test', nargout, D, labels, varargin{:});
end
