function scale(pattern)
%SCALE   Time and extra memory of large jobs that have no peer; only the groups that match PATTERN, if given.

phstat_config('Progress', false);
for group = {@inference, @studies, @cohorts, @networks, @complexes, @flows, @persistence, @clouds}
    if nargin == 0 || ~isempty(regexp(func2str(group{1}), pattern, 'once'))
        rng(1);
        group{1}();
    end
end
end

function row(label, work, outputs)
[seconds, megabytes] = measure(work, outputs);
fprintf('%-72s %8.3f s %7.0f MB\n', label, seconds, megabytes);
end

function D = subjects(count)
X = randn(count, 20);
D = sum((permute(X, [1 3 2]) - permute(X, [3 1 2])).^2, 3);
end

function inference()
[small, large] = deal(subjects(27), subjects(151));
row('WS_test, all 17,383,860 splits of 12 + 15', @() WS_test(small, (1:27) > 12, 'Permutations', 2e7), 1);
row('WS_test, 153 exact tests of 10 + 10', @() arrayfun(@(k) WS_test(small(1:20, 1:20), (1:20) > 10), 1:153), 1);
row('WS_test, 1e7 draws of 50 + 101', @() WS_test(large, (1:151) > 50, 'Permutations', 1e7), 1);
row('WS_transpositions, 1e7 draws of 50 + 101', @() WS_transpositions(large, 50, 101, 1e7, 1000), 1);
row('WS_test, 1e9 draws of 20 + 20', @() WS_test(large(1:40, 1:40), (1:40) > 20, 'Permutations', 1e9), 1);
for mode = {'equal', 'different'}
    call = sprintf('clustering_comparions(50, 0.3, 60, 5, ''%s'')', mode{1});
    row(call, @() evalc(call), 1);
end
end

