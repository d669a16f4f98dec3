function R = phstat_demo()
%PHSTAT_DEMO   The main job on simulated networks: do two groups differ in topology?

rng(1);
patients = modular_networks(116, 5, 20);
controls = modular_networks(116, 4, 25);

timer = tic();
R = WS_test(patients, controls);
fprintf('20 networks with 5 modules against 25 with 4, on 116 nodes\n');
fprintf('ratio %.6f\n', R.statistic);
fprintf('p %.3g (95%% interval %.3g to %.3g)\n', R.p, R.ci);
fprintf('%d permutations in %.2f s\n', R.draws, toc(timer));
end
