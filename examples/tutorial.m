% A tour of phstat on simulated data, with one section for each chapter of the PH-STAT manual.
% Run phstat_setup first. In MATLAB's editor, each section can be run on its own after this one.

addpath(fileparts(mfilename('fullpath')));
rng(1);
patients = modular_networks(40, 2, 10);
controls = modular_networks(40, 5, 12);

%% Morse filtration
% Flood a curve from below. Each valley starts a pool, and where two pools meet the shallower one ends. Smoothing first
% removes the valleys that are only noise.

x = linspace(0, 1, 400)';
noisy = sin(14 * x) + 2 * x + 0.25 * randn(size(x));
smoothed = WFS_COS(noisy, x, 60, 5e-4);
figure();
plot(x, noisy, '.', 'Color', [0.7 0.7 0.7]);
line(x, smoothed, 'Color', 'k', 'LineWidth', 2);
xlabel('x');
ylabel('Signal');
pairs = PH_morse1D(x, smoothed);
PH_PD_display(pairs);
fprintf('Morse filtration: %d pairs\n', size(pairs, 1));

%% Simplicial homology
% Joining nearby points gives a complex. The ranks of its boundary matrices count its pieces and its holes.

angles = 2 * pi * (1:70)' / 70;
ring = [cos(angles), sin(angles)] + 0.08 * randn(70, 2);
S = PH_rips(ring, 2, 0.45);
PH_rips_display(ring, S);
fprintf('Homology: %d piece, %d hole\n', PH_boundary_betti(PH_boundary(S)));

%% Rips persistence
% No one radius need be chosen: a persistence diagram records at which radius each hole opens and closes. The ring's
% hole lasts long, and those of noise do not.

P = PH_persistence(ring, 1);
PH_barcode_display(P);
scattered = PH_persistence(2 * rand(70, 2), 1);
fprintf('Persistence: the longest bar lasts %.2f; the loops are %.2f from those of a square of noise\n', ...
        max(P{2}(:, 2) - P{2}(:, 1)), PH_wasserstein(P{2}, scattered{2}));

%% Graph filtration
% Raising a threshold removes a network's edges one by one. Each removal either splits a component (a birth) or breaks
% a cycle (a death), so the weights fall into two sets.

[Wb, Wd] = WS_decompose(patients(:, :, 1));
fprintf('Graph filtration: %d births and %d deaths\n', size(Wb, 1), size(Wd, 1));
thresholds = -0.4:0.02:0.8;
PH_graph_betti_display(patients, controls, thresholds);
curves = PH_betti_test(patients, controls, thresholds);
fprintf('Areas under the Betti curves: p = %.3g for components, %.3g for cycles\n', curves.zero, curves.one);

%% Topological embedding
% The mean birth and the mean death place each network in a plane.

WS_embed_display(WS_embed(patients), WS_embed(controls));

%% Topological distance
% Sorting the births, and the deaths, matches the edges of two networks without regard to which nodes they join. That
% gives a distance, a registration, and an average.

WS_pdist2_display(patients, controls);
[matched, ~] = WS_register(patients(:, :, 1), controls(1:30, 1:30, 1));
[~, ~, average, variance] = WS_mean(patients);
apart = WS_distance(average, controls, 2);
fprintf('Distance: %d births matched; the patients'' variance is %.2f; controls lie %.2f from their mean\n', ...
        size(matched, 1), variance, mean(apart.D01));

%% Topological inference
% If the groups differ, distances between them are large beside those within. Relabelling the subjects shows how large
% that ratio gets by chance. WS_test does all of it; the lines after it do the same by transpositions.

R = WS_test(patients, controls);
WS_test_display(R);
L = WS_pdist2(patients, controls);
observed = WS_ratio(L.D01, 10, 12);
draws = WS_transpositions(L.D01, 10, 12, 1e6, 1000);
fprintf('Inference: p = %.3g exactly, and %.3g by transpositions\n', R.p, mean(draws >= observed));

%% Topological clustering
% Without the labels, k-means under the same distance can find the groups. On rotated copies of one shape it should find
% nothing, while methods that compare edge by edge are misled.

labels = WS_kmeans(cat(3, patients, controls), 2);
fprintf('Clustering: accuracy %.2f\n', clustering_accuracy([ones(10, 1); 2 * ones(12, 1)], labels));
plot_clusters_coords(simulate_circle_equal(0.3, 60, 5));
clustering_comparisons(5, 0.3, 60, 5, 'equal');

%% Hodge theory
% A flow on edges is the sum of a part that runs downhill, a part that circles in triangles, and a part that circles
% holes. Diffusion wears away the first two.

Y = sparse([1 1 2 2 3 4], [2 3 3 4 5 5], [2 -1 1.5 1 -2 1], 5, 5);
Y = full(Y - Y');
K = Hodge_2Skeleton(Y);
B = PH_boundary(K);
flow = Hodge_vec(Y);
[g, c, h] = Hodge_decompose(flow, B);
coord = PH_rips_display([], K);
figure();
digraph_plot(edgeflow2digraph(K, h), coord);
title('Harmonic part');
[Phi, Lambda] = eig(full(Hodge_laplacian(B)));
Hodge_diffusion_plot(Y, Phi, diag(Lambda), flow);
fprintf('Hodge: squared norms %.2f + %.2f + %.2f = %.2f; at t = 20 the flow is %.0e from harmonic\n', ...
        sum([g, c, h, flow].^2), norm(Hodge_diffusion(flow, B, 20) - h));
