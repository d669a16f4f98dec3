function R = WS_test(D, labels, varargin)
%WS_TEST   Permutation test for topological differences between groups.
%   R = WS_TEST(CON_I, CON_J) compares two stacks of networks by the ratio of
%   between-group to within-group distance, on D01 of WS_PDIST2.
%
%   R = WS_TEST(D, LABELS) takes squared distances, as a matrix or a condensed vector,
%   or a stack, and one label for each subject: two or more groups. Labels may be
%   numbers, logicals, texts or a categorical. WS_REPORT(R) prints the result.
%
%   R = WS_TEST(S, FORMULA) takes a study from WS_STUDY. The first term is tested and
%   the others are covariates: 'group + age + factor(site)'. A term is a column,
%   factor(column), column^2, or a:b, which brings a and b too. Text is a factor, and
%   so is a tested column with two values. Rows that lack a value are left out, and
%   R.excluded has their ids. The defaults are then F and 'Null', 'both'; repeated ids
%   are blocks; and 'Blocks', 'Within' and 'Strata' take names of columns.
%   'Reference' is the group that the others are set against, and 'Rows' a mask.
%   Measures are compared by their Euclidean distance.
%
%     R.statistic  the observed statistic
%     R.p          count/draws if exact, else (count+1)/(draws+1)
%     R.exact      1 if all draws were enumerated
%     R.count      draws with at least the observed statistic, ties included
%     R.draws      draws examined; random ones are independent
%     R.ci         95% interval for the exact p-value (Clopper-Pearson)
%     R.histogram  edges and counts of the null; the end bins are open-ended
%     R.permute, R.flip  with 'Null', 'both', those fields for each null; else []
%     R.R2         the share of all variance that the predictor explains
%     R.partial_R2 its share of what the covariates leave; R.omega2 is that less
%                  what chance gives, and can be negative
%     R.df         the degrees of freedom of the predictor and of the residual
%     R.spread     each group's variance around its centroid; NaN for a group of one
%     R.level      for networks, the share of the distances that is mean weight
%     R.groups, R.sizes, R.people (the blocks of each group), R.seed, R.shard, R.run,
%     R.method, R.measure (the statistic's name), R.null, R.predictor, R.distance
%
%   R = WS_TEST(..., NAME, VALUE) sets options. These describe the study, and mean
%   the same in WS_LOCALIZE:
%
%     'Covariates'    An n x c matrix, a cell or struct of columns, or a table; text
%                     columns are factors. Leave out subjects with gaps.
%     'Predictor'     'continuous' if LABELS holds numbers such as age, n x q.
%     'Null'          'permute' (default) exchanges subjects, and assumes equal
%                     spreads. 'flip' gives residuals random signs, and does not.
%                     'both' takes the larger p-value, and is the safe choice.
%     'Blocks'        Labels of rows that belong together: one person's scans, or a
%                     family. They move together, or share a sign.
%     'Within'        The person of each row, for a comparison within people: paired
%                     conditions, time, or group x time. Visits may be missed.
%     'Strata'        Labels, or several columns of them: sites, or pairs. Subjects
%                     are exchanged only within a stratum, and F is adjusted for it.
%     'Permutations'  Draws; default 1e6 for groups alone, else 1e4. If there are no
%                     more distinct draws than this, all are enumerated.
%     'Seed'          A whole number. By default it is drawn from RAND.
%     'Shard'         [i n] does part i of n, for WS_MERGE. All parts need one seed.
%
%   Flips alone are used where no permutation is valid: with 'Within', if the
%   predictor varies within blocks, and for blocks of unequal size with covariates or
%   a continuous predictor. These options choose the test:
%
%     'Statistic'     'ratio': any difference; the default for groups alone that are
%                     permuted. 'F': a shift; the default otherwise, and for blocks
%                     of unequal size. For groups alone that are permuted there are
%                     also 'Welch', a shift where spreads may differ, and 'spread'.
%     'Distance'      For networks, one of WS_PDIST. The default, 'D01', is mostly
%                     mean weight; 'rank' and 'linkage' see topology.
%     'Squared'       false if D holds plain distances, as from WS_DISTANCE or
%                     PH_PDIST. The ratio takes D as it is.
%     'Pairwise'      true adds R.pairwise.p and R.pairwise.holm, the raw and the
%                     adjusted p-values of all pairs of groups.
%
%   Example:
%     W = arrayfun(@(k) randcorr(10) + 0.1 * (k > 6), 1:13, 'UniformOutput', false);
%     age = 20 + 30 * rand(13, 1);
%     WS_report(WS_test(W, (1:13) > 6, 'Covariates', age, 'Null', 'both'))
%
%   See also WS_STUDY, WS_REPORT, WS_LOCALIZE, WS_TEST_DISPLAY, WS_PDIST, WS_MERGE, PH_BETTI_TEST.

phstat_check.required('WS_test', nargin, 'D', 'labels');
R = phstat_mex('WS_test', nargout, D, labels, varargin{:});
end
