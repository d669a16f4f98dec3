function phstat(varargin)
%PHSTAT   Statistical inference on persistent homology.
%   PHSTAT, or HELP PHSTAT, lists the toolbox. HELP NAME describes one function.
%
%   Set-up
%     phstat_config               Read or change a setting for this session
%     phstat_selftest             Check in a few seconds that the toolbox works in this host
%     phstat_setup                Build the toolbox if needed, and put it on the path
%     phstat_version              The release of phstat
%
%   Files and studies
%     WS_quality                  Check a study for all that a reviewer would ask about
%     WS_read                     The numbers in a text, .npy, MAT or NIfTI file
%     WS_read_table               A CSV, TSV or .xlsx table as a struct of columns
%     WS_study                    Read a study's files, and join them to its table of subjects
%
%   Networks
%     adj2vec                     The upper triangle of a matrix as a row vector
%     PH_betti                    Betti curves of a graph filtration
%     randcorr                    Random correlation matrix
%     vec2adj                     Networks from vectors of their edges
%     WS_cycles                   The cycles that the death edges of a network close
%     WS_decompose                Birth-death decomposition of weighted networks
%     WS_distance                 Wasserstein distances of any order between networks of any sizes
%     WS_embed                    Embed networks in the plane of mean birth and mean death
%     WS_linkage                  Single-linkage matrix of a network
%     WS_mean                     Topological mean of networks
%     WS_pdist                    Squared distances among networks, by one of several measures
%     WS_pdist2                   Squared Wasserstein distances among networks
%     WS_register                 Match the edges of two networks topologically
%
%   Inference
%     EC_t_square                 Expected Euler characteristic of a t-field on a square
%     FDR                         Benjamini-Hochberg threshold for the false discovery rate
%     online_pvalues              The p-value as draws accumulate
%     PH_betti_test               Rank-sum test on the areas under Betti curves
%     WS_covariance_test          Compare the structural covariance networks of two groups
%     WS_localize                 Find the edges, nodes, cycles or subnetworks in which groups differ
%     WS_merge                    The result of a whole run, from those of its shards
%     WS_node_attack              Rank the nodes by how much of a group difference rests on each
%     WS_ratio                    Between-group over within-group distance
%     WS_report                   Report the results of tests, for a paper
%     WS_test                     Permutation test for topological differences between groups
%     WS_transpositions           Null distribution of the ratio statistic, by transpositions
%
%   Complexes and homology
%     Hodge_1Skeleton             Nodes and edges of a network
%     Hodge_2Skeleton             Nodes, edges and filled triangles of a network
%     PH_boundary                 Boundary matrices of a simplicial complex
%     PH_boundary_betti           Betti numbers from boundary matrices
%     PH_connectivity2simplex     Clique complex of a thresholded network
%     PH_graph                    One step of the graph filtration of a point cloud
%     PH_rips                     Vietoris-Rips complex of a point cloud
%
%   Hodge theory
%     digraph2adj                 A directed graph as an antisymmetric matrix
%     edgeflow2digraph            An edge flow as a directed graph
%     Hodge_decompose             Hodge decomposition of edge flows
%     Hodge_diffusion             Diffusion of an edge flow
%     Hodge_harmonic              Orthonormal basis of the harmonic flows
%     Hodge_laplacian             Hodge Laplacian of the edges
%     Hodge_mean                  Mean Hodge parts of flows on different graphs
%     Hodge_vec                   A matrix of flows as a vector on the edges
%     PH_hodge                    Hodge Laplacians
%     PH_hodge_betti              Betti numbers from Hodge Laplacians
%
%   Signals
%     PH_morse1D                  Persistence pairs of a function of one variable
%     VAR_graph                   Time series driven by a flow on a graph
%     WFS_COS                     Heat-kernel smoothing by a weighted cosine series
%     WS_connectivity             Networks from time series
%
%   Clustering and simulation
%     cluster_accuracy            Accuracy of a clustering
%     clustering_accuracy         Accuracy of a clustering
%     clustering_comparions       Compare clustering methods on simulated circles
%     clustering_comparisons      Compare clustering methods
%     GH_cluster                  Accuracy of Ward's linkage
%     hierarchical_cluster        Accuracy of Ward's linkage on known groups
%     kmeans_cluster              Accuracy of k-means on edge weights, on known groups
%     simulate_circle_difference  Four groups of point clouds that differ in topology
%     simulate_circle_equal       Four groups of point clouds of equal topology
%     WS_bottleneck_cluster       Accuracy of clustering by bottleneck distances
%     WS_cluster                  Accuracy of topological clustering on known groups
%     WS_kmeans                   Topological clustering of networks
%     WS_states                   How each subject moves through the states of its sliding windows
%
%   Persistence
%     PH_alpha                    Persistence diagrams of many points in the plane or in space
%     PH_bottleneck               Bottleneck distance between two persistence diagrams
%     PH_diagram_betti            Betti curves of persistence diagrams
%     PH_filtration               Persistence diagrams of a complex whose simplices have values
%     PH_image                    Persistence image
%     PH_landscape                Persistence landscapes
%     PH_morse                    Level-set persistence of a signal, an image, a volume or a mesh
%     PH_pdist                    Distances among persistence diagrams
%     PH_persistence              Persistence diagrams of a Rips filtration
%     PH_wasserstein              Wasserstein distance between two persistence diagrams
%
%   Plots
%     cellcomplex_display         Draw a cell complex in the plane
%     cellcomplex_display_flows   Draw a flow on a cell complex
%     connectivity_stack_display  Draw a stack of connectivity matrices
%     digraph_plot                Draw a directed graph with its flows
%     figure_bigger               Set the font size of the current axes
%     graph_add_arrows            Add arrows for the net flow of a directed graph
%     graph_directed_plot         Draw directed edges as arrows of one colour
%     graph_overlay_timeseries    Draw a small trace beside each node
%     graph_plot                  Draw the nodes and edges of a graph
%     Hodge_diffusion_animate     Animate the diffusion of a flow on a cell complex
%     Hodge_diffusion_plot        Draw each edge's flow under Hodge diffusion
%     PH_barcode_display          Draw persistence barcodes
%     PH_betti_display            Draw Betti curves
%     PH_boundary_display         Draw a complex from its boundary matrices
%     PH_graph_betti_display      Draw the Betti curves of groups of networks
%     PH_PD_display               Draw persistence diagrams
%     PH_rips_display             Draw a simplicial complex
%     plot_clusters_coords        Draw groups of point clouds
%     plot_distribution           Histogram of a null distribution
%     WS_embed_display            Draw the embeddings of groups of networks
%     WS_localize_display         Draw the findings of WS_LOCALIZE
%     WS_pdist2_display           Draw the distances among groups of networks
%     WS_quality_display          Draw the checks of a study
%     WS_subjects_display         Draw each subject's value in what WS_LOCALIZE has found
%     WS_test_display             Draw the outcome of a permutation test
%
%   Example:
%     phstat
%
%   See also PHSTAT_SETUP, WS_TEST.

phstat_check.at_most('phstat', nargin, 0);
help('phstat');
end
