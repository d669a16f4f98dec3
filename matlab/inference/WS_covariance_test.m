function R = WS_covariance_test(X, labels, varargin)
%WS_COVARIANCE_TEST   Compare the structural covariance networks of two groups.
%   R = WS_COVARIANCE_TEST(X, LABELS) takes a row of X for each subject and a column
%   for each region, such as cortical thickness. X is replaced by its residuals on
%   the groups and covariates. Each group has one network, the correlations across
%   its subjects, and the statistic is D01 between the two. Each draw permutes the
%   rows, fits any covariates again, and builds both networks again. Outlying
%   subjects in one group alone look like a difference, and draw a warning.
%
%   R has the fields of WS_TEST from statistic to histogram, and groups, sizes, seed,
%   method and measure. R.zero and R.one hold the same test on D0 and on D1, and R.networks
%   the two matrices, as pages.
%
%   The options 'Covariates', 'Strata', 'Blocks', 'Permutations' (default 1e4),
%   'Seed' and 'Shard' are those of WS_TEST.
%
%   R = WS_COVARIANCE_TEST(S, FORMULA) takes a study of measures, as in WS_TEST.
%
%   Do not pass leave-one-out networks to WS_TEST in its place. They are not
%   independent subjects, and that test then rejects nearly every true null.
%
%   Example:
%     X = [randn(20, 8); randn(20, 8) + randn(20, 1)];
%     WS_report(WS_covariance_test(X, (1:40) > 20))
%
%   See also WS_TEST, WS_REPORT, WS_TEST_DISPLAY.

phstat_check.required('WS_covariance_test', nargin, 'X', 'labels');
R = phstat_mex('WS_covariance_test', nargout, X, labels, varargin{:});
end
