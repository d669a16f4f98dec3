function con = modular_networks(nodes, modules, count)
%MODULAR_NETWORKS   Simulated correlation networks whose nodes fall into modules.
%   Each subject's modules are coupled with a strength of their own.

con = zeros(nodes, nodes, count);
for k = 1:count
    signals = randn(120, modules);
    series = (0.5 + 0.2 * rand()) * signals(:, mod(1:nodes, modules) + 1) + randn(120, nodes);
    series = series - mean(series);
    series = series ./ sqrt(sum(series.^2));
    con(:, :, k) = series' * series;
end
end
