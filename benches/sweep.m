function sweep(pattern)
%SWEEP   How the time and memory of every computing function grow when its input is ten times as large.
%   Each function that matches PATTERN runs with each count of outputs. The column "needs" is the growth of the work
%   that the job itself takes. A row is marked where time or memory grows three times faster, and is not tiny.

phstat_config('Progress', false);
fprintf('%-46s %4s %9s %9s %6s %8s %8s %6s %6s\n', '', 'outs', 's', 's at 10x', 'times', 'MB', 'at 10x', 'times', ...
        'needs');
for job = jobs()'
    [label, outputs, needs, make] = job{:};
    if nargin > 0 && isempty(regexp(label, pattern, 'once'))
        continue
    end
    rng(1);
    inputs = {make(1), make(10)};
    for count = outputs
        [seconds, megabytes] = cellfun(@(given) quietly(strtok(label, ','), given, count), inputs);
        growth = [seconds(2) / seconds(1), megabytes(2) / max(megabytes(1), 5)];
        is_steep = any(growth > 3 * needs & [seconds(2) > 0.2, megabytes(2) > 100]);
        fprintf('%-46s %4d %9.4f %9.4f %6.1f %8.0f %8.0f %6.1f %6d%s\n', label, count, seconds, growth(1), ...
                megabytes, growth(2), needs, repmat(' steep', 1, is_steep));
    end
end
end

function [seconds, megabytes] = quietly(name, inputs, count)
work = @() feval(name, inputs{:}); %#ok<NASGU>
evalc(sprintf('[seconds, megabytes] = measure(work, %d);', count));
end

