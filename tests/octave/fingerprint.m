function digest = fingerprint()
%FINGERPRINT   A hash of results from every vectorised kernel.
%   Weights are whole numbers, on which the distance kernel is exact with and without fused multiplications.

rng(1);
W = round(1e4 * modular_networks(90, 3, 36));
W = min(W, permute(W, [2 1 3]));
L = WS_pdist2(W);
[Wb, Wd] = WS_decompose(W);
beta = PH_betti(W, -1e4:37:1e4);
X = rand(600, 3);
S = PH_rips(X, 2, 0.17);
[g, c, h] = Hodge_decompose(S{2, 2}, PH_boundary(S));
P = PH_persistence(X(1:150, :), 2);
labels = (1:36)' > 12;
tests = [WS_test(W, labels, 'Permutations', 3000, 'Null', 'both'), ...
         WS_test(W, labels, 'Permutations', 3000, 'Statistic', 'spread', 'Distance', 'rank')];
found = WS_localize(W, labels, 'Permutations', 300, 'By', 'subnetwork');
screened = WS_localize(W, labels, 'Permutations', 300, 'Null', 'both');
sublevel = [PH_morse(reshape(X(1:1728), 12, 12, 12)); PH_morse(X); PH_alpha(X)];
parts = {tests.statistic, tests.count, found.statistic, found.count, found.se, sublevel{:}, WS_pdist(W, 'linkage'), ...
         L.D01, Wb, Wd, beta.one, WS_transpositions(sqrt(L.D01), 12, 24, 1e5, 100), S{:}, g, c, h, P{:}, ...
         screened.count, screened.uncorrected, PH_pdist(P(2:3)), PH_pdist(P(2:3), Inf), randcorr(40), WS_kmeans(W, 3)};
values = cellfun(@(part) part(:)', parts, 'UniformOutput', false);
digest = hash('md5', char(typecast([values{:}], 'uint8')));
end
