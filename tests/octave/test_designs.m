function tests = test_designs()
%TEST_DESIGNS   Sign flips, distances, systems and shards from the host, and the warnings of misread input.

tests = localfunctions();
end

function strata_are_in_the_model()
before = (10:10:60)';
values = [before; before + [1 2 1 2 1 3]'];
for option = {'Strata', 'Within'}
    R = WS_localize(values, (1:12) > 6, 'By', 'column', option{1}, [1:6, 1:6]);
    expect([R.statistic, R.df, R.effect, R.se, R.p], [5, 1, 5, 10 / 6, 1 / 3, 2 / 64], 1e-12);
end
R = WS_localize(values(7:12) - before, [], 'By', 'column', 'Predictor', 'mean');
expect([R.statistic, R.p], [5, 2 / 64], 1e-12);
assert(~isempty(strfind(WS_report(R), 'The mean against zero, n = 6.')));
end

function blocks_of_unequal_size_get_f_or_flips()
id = repelem(1:45, [2 * ones(1, 15), ones(1, 30)]);
W = vec2adj(randn(60, 45));
R = WS_test(W, id <= 15, 'Blocks', id, 'Permutations', 99);
expect({R.measure, R.null, R.sizes, R.people}, {'F', 'permute', [30 30], [30 15]});
expect_warning(@() WS_test(W, id <= 15, 'Blocks', id, 'Permutations', 9, 'Statistic', 'ratio'), 'blocks', '''F''');
id = repelem(1:20, 10 + (1:20))';
x = randn(numel(id), 1) + 5 * mod(id, 2);
R = WS_test((x - x').^2, mod(id, 2), 'Blocks', id, 'Covariates', sin(id));
assert(strcmp(R.null, 'flip') && R.p < 0.001);
end

function both_nulls_give_the_larger_p()
small = (1:60)' <= 10;
W = vec2adj(randn(60, 190) .* (1 + small));
expect_warning(@() WS_localize(W, small, 'Permutations', 9), 'spread', '''Null'', ''both''');
run = @(null) WS_localize(W, small, 'Null', null, 'Permutations', 999, 'Seed', 1);
expect_warning(@() run('both'), '');
[both, permuted, flipped] = deal(run('both'), run('permute'), run('flip'));
expect({both.p, both.permute.count, both.flip.count}, {max(permuted.p, flipped.p), permuted.count, flipped.count});
rejects = @(W, null) min(getfield(WS_localize(W, small, 'Null', null, 'Permutations', 199), 'p')) <= 0.05;
studies = arrayfun(@(k) vec2adj(randn(60, 190) .* (1 + small)), 1:40, 'UniformOutput', false);
assert(mean(cellfun(@(W) rejects(W, 'permute'), studies)) > 0.8 && ...
       mean(cellfun(@(W) rejects(W, 'both'), studies)) < 0.2);
expect_error(@() WS_test(W, small, 'Null', 'flip', 'Statistic', 'Welch'), 'option', '''F''');
end

function distances_agree_with_their_definitions()
W = round(5 * modular_networks(9, 2, 7));
W = min(W, permute(W, [2 1 3]));
edges = adj2vec(W);
ranks = cell2mat(arrayfun(@(k) sum(edges(k, :)' < edges(k, :)) + (sum(edges(k, :)' == edges(k, :)) + 1) / 2, (1:7)', ...
                          'UniformOutput', false));
[plain, ranked] = deal(WS_pdist2(W), WS_pdist2(vec2adj(ranks / 36)));
expect({WS_pdist(W), WS_pdist(W, 'D0'), WS_pdist(W, 'D1'), WS_pdist(W, 'rank')}, ...
       {plain.D01, plain.D0, plain.D1, ranked.D01}, 1e-12);
% The best bottleneck over all paths, by Floyd's algorithm.
U = W;
for k = 1:9
    U = max(U, min(U(:, k, :), U(k, :, :)));
end
expect(WS_linkage(W), U .* ~eye(9) .* ones(1, 1, 7));
gaps = @(rows) permute(rows, [1 3 2]) - permute(rows, [3 1 2]);
expect({WS_pdist(W, 'linkage'), WS_pdist(W, 'edges')}, {max(gaps(adj2vec(U)).^2, [], 3), sum(gaps(edges).^2, 3)});
modules = cat(3, modular_networks(20, 2, 6), modular_networks(20, 5, 6)) + reshape(mod(1:12, 2), 1, 1, []);
expect({WS_kmeans(modules, 2, 'Distance', 'rank')', WS_kmeans(modules, 2)'}, {1 + ((1:12) > 6), 2 - mod(1:12, 2)});
expect_error(@() WS_kmeans(W, 2, 'Distance', 'linkage'), 'option', 'no mean');
end

function systems_and_components_are_reported()
W = randn(7, 7, 24);
W(1:3, 1:3, 13:24) = W(1:3, 1:3, 13:24) + 4;
W(5, 6, 13:24) = W(5, 6, 13:24) - 8;
W = W + permute(W, [2 1 3]);
R = WS_localize(W, (1:24) > 12, 'By', 'subnetwork', 'Threshold', 4);
expect([R.edges(R.component > 0, :), nonzeros(R.component)], [1 2 1; 1 3 1; 2 3 1; 5 6 2]);
assert(~isempty(strfind(WS_report(R), 'Subnetwork 1 has 3 edges among 3 regions')));
R = WS_localize(W, (1:24) > 12, 'By', 'system', 'Systems', {'b', 'b', 'b', 'a', 'c', 'c', 'c'});
expect({R.system_names, R.edges}, {{'a', 'b', 'c'}, [1 2; 1 3; 2 2; 2 3; 3 3]});
inside = mean(adj2vec(W(1:3, 1:3, :)), 2);
expect(R.effect(3), mean(inside(13:24)) - mean(inside(1:12)), 1e-12);
assert(~isempty(strfind(WS_report(R), 'b - b')));
expect_error(@() WS_localize(W, (1:24) > 12, 'By', 'system', 'Systems', 1:3), 'shape', '7 regions');
end

function merge_in_(folder)
W = modular_networks(6, 2, 15);
runs = {@(varargin) WS_test(W, mod(1:15, 3), 'Pairwise', true, 'Null', 'both', varargin{:}), ...
        @(varargin) WS_covariance_test(adj2vec(W), (1:15) > 7, varargin{:}), ...
        @(varargin) WS_localize(W, (1:15) > 7, 'By', 'cycle', 'Null', 'both', varargin{:}), ...
        @(varargin) WS_localize(W, (1:15) > 7, varargin{:})};
for run = runs
    part = @(k, varargin) run{1}('Seed', 1, 'Permutations', 3000, 'Shard', [k 3], varargin{:});
    whole = part(1, 'Shard', [1 1]);
    for k = 1:3
        R = part(k);
        save('-v7', fullfile(folder, sprintf('part%d.mat', k)), 'R');
    end
    assert(isequaln(WS_merge([part(3), part(1), part(2)]), WS_merge(fullfile(folder, 'part*.mat')), whole));
    assert(~isempty(strfind(WS_report(R), 'shard 3 of 3')));
    expect_error(@() WS_merge({part(1), R}), 'value', 'missing: shard 2');
    expect_error(@() WS_merge({part(1), R, fullfile(folder, 'part3.mat')}), 'value', 'part3.mat are both shard 3');
    expect_error(@() WS_merge({part(1), part(2, 'Permutations', 2000), R}), 'value', 'part 2 is not of the run');
end
expect_error(@() WS_merge({fullfile(folder, 'absent.mat')}), 'file', 'absent.mat');
end

function shards_merge_from_results_and_files()
in_folder(@merge_in_);
end

function corrected_small_results()
S = WS_states([1 2 1 2 1 2], {'b', 'a', 'b', 'a', 'b', 'a'});
expect({S.dwell, S.subjects, S.transitions}, {[0 3; 3 0], {'a'; 'b'}, cat(3, [0 0; 0 2], [2 0; 0 0])});
W = vec2adj(rand(4, 6));
expect_warning(@() WS_node_attack(3e7 * W, [1 1 2 2]), '');
expect(WS_node_attack(3e7 * W, [1 1 2 2]), WS_node_attack(W, [1 1 2 2]), 1e-12);
% Two equal columns give an F with one degree of freedom, whose subnetwork holds effects of both signs.
x = (1:20)';
W = vec2adj([x, -x, zeros(20, 1)] + 0.1 * randn(20, 3));
R = WS_localize(W, [x, 2 * x], 'Predictor', 'continuous', 'By', 'subnetwork', 'Threshold', 50);
expect({R.measure, R.score}, {'F', [2; 2; 0]});
end

function misread_covariates_draw_warnings()
x = randn(40, 1);
iq = round(100 + 15 * randn(40, 1));
test = @(Z) WS_test((x - x').^2, (1:40) > 20, 'Covariates', Z, 'Permutations', 9);
score = @(X) WS_localize(x, X, 'By', 'column', 'Predictor', 'continuous', 'Permutations', 9, 'Null', 'both');
texts = @(values) arrayfun(@num2str, values, 'UniformOutput', false);
expect_warning(@() test([iq(1:38); -9999; -9999]), 'missing', '-9999 for 2 of the subjects, from subject 39');
expect_warning(@() score([iq(1:39); -999]), 'missing', 'leave those subjects out');
expect_warning(@() test([iq(1:37); mean(iq(1:37)) * ones(3, 1)]), 'missing', 'exactly the mean');
expect_warning(@() test(texts(mod(1:40, 15)' + 20)), 'covariate', 'str2double');
expect_warning(@() score([ones(40, 1), iq]), 'predictor', 'column 1');
for ordinary = {iq, [1000 * randn(39, 1); -999], texts(mod(1:40, 4)')}
    expect_warning(@() test(ordinary{1}), '');
end
end

function misread_series_draw_warnings()
smooth = filter(1, [1 -0.7], randn(150, 200));
expect_warning(@() WS_connectivity(smooth), '');
expect_warning(@() WS_connectivity(smooth'), 'transposed', '200 time points of 150 regions');
expect_warning(@() WS_connectivity(randn(94, 1200)), 'transposed', 'more columns than rows');
expect_warning(@() WS_connectivity({randn(100, 5), randn(200, 5)}), 'lengths', 'from 100 to 200');
expect_warning(@() WS_connectivity({randn(180, 5), randn(200, 5)}), '');
expect_warning(@() WS_connectivity(randn(100, 5), 'Method', 'partial', 'Window', 30), 'shrinkage', 'of the 71');
expect_warning(@() WS_connectivity(randn(100, 5) + randn(100, 1), 'Method', 'partial', 'Window', 30), '');
end

function absent_distances_and_triangles_draw_warnings()
expect_warning(@() PH_rips(sparse([1 2], [2 3], 1, 3, 3), 1, 2, 'Input', 'distance'), 'sparse', 'lacks 1');
expect_warning(@() PH_rips(sparse(1 - eye(3)), 1, 2, 'Input', 'distance'), '');
expect_warning(@() WS_test(uint8([9 1 2 3; 1 9 4 5; 2 4 9 6; 3 5 6 9]), [1 1 2 2]), 'diagonal', 'double(D)');
B = PH_boundary(Hodge_2Skeleton(ones(3)));
phstat_setup();
expect_warning(@() Hodge_laplacian(B(1)), '');
expect_warning(@() Hodge_laplacian(B), 'corrected', 'B(1)');
expect_warning(@() Hodge_laplacian(B), '');
end
