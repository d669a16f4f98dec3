function kernels()
%KERNELS   One line with the instruction set in use, and the best of three times of each kind of vector kernel.

rng(1);
phstat_config('Progress', false);
x = randn(2000, 5);
D = sum(x.^2, 2) + sum(x.^2, 2)' - 2 * (x * x');
D = max(D + D', 0) .* ~eye(2000);
W = vec2adj(rand(120, 19900));
jobs = {'permutations', @() WS_test(D, (1:2000) > 1000, 'Permutations', 2e4)
        'flips', @() WS_test(D, (1:2000) > 1000, 'Permutations', 1e4, 'Null', 'flip')
        'distances', @() WS_pdist2(W)
        'edges', @() WS_localize(W, (1:120) > 60, 'Permutations', 5000)
        'persistence', @() PH_persistence(x(:, 1:3), 1)};
[~, instructions] = phstat_version();
fprintf('%-9s', instructions);
for job = jobs'
    best = Inf;
    for run = 1:3
        start = tic();
        job{2}();
        best = min(best, toc(start));
    end
    fprintf('  %s %.3f s', job{1}, best);
end
fprintf('\n');
end