function studies()
x = randn(1e4, 1);
D = (x - x').^2;
row('WS_test, 10,000 subjects (800 MB), five covariates, 1,000 draws', ...
    @() WS_test(D, mod(1:1e4, 2), 'Covariates', randn(1e4, 5), 'Permutations', 1000), 1);
clear('D');
W = rand(400, 400, 1000) .* triu(ones(400));
row('WS_localize, 1,000 networks of 400 nodes (1,280 MB), 10,000 draws', @() WS_localize(W, mod(1:1000, 2)), 1);
end

function cohorts()
W = vec2adj(randn(2052, 50403));
model = {rand(2052, 1) > 0.45, 'Covariates', {randn(2052, 1), rand(2052, 1) > 0.5, ...
                                              cellstr(num2str(randi(28, 2052, 1)))}};
row('WS_localize, 2,052 networks of 318 nodes, age, sex and 28 sites, 10,000 draws', @() WS_localize(W, model{:}), 1);
W = vec2adj(randn(100, 499500));
row('WS_localize, threshold-free subnetworks, 100 networks of 1,000 nodes, 200 draws', ...
    @() WS_localize(W, mod(1:100, 2), 'By', 'subnetwork', 'Permutations', 200), 1);
W = vec2adj(randn(40, 79800));
row('WS_node_attack, 40 networks of 400 nodes', @() WS_node_attack(W, mod(1:40, 2)), 1);
end

function clouds()
for columns = 2:3
    X = rand(1e6, columns);
    row(sprintf('PH_alpha, 1e6 points of %d coordinates', columns), @() PH_alpha(X), 1);
end
bars = @(count) rand(count, 1) + [zeros(count, 1), -0.05 * log(rand(count, 1))];
row('PH_wasserstein, 12,000 bars, maximum norm', @() PH_wasserstein(bars(12000), bars(12000), 2, 'Ground', Inf), 1);
row('PH_wasserstein, 40,000 bars of dimension 0', @() PH_wasserstein([0 1] .* rand(4e4, 1), [0 1] .* rand(4e4, 1)), 1);
end

function networks()
W = rand(379, 379, 400) .* triu(ones(379));
row('WS_pdist2, 400 networks of 379 nodes (their values take 229 MB)', @() WS_pdist2(W), 1);
C = rand(25000, 'single');
for k = 1:25000
    C(k:end, k) = C(k, k:end)';
end
row('PH_betti, 25,000 nodes in single', @() PH_betti(C, 0:0.005:1), 2);
row('WS_decompose, the births of an empty sparse matrix of 1e6 nodes', @() WS_decompose(sparse(1e6, 1e6)), 1);
tree = sparse(ceil(rand(1, 999999) .* (1:999999)), 2:1e6, rand(1, 999999), 1e6, 1e6);
tree = tree + tree';
row('WS_decompose, nonzero edges, a tree of 1e6 nodes', @() WS_decompose(tree, 'Edges', 'nonzero'), 2);
end

function complexes()
for times = [1 10]
    X = rand(5000 * times, 3);
    radius = 0.13 / times^(1 / 3);
    count = @(S) sum(cellfun('size', S(:, 1), 1));
    row(sprintf('PH_rips, %d simplices', count(PH_rips(X, 3, radius))), @() PH_rips(X, 3, radius), 1);
    S = PH_rips(X(1:3000 * times, :), 3, radius);
    row(sprintf('PH_boundary and PH_boundary_betti, %d simplices', count(S)), ...
        @() PH_boundary_betti(PH_boundary(S)), 1);
    B = PH_boundary(S);
    row('  PH_hodge of these', @() PH_hodge(B), 1);
    H = PH_hodge(B);
    row('  PH_hodge_betti of these', @() PH_hodge_betti(H), 1);
    if times == 1
        shuffle = @(matrix, order) matrix(order, order);
        other = cellfun(@(matrix) shuffle(matrix, randperm(size(matrix, 1))), H, 'UniformOutput', false);
        row('  PH_hodge_betti of these, reordered', @() PH_hodge_betti(other), 1);
        H = cellfun(@(matrix) 0.7 * matrix, H, 'UniformOutput', false);
        row('  PH_hodge_betti of these, rescaled', @() PH_hodge_betti(H), 1);
    end
end
X = rand(1e5, 3);
row('PH_rips, 1e5 points in dimension 0', @() PH_rips(X, 0, 0.01), 1);
row('PH_rips, refusing 3000 points with k = 6, e = Inf', @() evalc('try, PH_rips(rand(3000, 3), 6, Inf); end'), 1);
end

function flows()
for times = [1 10]
    B = PH_boundary(PH_rips(rand(1e4 * times, 2), 2, 0.022 / sqrt(times)));
    x = randn(size(B{1}, 2), 1);
    row(sprintf('Hodge_decompose, %d triangles', size(B{2}, 2)), @() Hodge_decompose(x, B), 3);
    row('  with the triangle potential', @() Hodge_decompose(x, B), 5);
    row('  Hodge_diffusion to t = 5', @() Hodge_diffusion(x, B, 5), 1);
end
B = PH_boundary(Hodge_2Skeleton(ones(116)));
x = randn(6670, 100);
row('Hodge_decompose, 100 flows on 253,460 triangles, all five outputs', @() Hodge_decompose(x, B), 5);
end

function persistence()
X = rand(1e5, 3);
row('PH_persistence, 1e5 points to dimension 2 under a threshold', @() PH_persistence(X, 2, 'Threshold', 0.04), 1);
A = convn(randn(258, 258, 258), ones(3, 3, 3), 'valid');
row('PH_morse, a volume of 256^3', @() PH_morse(A), 1);
t = 2 * pi * rand(500, 1);
row('PH_persistence, a noisy loop of 500 points', ...
    @() PH_persistence([cos(t), sin(t)] + 0.05 * randn(500, 2), 1), 1);
row('  300 of them, to dimension 2', @() PH_persistence([cos(t(1:300)), sin(t(1:300))] + 0.05 * randn(300, ...
                                                                                                      2), 2), 1);
end
