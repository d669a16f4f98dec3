function R = WS_localize(W, labels, varargin)
%WS_LOCALIZE   Find the edges, nodes, cycles or subnetworks in which groups differ.
%   R = WS_LOCALIZE(W, LABELS) fits a linear model to each edge of a stack, and
%   controls the family-wise error by the largest score of each draw.
%   R = WS_LOCALIZE(CON_I, CON_J) takes two stacks, and R = WS_LOCALIZE(S, FORMULA) a
%   study as in WS_TEST; the formula may start with 1, for the mean. These have a row
%   for each feature:
%
%     R.statistic    t for one predictor column, positive where the later group or a
%                    larger predictor has larger values; F for several (R.measure)
%     R.score        what is compared with the null; 0 in a tail not asked for
%     R.p            the p-value that controls the family-wise error
%     R.uncorrected  the p-value against the feature's own scores
%     R.q            those adjusted for the false discovery rate
%     R.R2           the partial R-squared, as an effect size
%     R.effect       for one predictor column, its coefficient: the later group less
%                    the earlier, the slope, or the mean
%     R.se, R.interval  its CR2 standard error and 95% interval, which allow for
%                    unequal spreads and for blocks, but not for picking the largest
%     R.count, R.uncorrected_count  the extreme ones among R.draws
%     R.component    with 'Threshold', the edge's subnetwork: 1 is the largest, 0 none
%     R.edges        [i j] of each edge, cycle's death edge, or pair of R.system_names
%     R.cycles       the nodes of each cycle
%
%   R = WS_LOCALIZE(..., 'By', KIND) chooses the features:
%
%     'edge'        The edge weights, in lexicographic order. This is the default.
%     'node'        Each node's strongest edge, at which it is cut off.
%     'cycle'       The weakest edge of each of WS_CYCLES of the mean network.
%     'subnetwork'  With 'Threshold', h, an edge scores the number of edges in its
%                   component of {statistic > h}. Without it, that number to the
%                   power 0.4, times h^3, is integrated exactly over all h up to the
%                   edge's statistic; 'Exponents' sets [0.4 3]. A p-value then speaks
%                   for the subnetwork, not for each of its edges.
%     'system'      With 'Systems', a label for each region: the mean weight within
%                   each system and between each two.
%     'column'      W has a row for each subject and any features as columns.
%
%   R = WS_LOCALIZE(W, [], 'Predictor', 'mean') tests whether each mean is zero, by
%   sign flips. That needs values which lie symmetrically, such as differences.
%
%   'Tail' is 'both' (default), 'right' or 'left'. The options 'Covariates',
%   'Predictor', 'Null', 'Blocks', 'Within', 'Strata', 'Permutations' (default 1e4),
%   'Seed' and 'Shard' are those of WS_TEST. Use 'Null', 'both' unless the spreads are
%   known to be equal; R.permute and R.flip then hold the p-values of each. A feature
%   that is the same in all subjects has the statistic 0 and p = 1.
%
%   Example:
%     W = randn(12, 12, 30);
%     W(1:4, 1:4, 16:30) = W(1:4, 1:4, 16:30) + 1.5;
%     R = WS_localize(W + permute(W, [2 1 3]), (1:30) > 15, 'By', 'subnetwork');
%     WS_report(R)
%
%   See also WS_LOCALIZE_DISPLAY, WS_REPORT, WS_TEST, WS_CYCLES.

phstat_check.required('WS_localize', nargin, 'W', 'labels');
R = phstat_mex('WS_localize', nargout, W, labels, varargin{:});
end
