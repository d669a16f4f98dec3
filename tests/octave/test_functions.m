function tests = test_functions()
%TEST_FUNCTIONS   Call forms, worked examples and messages that the recorded cases do not cover.

tests = localfunctions();
end

function stacks_may_be_cells_and_large_outputs_arrive_whole()
W = modular_networks(200, 3, 8);
[Wb, Wd] = WS_decompose(W);
[Cb, Cd] = WS_decompose(num2cell(W, [1 2]), 'EDGES', 'Nonzero');
expect({size(Cb), cat(3, Cb{:}), cat(3, Cd{:})}, {[8 1], Wb, Wd});
expect(sort([Wb(:, 3, 8); Wd(:, 3, 8)]), sort(adj2vec(W(:, :, 8)))');
expect(WS_pdist2(W), WS_pdist2(W(:, :, 1), squeeze(num2cell(W(:, :, 2:8), [1 2]))));
% Outputs of one size must not share memory with each other or with earlier results.
[stat, elapsed] = WS_transpositions(ones(5), 2, 3, 2e5, 1000);
again = WS_transpositions(ones(5), 1, 4, 2e5, 1000);
assert(all(stat == 1.5) && all(again == 4 / 6) && issorted(elapsed) && elapsed(1) < elapsed(end));
expect(zeros(1, 2e5), 0 * stat);
end

function seeds_come_from_the_host_and_ignore_the_thread_count()
D = abs(randcorr(40));
draw = @() {WS_transpositions(D, 15, 25, 1e5, 10), WS_test(D, mod(1:40, 3), 'Permutations', 1e4), randcorr(5), ...
            VAR_graph([1 2], 1, 1, 1), simulate_circle_equal(1, 3, 2)};
rng(5);
[first, second] = deal(draw(), draw());
phstat_config('Threads', 1);
rng(5);
expect(draw(), first);
assert(~any(cellfun(@isequal, first, second)));
before = rng();
expect({randcorr(4, 'Seed', 7), rng()}, {randcorr(4, 'seed', 7), before});
end

function labels_may_be_text_and_pairs_may_be_strata()
x = [1 2 3 4 2 3 4 5]';
D = (x - x').^2;
R = WS_test(D, repelem({'after', 'before'}, 4), 'Strata', {'a', 'b', 'c', 'd', 'a', 'b', 'c', 'd'});
numbers = @(result) rmfield(result, {'groups', 'seed'});
expect(numbers(R), numbers(WS_test(D, [0 0 0 0 9 9 9 9]', 'strata', [1:4, 1:4])));
expect(R.groups, {'after', 'before'});
expect([R.exact, R.count, R.draws, R.statistic], [1, 2, 16, WS_ratio(D, 4, 4)]);
W = modular_networks(8, 2, 7);
expect(numbers(WS_test(W, 'aaabbbb')), numbers(WS_test(W(:, :, 1:3), W(:, :, 4:7))));
expect(cluster_accuracy({'x', 'x', 'y'}, {'y', 'y', 'y'}), 2 / 3);
end

function online_p_values_take_a_tail_for_each_column()
expect(online_pvalues([1 1; 5 5; 2 2; 0 0], [2 1]), [0 1; 1 / 2 1 / 2; 2 / 3 1 / 3; 1 / 2 1 / 2]);
expect(online_pvalues([1 5 2 0], 2), [0; 1 / 2; 2 / 3; 1 / 2]);
end

function fdr_reports_and_counts_p_values_on_the_line()
expect(evalc('t = FDR([0.01 NaN 0.02 0.9 0.03 Inf 0.8], 0.05);'), ...
       sprintf('FDR: 5 tests, q = 0.05, threshold = 0.03, 3 significant\n'));
expect(isempty(get(0, 'Children')), true);
end

function rank_sum_methods_can_be_chosen()
W = cumsum(ones(3, 3, 20), 3);
R = PH_betti_test(W(:, :, 1:10), W(:, :, 11:20), 0:21, 'Method', 'exact');
expect([R.zero, R.one, R.exact], [2 / 184756, 2 / 184756, 1], 1e-18);
R = PH_betti_test(W(:, :, 1:2), W(:, :, 1:2), 'Method', 'asymptotic');
expect([R.zero, R.exact], [1 0]);
end

function worked_examples_of_the_manual()
B = PH_boundary({(1:5)', [1 2; 2 3; 3 1; 2 4; 4 1; 4 5], [1 2 3]});
expect(full(B{1}), [-1 0 1 0 1 0; 1 -1 0 -1 0 0; 0 1 -1 0 0 0; 0 0 0 1 -1 -1; 0 0 0 0 0 1]);
expect({full(B{2}), PH_boundary_betti(B), PH_hodge_betti(PH_hodge(B))}, {[1 1 1 0 0 0]', [1 1], [1 1]});
small = PH_boundary({(1:5)', [1 3; 1 4; 2 5; 3 4], [1 3 4]});
expect(full([small{1}; small{2}']), [-1 -1 0 0; 0 0 -1 0; 1 0 0 -1; 0 1 0 1; 0 0 1 0; 1 -1 0 1]);
solid = PH_boundary({(1:5)', nchoosek(1:5, 2), [1 3 4; 2 3 4; 2 3 5; 2 4 5; 3 4 5], [2 3 4 5]});
expect(full(solid{3}), [0 -1 1 -1 1]');

[Phi, Lambda] = eig(full(Hodge_laplacian(B)));
[X, lambda] = deal(randn(6, 1), diag(Lambda));
Phi0 = Phi(:, abs(lambda) < 1e-8);
[~, ~, Xh] = Hodge_decompose(X', B);
expect(Xh, Phi0 * (Phi0' * X), 1e-13);
expect(abs(Hodge_harmonic(B)' * Phi0), 1, 1e-13);
expect(Hodge_diffusion(X, B, 1), Phi * (exp(-lambda) .* (Phi' * X)), 1e-13);
expect(cellfun(@issparse, [PH_hodge(B), PH_hodge({full(B{1}), full(B{2})})]), logical([1 0; 1 0]));
end

function large_sparse_outputs_are_ordinary_matrices()
S = PH_rips(rand(2000, 2), 2, 0.06);
B = PH_boundary(S);
count = size(S{2}, 1);
assert(isequal(B{1}, sparse(S{2}, [1:count; 1:count]', repmat([-1 1], count, 1), 2000, count)));
expect([nnz(B{1} * B{2}), nnz(Hodge_laplacian(B) - B{1}' * B{1} - B{2} * B{2}')], [0 0]);
end

function a_rips_complex_of_dimension_zero_has_no_edges()
for count = 1:3
    X = rand(count, 2);
    expect({PH_boundary(PH_rips(X, 0, 9)), PH_rips_display(X, PH_rips(X, 0, 9))}, {cell(0, 1), X});
end
end

function flows_and_digraphs_convert_both_ways()
Y = [0 1 -2 0 0; -1 0 1e-13 0 0; 2 -1e-13 0 3 0; 0 0 -3 0 0; 0 0 0 0 0];
S = Hodge_2Skeleton(Y);
for layout = {S, S', [S', S'], S(1:2)'}
    G = edgeflow2digraph(layout{1}, Hodge_vec(Y));
    expect({G.Edges.EndNodes, G.Edges.Weight, numnodes(G), numedges(G)}, {[1 2; 3 1; 3 4], [1; 2; 3], 5, 3});
end
expect(digraph2adj(G), round(Y));
expect(digraph2adj(digraph(Y)), Y);
expect(digraph2adj(digraph([2 1], 3)), [0 0 1; 0 0 1; -1 -1 0]);
expect(full(adjacency(graph([2 3], [1 1], [5 6], 4), 'weighted')), [0 5 6 0; 5 0 0 0; 6 0 0 0; 0 0 0 0]);
expect(digraph2adj(edgeflow2digraph(S, zeros(4, 1))), zeros(5));
end

function the_cosine_fit_has_the_least_norm()
[x, Y] = deal([0 0.3 0.3 1]', randn(4, 2));
basis = sqrt(2) * cos(pi * x * (0:9));
[fit, beta] = WFS_COS(Y, x, 9, 0.01);
expect([beta; fit], [eye(10); basis .* exp(-(0:9).^2 * pi^2 * 0.01)] * pinv(basis) * Y, 1e-13);
end

function the_autoregression_has_the_stated_lags()
edges = [1 2; 2 3; 2 3; 3 3; 4 1];
Z = VAR_graph(edges, [2 1 -3 9 4], 3, 0.5, 'Seed', 1);
noise = VAR_graph(edges, zeros(1, 5), 200, 0.5, 'Seed', 1);
W = sparse([1 2 4], [2 3 1], [2 -2 4], 4, 4);
t = 4:200;
expect(Z(:, t) - 0.1 * (Z(:, t - 1) + W' * (Z(:, t - 1) + Z(:, t - 2) / 2 + Z(:, t - 3) / 4)), noise(:, t), 1e-14);
expect([std(noise(:)), norm(Z(:, 1:3) - noise(:, 1:3))], [0.5 0], [0.05 0]);
end

function simulated_circles_follow_their_table()
circle = @(c, r) r * ([cos(linspace(0, 2 * pi, 7))', sin(linspace(0, 2 * pi, 7))'] + c);
[different, equal] = deal(simulate_circle_difference(0, 7, 2), simulate_circle_equal(0, 7, 2));
expect([size(different), cellfun('size', equal(1, :), 1)], [2 4 14 14 14 14]);
expect([different{2, 1}, equal{1, 4}], [circle([-1 0], 1.5), circle([0 1], 1.5); circle([2 0], 1), ...
                                        circle([0 -2], 1)], 1e-14);
end

function errors_name_their_cause()
W = modular_networks(5, 2, 3);
W(2, 4, 3) = NaN;
expect_error(@() WS_pdist2(W(:, :, 1), W), 'nonfinite', 'WS_pdist2: network 3 of con_j has NaN at (2, 4)');
expect_error(@() WS_decompose(ones(2, 3)), 'shape', 'W is 2x3');
expect_error(@() WS_decompose({1, 1i}), 'type', 'W{2} is complex');
expect_error(@() WS_decompose(1, 'Edge', 'all'), 'option', 'the options are Edges');
expect_error(@() WS_ratio(WS_pdist2(W(:, :, 1:2)), 1, 1), 'type', '.D01');
expect_error(@() WS_ratio(ones(4), 2, 3), 'groups', 'do not fit');
expect_error(@() WS_ratio(ones(4), 2), 'arguments', 'WS_ratio(D, n1, n2)');
expect_error(@() WS_transpositions(ones(4), 2, 2, 1e13, 1000), 'memory', '80.0 TB');
expect_error(@() PH_rips(rand(3000, 3), 6, Inf), 'memory', 'smaller radius');
expect_error(@() PH_betti([0 1e15; 1e15 0]), 'memory', 'PH_betti: the default thresholds');
expect_error(@() Hodge_decompose([1; 2], {[-1; 1]}), 'shape', 'one value for each edge');
expect_error(@() phstat_config('Threads', 0.5), 'option', 'Threads');
phstat_config('MemoryLimit', 1e6);
expect_error(@() randcorr(1000), 'memory', '8.0 MB, above the MemoryLimit of 1.0 MB');
end

function asymmetry_warns_once()
printed = evalc('WS_pdist2(rand(4, 4, 9));');
[~, identifier] = lastwarn();
expect({numel(strfind(printed, 'not symmetric')), identifier}, {1, 'phstat:asymmetric'});
end

function settings_are_kept()
expect(phstat_config('plots', 'off'), 'auto');
phstat_config('Progress', false);
phstat_config('Threads', 3);
clear('phstat_mex');
expect(rmfield(phstat_config(), 'MemoryLimit'), struct('Threads', 3, 'Plots', false, 'Progress', false));
assert(~isempty(strfind(fileread(repository('Cargo.toml')), ['version = "' phstat_version() '"'])));
end

function cycles_matchings_and_summaries_have_their_shapes()
X = [cos(2 * pi * (1:9)' / 9), sin(2 * pi * (1:9)' / 9)];
[P, ~, C] = PH_persistence(X, 1, 'Threshold', 1);
expect({size(C{1}), C{1}{1}, C{2}}, {[9 1], [], {[1 2 1; 1 9 1; (2:8)', (3:9)', ones(7, 1)]}});
[~, H] = PH_rips_display(X, PH_rips(X, 2, 1), 'Cycle', C{2}{1});
expect(nnz(~isnan(get(H.cycle, 'XData'))), 18);
[d, M] = PH_bottleneck([0 4; 2 2.1], [5 5.2; 0 5]);
expect({d, M, PH_pdist({[0 4], [1 5]}, 1, 'Ground', 1)}, {1, [1 2; 2 0; 0 1], [0 2; 2 0]});
expect(PH_landscape({[0 4; 1 3], P{2}}, [2 3], 2), [2 1 1 0; 2 - P{2}(1), 0, 3 - P{2}(1), 0], 1e-15);
expect(PH_image({[0 4; 1 Inf], []}, [-Inf 0 Inf], [-Inf Inf], 1), [2 2; 0 0]);
[P, E] = PH_morse([3 0 2 1 4]);
expect({P, E}, {{[0 Inf; 1 2]}, {[2 0; 4 3]}});
end

function labels_beyond_ascii_stay_apart()
% Beijing and Shanghai, and two emoji, which UTF-16 holds as pairs.
for names = {{char([229 140 151 228 186 172]), char([228 184 138 230 181 183])}, ...
             {char([240 159 152 128]), char([240 159 152 129])}}
    R = WS_test(1 - eye(4), names{1}([1 2 1 2]));
    expect(R.groups, sort(names{1}));
end
end
