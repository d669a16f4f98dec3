function calls = valid_calls()
%VALID_CALLS   For every public function, its name, its most outputs and valid arguments.
%   All values are small whole numbers, so that every numeric class holds them exactly.

W = [0 3 1 2; 3 0 5 1; 1 5 0 4; 2 1 4 0];
[A, G] = deal(cat(3, W, 2 * W, W + 1), {W, 3 * W; W + 1, 4 * W});
X = [0 0; 2 0; 0 2; 3 3];
S = {(1:4)', [1 2; 1 3; 2 3; 2 4; 3 4], [1 2 3]};
B = cellfun(@full, PH_boundary(S), 'UniformOutput', false);
[x, bars, Y] = deal((1:5)', [0 2; 1 4], triu(W) - triu(W)');
cells = struct('nodes', X, 'edges', S{2}, 'faces', struct('vertices', {{[1 2 3]}}, 'sign', 1, 'edges', {{1:3}}));
found = WS_localize(cat(3, A, W.^2), [1 1 2 2], 'Seed', 1);
shard = @(k) setfield(WS_test(W, [1 1 2 2], 'Seed', 1, 'Shard', [k 2]), 'run', 1);
samples = repository('tests', 'files');
study = struct('W', A, 'id', {{'a'; 'b'; 'c'}}, 'table', struct('group', [1; 1; 2]), 'volumes', [5; 5; 6]);
calls = {'WS_decompose', 2, {A, 'Edges', 'all'}
         'WS_pdist2', 1, {A, W}
         'WS_read', 3, {fullfile(samples, 'sub-1.tsv'), 'Header', 1}
         'WS_read_table', 1, {fullfile(samples, 'people.csv'), 'Missing', 9}
         'WS_study', 1, {fullfile(samples, 'sub-*.tsv'), fullfile(samples, 'people.csv'), 'Kind', 'series', ...
                         'Volumes', 4}
         'WS_quality', 1, {study, 'By', 'group'}
         'WS_quality_display', 1, {study, 'By', 'group'}
         'WS_pdist', 1, {A, 'rank'}
         'WS_linkage', 1, {A}
         'WS_merge', 1, {{shard(1), shard(2)}}
         'WS_distance', 1, {A, W, 3}
         'WS_register', 2, {W, W(1:3, 1:3)}
         'WS_mean', 4, {A}
         'WS_embed', 2, {A}
         'PH_betti', 2, {W, 0:4}
         'adj2vec', 1, {W, 2}
         'vec2adj', 1, {[1 2 3]}
         'randcorr', 1, {3, 'Seed', 1}
         'WS_ratio', 1, {W, 2, 2}
         'WS_transpositions', 2, {W, 2, 2, 9, 4}
         'WS_test', 1, {W, [1 1 2 2], 'Permutations', 3, 'Strata', [1 2 1 2], 'Shard', [1 2]}
         'PH_betti_test', 1, {A, W, 0:4, 'Method', 'exact'}
         'WS_covariance_test', 1, {[W(:, 1:3); 1 2 7; 4 4 1], [1 1 1 2 2 2], 'Blocks', 1:6}
         'WS_localize', 1, {cat(3, A, W.^2), [1 1 2 2], 'Covariates', [1; 3; 2; 7], 'By', 'subnetwork', 'Threshold', 1}
         'WS_node_attack', 1, {A, [1 1 2]}
         'WS_cycles', 2, {W, 2}
         'WS_connectivity', 2, {W, 'Window', 3, 'Step', 1, 'Method', 'partial'}
         'WS_states', 1, {[1 2 2], [1 1 2]}
         'WS_report', 1, {found, 'Names', 1:4, 'Alpha', 1}
         'WS_localize_display', 1, {found, 'Coordinates', X, 'Alpha', 1}
         'WS_subjects_display', 2, {found, cat(3, A, W.^2), [1 1 2 2]}
         'online_pvalues', 1, {W, 2}
         'FDR', 2, {[0 1 1], 1}
         'EC_t_square', 1, {0:3, 2, 1, 9}
         'PH_rips', 1, {X, 2, 3}
         'PH_graph', 1, {X, 1}
         'PH_connectivity2simplex', 1, {W, 1, 2}
         'Hodge_1Skeleton', 1, {W}
         'Hodge_2Skeleton', 1, {Y}
         'PH_boundary', 1, {S}
         'PH_boundary_betti', 1, {B}
         'PH_hodge', 1, {B}
         'PH_hodge_betti', 1, {PH_hodge(B)}
         'Hodge_laplacian', 1, {B}
         'Hodge_vec', 1, {Y, S}
         'Hodge_decompose', 5, {x, B}
         'Hodge_diffusion', 1, {x, B, [0 1]}
         'Hodge_harmonic', 1, {B}
         'Hodge_mean', 3, {Y}
         'digraph2adj', 1, {digraph(W)}
         'edgeflow2digraph', 1, {S, x}
         'WFS_COS', 2, {[1; 2], [0; 1], 2, 1}
         'PH_morse1D', 3, {x, [3 0 2 1 4]}
         'VAR_graph', 1, {S{2}, x, 2, 1}
         'clustering_accuracy', 2, {[1 1 2], [2 1 1]}
         'cluster_accuracy', 2, {[1 1 2], [2 1 1]}
         'WS_cluster', 1, {G}
         'kmeans_cluster', 1, {G}
         'hierarchical_cluster', 1, {G}
         'GH_cluster', 1, {G}
         'WS_bottleneck_cluster', 1, {G}
         'WS_kmeans', 2, {A, 2, 'Replicates', 2}
         'simulate_circle_difference', 1, {1, 3, 2}
         'simulate_circle_equal', 1, {1, 3, 2}
         'clustering_comparions', 1, {1, 1, 3, 2, 'equal'}
         'clustering_comparisons', 1, {1, 1, 3, 2, 'equal'}
         'PH_morse', 2, {x', 'Faces', S{2}}
         'PH_alpha', 2, {X, 1}
         'PH_filtration', 2, {[S; {zeros(4, 1), x, 6}]', 'Field', 3}
         'PH_landscape', 1, {bars, 0:3, 2}
         'PH_image', 1, {{bars}, 0:2, 1:3, 1}
         'PH_persistence', 3, {X, 1, 'Threshold', 3, 'Field', 3}
         'PH_wasserstein', 2, {bars, bars + 1, 3, 'Diagonal', 1}
         'PH_bottleneck', 2, {bars, bars + 1}
         'PH_pdist', 2, {{bars, bars + 1}, 1, 'Shortest', 3}
         'PH_diagram_betti', 1, {{bars}, 0:3}
         'graph', 1, {[1 2], [2 3], [4 5], 3}
         'digraph', 1, {W}
         'phstat_config', 1, {'Progress', 0}
         'phstat_version', 2, {}
         'phstat_setup', 0, {}
         'phstat', 0, {}
         'phstat_selftest', 1, {}
         'figure_bigger', 0, {12}
         'PH_PD_display', 1, {bars, [1 2]}
         'PH_barcode_display', 1, {{bars}}
         'PH_betti_display', 1, {PH_betti(W, 0:2), 0:2}
         'PH_graph_betti_display', 4, {A, W, 0:2}
         'PH_rips_display', 2, {X, S}
         'PH_boundary_display', 2, {X, B}
         'WS_pdist2_display', 1, {A, W}
         'WS_embed_display', 1, {WS_embed(A), WS_embed(W)}
         'WS_test_display', 1, {WS_test(W, [1 1 2 2], 'Permutations', 3)}
         'connectivity_stack_display', 1, {A}
         'plot_distribution', 1, {x, 3, 2, [0 5], [1 0 0]}
         'plot_clusters_coords', 1, {{X}}
         'graph_plot', 1, {W, X}
         'graph_add_arrows', 1, {Y, X}
         'digraph_plot', 2, {Y, X}
         'graph_directed_plot', 1, {X, S{2}, x, 'b'}
         'graph_overlay_timeseries', 1, {X, W}
         'cellcomplex_display', 1, {cells}
         'cellcomplex_display_flows', 1, {cells, x, 0, 5}
         'Hodge_diffusion_plot', 1, {W(1:3, 1:3), eye(3), 1:3, 1:3}
         'Hodge_diffusion_animate', 2, {cells, x, W, 1, 2, 1, 1}};
end
