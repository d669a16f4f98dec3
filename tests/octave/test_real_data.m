function tests = test_real_data()
%TEST_REAL_DATA   Known answers on real data, where that lies beside the checkout.

tests = localfunctions();
end

function saved = data_(name)
file = repository('..', 'shared', 'data', [name '.mat']);
if ~isfile(file)
    error('test:skipped', 'skipped: %s.mat is not present', name);
end
saved = load(file);
end

function schizophrenia()
saved = data_('schizophrenia');
L = WS_pdist2(saved.Mat(:, :, 1:12), saved.Mat(:, :, 13:27));
observed = WS_ratio(L.D01, 12, 15);
expect([L.D01(1, 2), observed], [20.4764422393776, 1.23642435804505], [1e-13, 1e-14]);
expect(mean(WS_transpositions(L.D01, 12, 15, 1e7, 1000) >= observed), 0.0901, 1e-3);
R = cellfun(@(D) WS_test(D, (1:27) > 12, 'Permutations', 2e7), {L.D01, L.D0, L.D1});
expect([R.count; R.draws], [1566325, 2361453, 1565012; repmat(17383860, 1, 3)]);
end

function streamline_counts()
saved = data_('dti_counts');
L = WS_pdist2(saved.connectivity);
expect([L.D01(1, 2), WS_ratio(L.D01, 23, 31)], [11479158, 0.917015023939133], [0, 1e-14]);
end

function site_pairs()
saved = data_('ABCDdistances');
pairs = nchoosek(1:18, 2);
members = @(k) find(ismember(ceil((1:180) / 10), pairs(k, :)));
R = arrayfun(@(k) WS_test(saved.Dall(members(k), members(k)), (1:20) > 10), 1:153);
expect([R(1).statistic, R(1).count, R(1).draws], [1.08460835502814, 77168, 184756], 1e-14);
[smallest, where] = min([R.p]);
expect([smallest, pairs(where, :), FDR([R.p], 0.01)], [0.00657083, 15, 17, 0], 1e-8);
end

function drifters()
saved = data_('drifters');
S = Hodge_2Skeleton(saved.A);
B = PH_boundary(S);
[g, c, h] = Hodge_decompose(Hodge_vec(saved.Y, S), B);
expect([size(B{2}), PH_boundary_betti(B), PH_hodge_betti(PH_hodge(B))], [320 186 1 2 1 2]);
expect(sum([g, c, h].^2), [8189.692736, 14261.194409, 38.112855], 1e-6);
end

function spike_protein()
saved = data_('spike_calpha');
P = PH_persistence(saved.X, 2, 'Threshold', 12)';
expect([cellfun('size', P, 1); cellfun(@(bars) nnz(isinf(bars)), P)], [2916 2056 249; 1 12 9]);
lengths = cellfun(@(bars) sum(diff(bars(isfinite(bars(:, 2)), :), 1, 2)), P);
expect(lengths, [11076.4220845, 1798.7140006, 110.1172615], 1e-7);
P = PH_alpha(saved.X);
[~, longest] = max(diff(P{3}, 1, 2));
expect(P{3}(longest, :), [13.6061, 25.2122], 1e-4);
end

function sphere_benchmark()
saved = data_('sphere_192');
P = PH_persistence(saved.D, 2, 'Input', 'distance');
for d = 0:2
    expect(min(sort(P{d + 1}), 9), min(sort(saved.bars(saved.bars(:, 1) == d, 2:3)), 9), 1e-5);
end
end

function cell_complex()
saved = data_('S1type-flow');
Hodge_diffusion_animate(saved.S, saved.S.flows, saved.Z, 0.1, 10);
faces = @(tag) size(get(findobj(gcf(), 'Tag', tag), 'Faces'), 1);
expect(cellfun(faces, {'positive', 'negative', 'arrows'}), [2 1 26]);
end

function studies_of_schizophrenia()
saved = data_('schizophrenia');
test = @(varargin) WS_test(saved.Mat, (1:27) > 12, 'Permutations', 2e4, varargin{:});
R = [test('Statistic', 'F'), test('Covariates', mean(adj2vec(saved.Mat), 2)), test('Statistic', 'spread')];
expect([R.statistic, R(1).R2], [2.35863379742, 0.255845096643, 1.71174831644, 0.0862116805572], 1e-10);
expect([R.p], [0.13 0.80 0.31], 0.015);
edges = WS_localize(saved.Mat, (1:27) > 12, 'Tail', 'right');
[largest, where] = max(edges.statistic);
expect([largest, edges.edges(where, :), edges.p(where)], [4.58505176005873, 16, 49, 0.04], [1e-11, 0, 0, 0.01]);
R = WS_localize(saved.Mat, (1:27) > 12, 'Tail', 'right', 'By', 'subnetwork', 'Threshold', 3);
expect([max(R.score), min(R.p)], [50, 0.04], 0.01);
end

function studies_of_streamline_counts()
[saved, subjects] = deal(data_('dti_counts'), data_('dti_subjects'));
R = WS_test(saved.connectivity, subjects.group, 'Covariates', {subjects.age, subjects.sex});
expect([R.statistic, R.R2, R.p], [0.316089849097, 0.00613257036578, 0.76], [1e-11, 1e-13, 0.02]);
L = WS_pdist2(saved.connectivity);
R = cellfun(@(D) WS_test(D, subjects.group), {L.D0, L.D1, L.D01});
expect([R.statistic, R.p], [0.9943, 1.0135, 0.9947, 0.437, 0.334, 0.434], repelem([5e-5, 5e-3], 3));
for kind = {'edge', 'node', 'cycle', 'subnetwork'}
    R = WS_localize(saved.connectivity, subjects.group, 'By', kind{1}, 'Covariates', subjects.age, 'Permutations', 200);
    assert(~any(isnan([R.statistic; R.score; R.p; R.uncorrected; R.q; R.R2])));
end
end
