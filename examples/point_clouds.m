function R = point_clouds()
%POINT_CLOUDS   Compare two groups of point clouds by their loops: diagrams, distances, p-value.

rng(1);
clouds = simulate_circle_difference(0.15, 40, 8);
% Group 1 has two separate circles and group 3 has one.
clouds = [clouds(:, 1); clouds(:, 3)];
loops = cell(size(clouds));
for k = 1:numel(clouds)
    P = PH_persistence(clouds{k}, 1);
    loops{k} = P{2};
end
R = WS_test(PH_pdist(loops), [ones(1, 8), 2 * ones(1, 8)]);
fprintf('ratio %.3f, p = %d/%d = %.3g\n', R.statistic, R.count, R.draws, R.p);
end
