function R = group_test(file, variable, n1, n2)
%GROUP_TEST   Compare two groups of networks from a MAT-file, as group_test.c does.
%   GROUP_TEST(FILE, VARIABLE, N1, N2) reads a stack of networks or a matrix of
%   distances. The first N1 subjects are one group, and the next N2 (by default
%   all the rest) are the other.

saved = load(file, variable);
D = saved.(variable);
if ~ismatrix(D)
    L = WS_pdist2(D);
    D = L.D01;
end
if nargin < 4
    n2 = size(D, 1) - n1;
end
R = WS_test(D(1:n1 + n2, 1:n1 + n2), [ones(1, n1), 2 * ones(1, n2)], 'Seed', 1, 'Permutations', 2e7);
fprintf('ratio %.15g\np %.6g\n', R.statistic, R.p);
end
