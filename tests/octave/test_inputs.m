function tests = test_inputs()
%TEST_INPUTS   Inputs as people have them: each gives the right value, a warning, or an error with the way out.

tests = localfunctions();
end

function D = line_(x)
D = (x(:) - x(:)').^2;
end

function calls_back_into_the_host_may_enter_the_gateway_again()
thresholds = 0:1e-6:2;
expect(EC_t_square(thresholds, 1, 1, 5), EC_t_square([thresholds(1:end - 1), 2], 1, 1, 5));
W = zeros(84, 84, 10);
W(1, 2, :) = 2e4;
R = PH_betti_test(W, W);
expect([R.zero, R.one], [1 1]);
% The conversion of this object calls the gateway twice, and the second call fails.
with_folder(repository('tests', 'private', 'host_types'), ...
            @() expect(WS_test(line_(1:4), categorical([1 1 2 2], {'a', 'b'}, @reenter_)).count, 2));
end

function reenter_()
WS_pdist2(ones(3, 3, 2));
expect_error(@() WS_ratio(1), 'arguments', 'WS_ratio');
expect_error(@() WS_decompose(NaN(2)), 'nonfinite', 'NaN');
end

function lazy_storages_give_the_answer_of_their_full_form()
n = 1500;
order = [2:n, 1];
identity = eye(n);
for lazy = {identity, diag(1:n), identity(:, order)}
    expect(adj2vec(lazy{1}), adj2vec(full(lazy{1})));
end
[~, indices] = sort(rand(1, 2e5));
expect(online_pvalues(indices, 5), online_pvalues(indices + 0, 5));
expect(online_pvalues(find(indices > 9), 50), online_pvalues(find(indices > 9) + 0, 50));
alive = PH_diagram_betti({[0 1]}, 0:1e-6:2);
expect(alive([1 end]), [1 0]);
end

function labels_come_in_every_form()
D = line_([1 4 5 2 3 6 7]);
wanted = WS_test(D, [1 1 1 2 2 2 2]).count;
names = {'con', 'con', 'con', 'patient', 'patient', 'patient', 'patient'};
for form = {names, names', char(names), num2cell([1 1 1 2 2 2 2]), 'aaabbbb', (1:7) > 3}
    expect(WS_test(D, form{1}).count, wanted);
    expect(cluster_accuracy(form{1}, [1 1 1 2 2 2 2]), 1);
    expect(WS_test(D, mod(1:7, 2), 'Strata', form{1}).draws, 18);
end
with_folder(repository('tests', 'private', 'host_types'), @() objects_as_labels_(D, names, wanted));
end

function objects_as_labels_(D, names, wanted)
expect(WS_test(D, string(names)).count, wanted);
expect(WS_test(D, categorical([2 2 2 1 1 1 1], {'patient', 'con'})).count, wanted);
expect_error(@() WS_test(D, categorical([2 2 NaN 1 1 1 1], {'b', 'a'})), 'groups', '3');
expect_error(@() WS_test(D, string([names(1:6), {NaN}])), 'groups', '7');
end

function slips_in_labels_are_caught()
D = line_([1 4 5 2 3 6 7 20 21]);
for blank = {'', '  ', []}
    expect_error(@() WS_test(D, [repelem({'a', 'b'}, [3 4]), blank, blank]), 'groups', 'missing');
end
expect_error(@() WS_test(D, [1 1 1 2 2 2 2 NaN 2]), 'nonfinite', 'missing');
expect_warning(@() WS_test(D, repelem({'SZ', 'sz', 'HC'}, 3)), 'labels', '''SZ''');
expect_warning(@() WS_test(D, repelem({'SZ', 'SZ ', 'HC'}, 3)), 'labels', '''HC''');
expect_warning(@() WS_test(D, [1 1 1 1 2 2 2 2 3]), 'labels', 'one');
expect_warning(@() WS_test(D, [1 1 1 1 1 1 1 1 2]), '', '');
end

function similarities_are_not_taken_silently_as_distances()
C = corr(randn(20, 6));
expect_warning(@() WS_test(abs(C), (1:6) > 3), 'diagonal', 'diagonal');
expect_warning(@() PH_persistence(abs(C), 1, 'Input', 'distance'), 'diagonal', 'diagonal');
D = 1 - C;
[D(1, 2), D(2, 1)] = deal(-2e-16);
clean = max(D, 0) .* ~eye(6);
expect(PH_persistence(D, 1, 'Input', 'distance'), PH_persistence(clean, 1, 'Input', 'distance'));
expect(WS_test(D, (1:6) > 3).count, WS_test(clean, (1:6) > 3).count);
end

function distances_may_be_sparse_infinite_or_condensed()
P = PH_persistence(sparse(1:4, [2 1 2 3], [1 1 2 3], 4, 4), 0, 'Input', 'distance');
expect(sort(P{1}(:, 2))', [1 2 3 Inf]);
ring = [0 1 Inf 2; 1 0 1 Inf; Inf 1 0 1; 2 Inf 1 0];
P = PH_persistence(ring, 1, 'Input', 'distance');
expect(P{2}, [2 Inf]);
S = PH_rips(ring, 2, Inf, 'Input', 'distance');
expect(S{2}, [1 2; 1 4; 2 3; 3 4]);
D = sqrt(line_(rand(1, 7))) + rand() * ~eye(7);
condensed = D(tril(true(7), -1))';
expect(PH_persistence(condensed, 1, 'Input', 'distance'), PH_persistence(D, 1, 'Input', 'distance'));
expect(WS_test(condensed, (1:7) > 3, 'Seed', 1), WS_test(D, (1:7) > 3, 'Seed', 1));
expect(WS_ratio(condensed', 3, 4), WS_ratio(D, 3, 4));
end

function stacks_may_have_a_singleton_third_dimension()
W = modular_networks(6, 2, 5);
expect(WS_pdist2(reshape(W, 6, 6, 1, 5)), WS_pdist2(W));
expect(vec2adj(adj2vec(W)), W .* ~eye(6));
end

function the_scale_of_the_networks_does_not_change_a_test()
W = modular_networks(8, 2, 9);
labels = (1:9) > 4;
[wanted, curves] = deal(WS_test(W, labels), PH_betti_test(W * 1e4, labels));
for scale = [1e-200 1e200]
    R = WS_test(W * scale, labels);
    expect([R.statistic, R.p], [wanted.statistic, wanted.p], 1e-12);
    R = PH_betti_test(W * scale, labels);
    expect([R.zero, R.one], [curves.zero, curves.one]);
    expect(WS_kmeans(W * scale, 2, 'Seed', 1), WS_kmeans(W, 2, 'Seed', 1));
    expect(WS_distance(W(:, :, 1) * scale, W(:, :, 2) * scale).D01 / scale, ...
           WS_distance(W(:, :, 1), W(:, :, 2)).D01, 1e-12);
end
expect(PH_betti_test(W, labels, 0:0.1:1), PH_betti_test(W(:, :, 1:4), W(:, :, 5:9), 0:0.1:1));
expect_warning(@() PH_betti(W(:, :, 1) * 1e-3), 'thresholds', 'thresholds');
expect_warning(@() PH_betti(W(:, :, 1) * 1e4), 'thresholds', 'thresholds');
[~, ~, thresholds] = PH_graph_betti_display(W(:, :, 1:4) * 1e6, W(:, :, 5:9) * 1e6);
assert(numel(thresholds) > 50 && numel(thresholds) < 2000);
end

function doubtful_answers_come_with_a_warning()
expect_warning(@() WFS_COS((1:10)', (1:10)', 3, 0), 'range', '[0, 1]');
expect_warning(@() WS_kmeans(repmat(modular_networks(5, 2, 2), [1 1 3]), 3), 'clusters', 'distinct');
expect_error(@() Hodge_laplacian({[-1; 1], 1}), 'complex', 'B{1}');
expect_error(@() PH_hodge({[-1; 1], 1}), 'complex', 'B{1}');
end

function the_tail_of_online_p_values_can_be_fixed()
expect(online_pvalues([1 5 2 0], 1, 'Tail', 'right'), [1; 1; 1; 3 / 4]);
expect(online_pvalues([1 5 2 0], 2, 'Tail', 'left'), [1; 1 / 2; 2 / 3; 3 / 4]);
expect(digraph2adj(digraph(1, 2), 'Threads', 1, 'MemoryLimit', 1e6), [0 1; -1 0]);
end

function messages_name_the_way_out()
W = modular_networks(6, 2, 8);
expect_error(@() WS_test(permute(W, [3 1 2]), (1:8) > 4), 'shape', 'permute');
expect_error(@() WS_pdist2(adj2vec(W)), 'shape', 'vec2adj');
expect_error(@() WS_test(adj2vec(W), (1:8) > 4), 'shape', 'vec2adj');
expect_error(@() WS_test(W(:, :, 1:4), W(:, :, 5:8), 5000), 'arguments', '''Permutations''');
expect_error(@() WS_test(W, [ones(8, 1), (1:8)' > 4]), 'shape', 'design matrix');
P = PH_persistence(rand(9, 2), 1);
expect_error(@() PH_pdist({P, P}), 'type', 'dimension');
expect_error(@() PH_wasserstein(P, P), 'type', 'dimension');
end

function costly_forms_of_easy_jobs_keep_their_answers()
Wb = WS_decompose(sparse([1 2 1], [2 3 3], [3 2 1], 1e5, 1e5) + sparse([2 3 3], [1 2 1], [3 2 1], 1e5, 1e5));
expect({size(Wb), Wb(end - 1:end, :), nnz(Wb(:, 3))}, {[1e5 - 1, 3], [2 3 2; 1 2 3], 2});
X = randi(4, 60, 2);
[repeated, distinct] = deal(PH_persistence(X, 1), PH_persistence(unique(X, 'rows'), 1));
expect(cellfun(@sortrows, repeated, 'UniformOutput', false), cellfun(@sortrows, distinct, 'UniformOutput', false));
B = PH_boundary(PH_rips(rand(60, 2), 2, 0.25));
L = PH_hodge(B);
order = randperm(size(L{2}, 1));
weights = @(count) spdiags(0.5 + rand(count, 1), 0, count, count);
weighted = {B{1} * weights(size(B{1}, 2)) * B{1}', L{2}(order, order)};
expect(PH_hodge_betti(weighted), PH_boundary_betti(B));
end

function an_empty_array_is_the_default_and_an_empty_list_is_not()
W = randcorr(5);
expect({WS_cycles(W, []), adj2vec(W, []), PH_betti(W, []), PH_persistence(W(:, 1:2), []), ...
        PH_landscape([0 2], 1, [])}, ...
       {WS_cycles(W), adj2vec(W), PH_betti(W), PH_persistence(W(:, 1:2)), 1});
expect({numel(WS_cycles(W, [])), size(PH_betti(W, 1:0).zero), WS_states([1 2], [])}, {6, [1 0], WS_states([1 2])});
expect(PH_morse([0 5 1 6]', 'Faces', zeros(0, 3)), {[0 Inf; 1 Inf; 5 Inf; 6 Inf]; zeros(0, 2); zeros(0, 2)});
expect(PH_morse([0 5 1 6]', 'Faces', []), {[0 Inf; 1 5]});
rng(2);
wanted = randcorr(3);
rng(2);
expect(randcorr(3, 'Seed', []), wanted);
end