function list = jobs()
% A name and what grows, the counts of outputs, the growth that the job needs, and the inputs at k times the size.
stack = @(k) networks(100, 20 * k);
halves = @(count) (1:count) > count / 2;
plane = @(k) PH_rips(rand(2000 * k, 2), 2, 0.04 / sqrt(k));
boundaries = @(k) PH_boundary(plane(k));
on_edges = @(B, rest) [{randn(size(B{1}, 2), 1), B}, rest];
bars = @(count) cumsum(rand(count, 2), 2);
groups = @(k) reshape(num2cell(networks(40, 20 * k), [1 2]), [], 4);
labels = @(k) {randi(5, 1e5 * k, 1), randi(5, 1e5 * k, 1)};
list = {'WS_decompose, networks', 1:2, 10, @(k) {stack(k)}
        'WS_decompose, nodes', 1:2, 100, @(k) {networks(200 * k, 1)}
        'WS_decompose, sparse nodes', 1, 10, @(k) {sparse_network(2e4 * k)}
        'WS_pdist2, networks', 1, 100, @(k) {stack(k)}
        'WS_distance, networks', 1, 100, @(k) {stack(k), stack(k), 3}
        'WS_register, nodes', 1:2, 100, @(k) {networks(100 * k, 1), networks(80 * k, 1)}
        'WS_mean, networks', 1:4, 10, @(k) {stack(k)}
        'WS_embed, networks', 1:2, 10, @(k) {stack(k)}
        'PH_betti, nodes', 1:2, 100, @(k) {networks(200 * k, 1)}
        'PH_betti, sparse nodes', 1:2, 10, @(k) {sparse_network(2e4 * k), 0:0.01:1}
        'adj2vec, networks', 1, 10, @(k) {stack(k)}
        'vec2adj, networks', 1, 10, @(k) {rand(20 * k, 4950)}
        'randcorr, nodes', 1, 1000, @(k) {100 * k}
        'WS_ratio, subjects', 1, 100, @(k) {distances(200 * k), 100 * k, 100 * k}
        'WS_transpositions, subjects', 1:2, 10, @(k) {distances(100 * k), 50 * k, 50 * k, 1e6, 1e4}
        'WS_test, subjects', 1, 100, @(k) {distances(100 * k), halves(100 * k), 'Permutations', 2e4}
        'WS_test, covariates', 1, 100, @(k) {distances(100 * k), halves(100 * k), 'Covariates', rand(100 * k, 2)}
        'WS_covariance_test, regions', 1, 100, @(k) {randn(40, 30 * k), halves(40), 'Permutations', 200}
        'WS_localize, networks', 1, 10, @(k) {stack(k), halves(20 * k), 'Permutations', 1000}
        'WS_localize, nodes', 1, 100, @(k) {networks(20 * k, 30), halves(30), 'By', 'subnetwork', 'Permutations', 500}
        'WS_node_attack, nodes', 1, 1000, @(k) {networks(15 * k, 20), halves(20)}
        'WS_cycles, nodes', 1:2, 300, @(k) {networks(30 * k, 1)}
        'WS_connectivity, subjects', 1:2, 10, @(k) {randn(200, 100, 10 * k)}
        'WS_states, windows', 1, 10, labels
        'PH_betti_test, networks', 1, 10, @(k) {stack(k), stack(k)}
        'online_pvalues, draws', 1, 10, @(k) {rand(1e6 * k, 1), 0.9}
        'FDR, tests', 1:2, 10, @(k) {rand(1e5 * k, 1), 0.05}
        'EC_t_square, thresholds', 1, 10, @(k) {rand(1e5 * k, 1), 1, 1, 20}
        'PH_rips, points', 1, 10, @(k) {rand(1e4 * k, 3), 2, 0.07 / k^(1 / 3)}
        'PH_rips, points in dimension 0', 1, 10, @(k) {rand(1e4 * k, 3), 0, 0.01}
        'PH_graph, points', 1, 100, @(k) {rand(300 * k, 3), 0.2}
        'PH_connectivity2simplex, nodes', 1, 100, @(k) {networks(200 * k, 1), 1 - 0.1 / k, 2}
        'Hodge_1Skeleton, sparse nodes', 1, 10, @(k) {sparse_network(2e4 * k)}
        'Hodge_2Skeleton, sparse nodes', 1, 10, @(k) {sparse_network(2e4 * k)}
        'PH_boundary, points', 1, 10, @(k) {plane(k)}
        'PH_boundary_betti, points', 1, 10, @(k) {boundaries(k)}
        'PH_hodge, points', 1, 10, @(k) {boundaries(k)}
        'PH_hodge_betti, points', 1, 10, @(k) {PH_hodge(boundaries(k))}
        'Hodge_laplacian, points', 1, 10, @(k) {boundaries(k)}
        'Hodge_vec, sparse nodes', 1, 10, @(k) {flow(2e4 * k)}
        'Hodge_decompose, points', 1:5, 30, @(k) on_edges(boundaries(k), {})
        'Hodge_diffusion, points', 1, 10, @(k) on_edges(boundaries(k), {2})
        'Hodge_harmonic, points and holes', 1, 300, @(k) {boundaries(k / 4)}
        'Hodge_mean, flows', 1:3, 10, @(k) {arrayfun(@(unused) full(flow(60)), 1:10 * k, 'UniformOutput', false)}
        'digraph2adj, nodes', 1, 100, @(k) {digraph(triu(sparse_network(300 * k)))}
        'edgeflow2digraph, edges', 1, 10, @(k) {{(1:1e4 * k + 1)', (1:1e4 * k)' + [0 1]}, randn(1e4 * k, 1)}
        'WFS_COS, samples', 1:2, 10, @(k) {randn(2000 * k, 20), linspace(0, 1, 2000 * k)', 40, 0.001}
        'PH_morse1D, samples', 1:3, 10, @(k) {(1:1e5 * k)', randn(1e5 * k, 1)}
        'VAR_graph, edges', 1, 10, @(k) {(1:500 * k)' + [0 1], randn(500 * k, 1), 2, 1}
        'clustering_accuracy, labels', 1:2, 10, labels
        'cluster_accuracy, labels', 1:2, 10, labels
        'WS_cluster, networks', 1, 100, @(k) {groups(k)}
        'kmeans_cluster, networks', 1, 100, @(k) {groups(k)}
        'hierarchical_cluster, networks', 1, 100, @(k) {groups(k)}
        'GH_cluster, networks', 1, 100, @(k) {groups(k)}
        'WS_bottleneck_cluster, networks', 1, 100, @(k) {groups(k)}
        'WS_kmeans, networks', 1:2, 100, @(k) {networks(40, 100 * k), 4}
        'simulate_circle_difference, points', 1, 10, @(k) {0.1, 1e4 * k, 5}
        'simulate_circle_equal, points', 1, 10, @(k) {0.1, 1e4 * k, 5}
        'clustering_comparisons, trials', 1, 10, @(k) {k, 0.3, 30, 5, 'equal'}
        'PH_persistence, points', 1:3, 100, @(k) {rand(200 * k, 3), 1}
        'PH_persistence, points in dimension 0', 1:2, 10, @(k) {rand(1e4 * k, 3), 0}
        'PH_alpha, points', 1:2, 10, @(k) {rand(1e4 * k, 3)}
        'PH_morse, voxels', 1:2, 10, @(k) {rand(40, 40, 30 * k)}
        'PH_landscape, bars', 1, 10, @(k) {bars(1e4 * k), 0:0.01:2, 5}
        'PH_image, bars', 1, 10, @(k) {bars(1e4 * k), 0:0.05:1, 0:0.05:1, 0.1}
        'PH_persistence, repeated points', 1:2, 10, @(k) {randi(5, 300 * k, 2), 1}
        'PH_wasserstein, bars', 1:2, 1000, @(k) {bars(200 * k), bars(200 * k)}
        'PH_bottleneck, bars', 1:2, 300, @(k) {bars(200 * k), bars(200 * k)}
        'PH_pdist, diagrams', 1, 100, @(k) {arrayfun(@(unused) bars(30), 1:20 * k, 'UniformOutput', false)}
        'PH_diagram_betti, bars', 1, 10, @(k) {{bars(1e5 * k)}, 0:0.001:2}};
end

function W = networks(nodes, count)
W = rand(nodes, nodes, count);
W = (W + permute(W, [2 1 3])) / 2;
end

function W = sparse_network(nodes)
W = abs(flow(nodes));
end

function Y = flow(nodes)
Y = triu(sparse(randi(nodes, 8 * nodes, 1), randi(nodes, 8 * nodes, 1), rand(8 * nodes, 1), nodes, nodes), 1);
Y = Y - Y';
end

function D = distances(count)
x = randn(count, 1);
D = (x - x').^2;
end
