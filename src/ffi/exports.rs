//! The named exports. `make header` generates this file from the table in `src/api`; do not edit it.

use super::array::phstat_array;
use super::call::{Passed, Slot, export};
use super::option_set::phstat_options;
use super::status::phstat_status;

/// The exports of this topic.
pub mod network {
    use super::*;

    /// Birth-death decomposition of the stack `W`, whose networks are read from their strict upper triangles. `Wb` is
    /// (p-1) x 3 x n: rows [i j w] of the maximum spanning tree, by ascending weight. `Wd` holds the other edges, by
    /// descending weight. Equal weights go in lexicographic order.
    /// Option 'Edges': 'all', or 'nonzero' to treat zeros as absent; a stack then gives n x 1 cells.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_decompose(W: *const phstat_array, options: *const phstat_options, Wb: *mut *mut phstat_array, Wd: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_decompose", &[Passed::Array(W)], options, &[Slot::Array(Wb), Slot::Array(Wd)]) }
    }

    /// Squared 2-Wasserstein distances among the networks of the stack `con_i` followed by those of `con_j`, which may
    /// be NULL. `L` is a struct of square matrices: D0 (births), D1 (deaths) and D01, their sum.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_pdist2(con_i: *const phstat_array, con_j: *const phstat_array, options: *const phstat_options, L: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_pdist2", &[Passed::Array(con_i), Passed::Array(con_j)], options, &[Slot::Array(L)]) }
    }

    /// The n x n matrix `D` of squared distances among the networks of the stack `W`. `Distance` is 'D01', 'D0', 'D1',
    /// 'rank' (D01 of the edges' ranks), 'linkage' (the largest difference of WS_linkage) or 'edges', or NULL for
    /// 'D01'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_pdist(W: *const phstat_array, Distance: *const std::ffi::c_char, options: *const phstat_options, D: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_pdist", &[Passed::Array(W), Passed::Text(Distance)], options, &[Slot::Array(D)]) }
    }

    /// For each network of the stack `W`, the single-linkage matrix `U`: the weakest edge on the path between two
    /// nodes in the maximum spanning tree. The diagonal is zero.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_linkage(W: *const phstat_array, options: *const phstat_options, U: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_linkage", &[Passed::Array(W)], options, &[Slot::Array(U)]) }
    }

    /// Wasserstein distances of order `r` (1 to INFINITY), not squared, from each network of the stack `A` to each of
    /// `B`. Sizes may differ. `L` is a struct of nA x nB matrices D0, D1 and D01.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_distance(A: *const phstat_array, B: *const phstat_array, r: f64, options: *const phstat_options, L: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_distance", &[Passed::Array(A), Passed::Array(B), Passed::Number(r)], options, &[Slot::Array(L)]) }
    }

    /// The edges that WS_distance pairs between the networks `A` and `B`, as rows [iA jA iB jB wA wB]: `Mb` for births
    /// and `Md` for deaths.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_register(A: *const phstat_array, B: *const phstat_array, options: *const phstat_options, Mb: *mut *mut phstat_array, Md: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_register", &[Passed::Array(A), Passed::Array(B)], options, &[Slot::Array(Mb), Slot::Array(Md)]) }
    }

    /// Topological mean of the stack `W`: the columns `b` and `d` of mean sorted births and deaths, a network `M` that
    /// decomposes into them, and the mean squared distance `v` to it.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_mean(W: *const phstat_array, options: *const phstat_options, b: *mut *mut phstat_array, d: *mut *mut phstat_array, M: *mut *mut phstat_array, v: *mut f64) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_mean", &[Passed::Array(W)], options, &[Slot::Array(b), Slot::Array(d), Slot::Array(M), Slot::Number(v)]) }
    }

    /// Embeds the stack `C` in the plane. `Z` is a struct with mean_b, mean_d, center, and the rows x and y of centred
    /// mean births and deaths. `S` is a struct with x and y standardised, and their hypotenuse, deviation.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_embed(C: *const phstat_array, options: *const phstat_options, Z: *mut *mut phstat_array, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_embed", &[Passed::Array(C)], options, &[Slot::Array(Z), Slot::Array(S)]) }
    }

    /// Betti curves of the stack `C`, for the graphs of edges above each of `thresholds` (NULL for steps of 0.01
    /// across phstat_weight_range). `beta` is a struct with zero (components) and one (cycles), and `largest` the size
    /// of the largest component; each has one row for each network.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_betti(C: *const phstat_array, thresholds: *const phstat_array, options: *const phstat_options, beta: *mut *mut phstat_array, largest: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_betti", &[Passed::Array(C), Passed::Array(thresholds)], options, &[Slot::Array(beta), Slot::Array(largest)]) }
    }

    /// The smallest and largest finite entries of the stack `C`, diagonals included, which the default thresholds
    /// span. Warns if steps of 0.01 do not suit the weights.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_weight_range(C: *const phstat_array, options: *const phstat_options, low: *mut f64, high: *mut f64) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_weight_range", &[Passed::Array(C)], options, &[Slot::Number(low), Slot::Number(high)]) }
    }

    /// A row of `thresholds` for drawing the Betti curves of the stack `con_i`, and of `con_j` unless that is NULL:
    /// steps of 0.01 where those suit the weights, else 1,000 steps across the edges.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_display_thresholds(con_i: *const phstat_array, con_j: *const phstat_array, options: *const phstat_options, thresholds: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_display_thresholds", &[Passed::Array(con_i), Passed::Array(con_j)], options, &[Slot::Array(thresholds)]) }
    }

    /// The strict upper triangle of `A` as the row `v`, row by row, from row `k` (1 for all of it). A stack gives one
    /// row for each network.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn adj2vec(A: *const phstat_array, k: usize, options: *const phstat_options, v: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("adj2vec", &[Passed::Array(A), Passed::Count(k)], options, &[Slot::Array(v)]) }
    }

    /// The inverse of adj2vec: the symmetric matrix `A` with a zero diagonal for the vector `v`, or a stack for its
    /// rows.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn vec2adj(v: *const phstat_array, options: *const phstat_options, A: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("vec2adj", &[Passed::Array(v)], options, &[Slot::Array(A)]) }
    }

    /// A uniform draw `C` from the `p` x `p` correlation matrices. Option 'Seed'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn randcorr(p: usize, options: *const phstat_options, C: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("randcorr", &[Passed::Count(p)], options, &[Slot::Array(C)]) }
    }

    /// The cycles that the first `k` deaths of the network `W` close; SIZE_MAX asks for all. `cycles` is a cell with a
    /// row of nodes for each death edge [i j], from i along the tree to j. `Z` is the sparse basis with a row for each
    /// edge in lexicographic order and a column for each cycle, which is +1 on its death edge.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_cycles(W: *const phstat_array, k: usize, options: *const phstat_options, cycles: *mut *mut phstat_array, Z: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_cycles", &[Passed::Array(W), Passed::Count(k)], options, &[Slot::Array(cycles), Slot::Array(Z)]) }
    }
}

/// The exports of this topic.
pub mod inference {
    use super::*;

    /// The sum of the distances `D` between subjects 1..n1 and the next n2, over the sum within both groups.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_ratio(D: *const phstat_array, n1: usize, n2: usize, options: *const phstat_options, ratio: *mut f64) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_ratio", &[Passed::Array(D), Passed::Count(n1), Passed::Count(n2)], options, &[Slot::Number(ratio)]) }
    }

    /// The row `stat` of `nTrans` draws of WS_ratio: after a fresh permutation at every `permNo`-th step, from the
    /// first, and after one swap between the groups at the others. `elapsed` is the time of each in seconds. A draw on
    /// the observed split equals WS_ratio exactly. Option 'Seed'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_transpositions(D: *const phstat_array, n1: usize, n2: usize, nTrans: usize, permNo: usize, options: *const phstat_options, stat: *mut *mut phstat_array, elapsed: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_transpositions", &[Passed::Array(D), Passed::Count(n1), Passed::Count(n2), Passed::Count(nTrans), Passed::Count(permNo)], options, &[Slot::Array(stat), Slot::Array(elapsed)]) }
    }

    /// Two-sided rank-sum tests on the areas under the Betti curves of two stacks, or of the stack `con_i` whose
    /// labels `con_j` form two groups. `thresholds` may be NULL: for steps of 0.01 where those suit the weights, else
    /// for exact areas. `R` is a struct with the p-values zero and one, the columns area_zero and area_one, and exact.
    /// Option 'Method': 'auto' (exact if the smaller group has at most 8 networks), 'exact' or 'asymptotic'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_betti_test(con_i: *const phstat_array, con_j: *const phstat_array, thresholds: *const phstat_array, options: *const phstat_options, R: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_betti_test", &[Passed::Array(con_i), Passed::Array(con_j), Passed::Array(thresholds)], options, &[Slot::Array(R)]) }
    }

    /// The column `d` of the ratio on D01, less the ratio with each node removed from every network. `W` and `labels`
    /// are a stack and labels, or two stacks.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_node_attack(W: *const phstat_array, labels: *const phstat_array, options: *const phstat_options, d: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_node_attack", &[Passed::Array(W), Passed::Array(labels)], options, &[Slot::Array(d)]) }
    }

    /// For each column of `stat`, the share `p` of its first i rows at or beyond `observed` (one value, or one for
    /// each column). A row with one observed value is one sequence.
    /// Option 'Tail': 'right', 'left', or by default 'auto' for the side of the column's mean on which `observed`
    /// lies.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn online_pvalues(stat: *const phstat_array, observed: *const phstat_array, options: *const phstat_options, p: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("online_pvalues", &[Passed::Array(stat), Passed::Array(observed)], options, &[Slot::Array(p)]) }
    }

    /// The Benjamini-Hochberg `threshold` at rate `q` over the finite entries of `p`, or 0. `info` is a struct with
    /// the numbers of tests and of significant tests, the column sorted, and q, the adjusted p-values in the shape of
    /// `p`. Nothing is printed. Option: 'Adjusted' (0 leaves q out, which saves time).
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn FDR(p: *const phstat_array, q: f64, options: *const phstat_options, threshold: *mut f64, info: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("FDR", &[Passed::Array(p), Passed::Number(q)], options, &[Slot::Number(threshold), Slot::Array(info)]) }
    }

    /// The expected Euler characteristic `EC` above each threshold `u` of a t-field with `nu` degrees of freedom and
    /// bandwidth `sigma` on a square of side `a`.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn EC_t_square(u: *const phstat_array, a: f64, sigma: f64, nu: f64, options: *const phstat_options, EC: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("EC_t_square", &[Passed::Array(u), Passed::Number(a), Passed::Number(sigma), Passed::Number(nu)], options, &[Slot::Array(EC)]) }
    }

    /// Test on distances. `first` and `second` are a distance matrix and labels, a stack and labels, or two stacks.
    /// `R` is a struct with statistic, p, exact, count, draws, ci, histogram (a struct with edges and counts), R2,
    /// partial_R2, omega2, df, spread, level, sizes, people, seed, shard and run, and with permute and flip, which are
    /// empty unless both nulls were used. With the option 'Texts' set to 1 it also has groups and warnings (cells of
    /// texts) and the texts method, measure, null, predictor and distance.
    /// Options of the study: 'Predictor' ('continuous' if `second` holds numbers and not labels), 'Covariates' (a
    /// matrix, or a cell of columns, in which texts are factors), 'Strata' (labels, or several columns of them),
    /// 'Blocks' (labels), 'Within' (the person of each row), 'Null' ('permute', 'flip' or 'both'), 'Permutations' (1e6
    /// for groups alone, else 1e4; if there are no more distinct draws, all are enumerated), 'Seed', and 'Shard' ([i
    /// n]; see WS_merge).
    /// Further options: 'Statistic' ('ratio', 'F', 'Welch' or 'spread'), 'Distance' (for networks, as in WS_pdist),
    /// 'Squared' (0 for plain distances), and 'Pairwise' (1 adds the struct pairwise, with the matrices p, holm,
    /// count, draws and exact).
    /// `first` and `second` may also be the struct of WS_study and a formula, with the options 'Reference' and 'Rows'.
    /// `R` then has all texts, and formula, terms, id, rows, excluded, study_excluded, regions, systems and
    /// coordinates.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_test(first: *const phstat_array, second: *const phstat_array, options: *const phstat_options, R: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_test", &[Passed::Array(first), Passed::Array(second)], options, &[Slot::Array(R)]) }
    }

    /// Permutation test of the structural covariance of two groups. `X` has a row for each subject and a column for
    /// each region. `R` is a struct with the fields of WS_test from statistic to histogram and sizes, seed, groups,
    /// method and measure, the same test on the births (zero) and on the deaths (one), and the two networks. Options:
    /// those of the study in WS_test.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_covariance_test(X: *const phstat_array, labels: *const phstat_array, options: *const phstat_options, R: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_covariance_test", &[Passed::Array(X), Passed::Array(labels)], options, &[Slot::Array(R)]) }
    }

    /// Finds the features that differ, with the family-wise error controlled. `W` and `labels` are a stack and labels,
    /// two stacks, or a table with a row for each subject and labels. `R` is a struct with a row for each feature in
    /// statistic, score, p, uncorrected, q, R2, count, uncorrected_count, edges, cycles, effect, se, interval and
    /// component, each empty where it does not apply. It also has draws, exact, df, by, nodes, system_names, permute,
    /// flip, and the fields that describe a WS_test.
    /// Options: those of the study in WS_test, 'By' ('edge', 'node', 'cycle', 'subnetwork', 'system' or 'column'),
    /// 'Tail' ('both', 'right' or 'left'), for subnetworks 'Threshold' or 'Exponents', and for systems 'Systems' (a
    /// label for each region). With 'Predictor' 'mean', `labels` is empty.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_localize(W: *const phstat_array, labels: *const phstat_array, options: *const phstat_options, R: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_localize", &[Passed::Array(W), Passed::Array(labels)], options, &[Slot::Array(R)]) }
    }

    /// The result `R` of a whole run of WS_test, WS_localize or WS_covariance_test, from the cell `parts` of the
    /// results of all its shards, in any order. A missing, repeated or foreign part is an error. A part of WS_test
    /// needs only the fields statistic, exact, count, draws, seed, run and shard.
    /// Option 'Names': a cell with what messages call each part.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_merge(parts: *const phstat_array, options: *const phstat_options, R: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_merge", &[Passed::Array(parts)], options, &[Slot::Array(R)]) }
    }
}

/// The exports of this topic.
pub mod complex {
    use super::*;

    /// The Rips complex of the points in the rows of `X`, up to dimension `k` and radius `e`. `S` is a (k+1) x 2 cell:
    /// the simplices of each dimension, one in each row in lexicographic order, and their diameters. An empty level is
    /// 0 x 0.
    /// Options: 'Input' ('points', or 'distance' if `X` is a distance matrix), and 'Distance' as in PH_persistence.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_rips(X: *const phstat_array, k: usize, e: f64, options: *const phstat_options, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_rips", &[Passed::Array(X), Passed::Count(k), Passed::Number(e)], options, &[Slot::Array(S)]) }
    }

    /// The 2 x 1 cell `S` of the nodes, and the edges between rows of `X` that are no longer than the largest distance
    /// less `e`.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_graph(X: *const phstat_array, e: f64, options: *const phstat_options, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_graph", &[Passed::Array(X), Passed::Number(e)], options, &[Slot::Array(S)]) }
    }

    /// The clique complex `S` of the edges of the network `C` above `tau`, up to dimension `maxDim`, as a row cell.
    /// Edges are ordered by second node; higher levels are lexicographic.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_connectivity2simplex(C: *const phstat_array, tau: f64, maxDim: usize, options: *const phstat_options, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_connectivity2simplex", &[Passed::Array(C), Passed::Number(tau), Passed::Count(maxDim)], options, &[Slot::Array(S)]) }
    }

    /// The 1 x 2 cell `S` of the nodes and the positive edges of `A`; if `A` is antisymmetric, its nonzero edges.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_1Skeleton(A: *const phstat_array, options: *const phstat_options, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_1Skeleton", &[Passed::Array(A)], options, &[Slot::Array(S)]) }
    }

    /// The 1 x 3 cell `S` of the nodes, the nonzero edges of `A` and all their triangles.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_2Skeleton(A: *const phstat_array, options: *const phstat_options, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_2Skeleton", &[Passed::Array(A)], options, &[Slot::Array(S)]) }
    }

    /// The column cell `B` of sparse boundary matrices of the complex `S`, a cell with one simplex in each row of each
    /// level, in any order and orientation. A missing face or a repeated simplex is an error.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_boundary(S: *const phstat_array, options: *const phstat_options, B: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_boundary", &[Passed::Array(S)], options, &[Slot::Array(B)]) }
    }

    /// The row `betti` of Betti numbers over the reals, from dimension 0, one for each matrix of the cell `B`.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_boundary_betti(B: *const phstat_array, options: *const phstat_options, betti: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_boundary_betti", &[Passed::Array(B)], options, &[Slot::Array(betti)]) }
    }

    /// For the cell `faces` of polygons, each with its edges as rows [i j] in any order, the column cell `rings` of
    /// the nodes around each.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_face_rings(faces: *const phstat_array, options: *const phstat_options, rings: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_face_rings", &[Passed::Array(faces)], options, &[Slot::Array(rings)]) }
    }

    /// The cell `B` of the two boundary matrices of a complex of polygons, with `nodes` nodes and `edges` as rows [i
    /// j]. Each element of the cell `faces` has rows [edge sign], or lists the numbers of the edges around a face.
    /// Option 'Signs': 1 if every face has signs, also one of a single row.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_cell_boundaries(nodes: usize, edges: *const phstat_array, faces: *const phstat_array, options: *const phstat_options, B: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_cell_boundaries", &[Passed::Count(nodes), Passed::Array(edges), Passed::Array(faces)], options, &[Slot::Array(B)]) }
    }
}

/// The exports of this topic.
pub mod hodge {
    use super::*;

    /// The column cell `H` of Hodge Laplacians, one for each boundary matrix of the cell `B`; sparse if any of `B` is.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_hodge(B: *const phstat_array, options: *const phstat_options, H: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_hodge", &[Passed::Array(B)], options, &[Slot::Array(H)]) }
    }

    /// The row `betti` of the kernel dimensions of the square matrices in the cell `H`, weighted or not.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_hodge_betti(H: *const phstat_array, options: *const phstat_options, betti: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_hodge_betti", &[Passed::Array(H)], options, &[Slot::Array(betti)]) }
    }

    /// The sparse edge Laplacian `L` = B1'*B1 + B2*B2' of the cell `B`, whose second matrix may be absent.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_laplacian(B: *const phstat_array, options: *const phstat_options, L: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_laplacian", &[Passed::Array(B)], options, &[Slot::Array(L)]) }
    }

    /// The column `x` of the nonzero entries of `Y` above the diagonal, in lexicographic order; or, if the complex `S`
    /// is not NULL, of Y(i, j) for each of its edges [i j].
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_vec(Y: *const phstat_array, S: *const phstat_array, options: *const phstat_options, x: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_vec", &[Passed::Array(Y), Passed::Array(S)], options, &[Slot::Array(x)]) }
    }

    /// Splits each column of `x`, a flow on the edges of the boundary matrices `B`, into the gradient `g` = B1'*s, the
    /// curl `c` = B2*z and the harmonic rest `h`. The potentials `s` and `z` have the least norm; `z`, which is by far
    /// the dearest, is 0 x 0 without triangles. Warns if 1e-10 of a flow's length is not reached.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_decompose(x: *const phstat_array, B: *const phstat_array, options: *const phstat_options, g: *mut *mut phstat_array, c: *mut *mut phstat_array, h: *mut *mut phstat_array, s: *mut *mut phstat_array, z: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_decompose", &[Passed::Array(x), Passed::Array(B)], options, &[Slot::Array(g), Slot::Array(c), Slot::Array(h), Slot::Array(s), Slot::Array(z)]) }
    }

    /// The flow `x` diffused under the edge Laplacian of `B`: `Xt` has one column for each time in `t`, from 0 to
    /// INFINITY.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_diffusion(x: *const phstat_array, B: *const phstat_array, t: *const phstat_array, options: *const phstat_options, Xt: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_diffusion", &[Passed::Array(x), Passed::Array(B), Passed::Array(t)], options, &[Slot::Array(Xt)]) }
    }

    /// An orthonormal basis `Phi0` of the harmonic flows of `B`, one in each column.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_harmonic(B: *const phstat_array, options: *const phstat_options, Phi0: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_harmonic", &[Passed::Array(B)], options, &[Slot::Array(Phi0)]) }
    }

    /// The mean gradient `Yg`, curl `Yc` and harmonic part `Yh` of the stack `Y` of antisymmetric matrices, each
    /// decomposed on its own 2-skeleton.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn Hodge_mean(Y: *const phstat_array, options: *const phstat_options, Yg: *mut *mut phstat_array, Yc: *mut *mut phstat_array, Yh: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("Hodge_mean", &[Passed::Array(Y)], options, &[Slot::Array(Yg), Slot::Array(Yc), Slot::Array(Yh)]) }
    }

    /// The antisymmetric `nodes` x `nodes` matrix `A` of a directed graph: w at (i, j) and -w at (j, i) for each row
    /// [i j] of `EndNodes` in turn. `Weight` may be NULL for ones. Loops are left out.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn digraph2adj(EndNodes: *const phstat_array, Weight: *const phstat_array, nodes: usize, options: *const phstat_options, A: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("digraph2adj", &[Passed::Array(EndNodes), Passed::Array(Weight), Passed::Count(nodes)], options, &[Slot::Array(A)]) }
    }

    /// The directed graph along the flow `x` on the edges of the complex `S`, without flows of at most 1e-12. `G` is a
    /// struct with EndNodes (rows [from to]), the column Weight, and the number of nodes.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn edgeflow2digraph(S: *const phstat_array, x: *const phstat_array, options: *const phstat_options, G: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("edgeflow2digraph", &[Passed::Array(S), Passed::Array(x)], options, &[Slot::Array(G)]) }
    }
}

/// The exports of this topic.
pub mod signal {
    use super::*;

    /// Smooths each column of `Y`, sampled at `x` in [0, 1], by a cosine series of degree `k` and bandwidth `sigma`.
    /// `beta` holds the coefficients in the basis sqrt(2)*cos(pi*l*x), before damping.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WFS_COS(Y: *const phstat_array, x: *const phstat_array, k: usize, sigma: f64, options: *const phstat_options, fit: *mut *mut phstat_array, beta: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WFS_COS", &[Passed::Array(Y), Passed::Array(x), Passed::Count(k), Passed::Number(sigma)], options, &[Slot::Array(fit), Slot::Array(beta)]) }
    }

    /// The rows [minimum maximum] that the elder rule `pairs` in the signal `f` sampled at `x`, by descending minimum;
    /// the unpaired global `minimum`; and the `samples` at which the entries of `pairs` stand.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_morse1D(x: *const phstat_array, f: *const phstat_array, options: *const phstat_options, pairs: *mut *mut phstat_array, minimum: *mut f64, samples: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_morse1D", &[Passed::Array(x), Passed::Array(f)], options, &[Slot::Array(pairs), Slot::Number(minimum), Slot::Array(samples)]) }
    }

    /// A vector autoregression `Z` of the given `order`, nodes x 200, driven along the rows [i j] of `edges` by the
    /// flow `x`, with innovations of standard deviation `noise`. Option 'Seed'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn VAR_graph(edges: *const phstat_array, x: *const phstat_array, order: usize, noise: f64, options: *const phstat_options, Z: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("VAR_graph", &[Passed::Array(edges), Passed::Array(x), Passed::Count(order), Passed::Number(noise)], options, &[Slot::Array(Z)]) }
    }

    /// The stack `W` of correlation matrices of the time series `T`: time points by regions, with a page for each
    /// subject, or a cell of such series. The column `subject` says whose each network is.
    /// Options: 'Method' ('pearson', 'spearman' or 'partial'), 'Fisher' (1 for atanh, with a zero diagonal), and
    /// 'Window' with 'Step' (1) for a network of each whole window.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_connectivity(T: *const phstat_array, options: *const phstat_options, W: *mut *mut phstat_array, subject: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_connectivity", &[Passed::Array(T)], options, &[Slot::Array(W), Slot::Array(subject)]) }
    }
}

/// The exports of this topic.
pub mod cluster {
    use super::*;

    /// The `accuracy` of the labels `ypred` against `ytrue` under the best one-to-one renaming, and the confusion
    /// matrix `C` over the sorted union of the labels, with true labels in the rows.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn clustering_accuracy(ytrue: *const phstat_array, ypred: *const phstat_array, options: *const phstat_options, accuracy: *mut f64, C: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("clustering_accuracy", &[Passed::Array(ytrue), Passed::Array(ypred)], options, &[Slot::Number(accuracy), Slot::Array(C)]) }
    }

    /// clustering_accuracy under its other name.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn cluster_accuracy(ytrue: *const phstat_array, ypred: *const phstat_array, options: *const phstat_options, accuracy: *mut f64, C: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("cluster_accuracy", &[Passed::Array(ytrue), Passed::Array(ypred)], options, &[Slot::Number(accuracy), Slot::Array(C)]) }
    }

    /// The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with the mean and std
    /// over 100 k-means runs on the sorted births and deaths. Option 'Seed'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_cluster(G: *const phstat_array, options: *const phstat_options, accuracy: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_cluster", &[Passed::Array(G)], options, &[Slot::Array(accuracy)]) }
    }

    /// As WS_cluster, on the edge weights.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn kmeans_cluster(G: *const phstat_array, options: *const phstat_options, accuracy: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("kmeans_cluster", &[Passed::Array(G)], options, &[Slot::Array(accuracy)]) }
    }

    /// The cell `G` holds networks, and its column j is true cluster j. The `accuracy` of Ward's linkage on the edge
    /// weights.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn hierarchical_cluster(G: *const phstat_array, options: *const phstat_options, accuracy: *mut f64) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("hierarchical_cluster", &[Passed::Array(G)], options, &[Slot::Number(accuracy)]) }
    }

    /// hierarchical_cluster under its other name.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn GH_cluster(G: *const phstat_array, options: *const phstat_options, accuracy: *mut f64) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("GH_cluster", &[Passed::Array(G)], options, &[Slot::Number(accuracy)]) }
    }

    /// The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with zero and one: that
    /// of Ward's linkage on the rows of the matrix of Chebyshev distances between sorted births, and between sorted
    /// deaths.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_bottleneck_cluster(G: *const phstat_array, options: *const phstat_options, accuracy: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_bottleneck_cluster", &[Passed::Array(G)], options, &[Slot::Array(accuracy)]) }
    }

    /// Topological k-means of the stack `W` into `k` clusters. `labels` is a column. `info` is a struct with centroids
    /// (one row [births deaths] for each cluster), within (the sum of squared distances to them), iterations, and
    /// history (within at each iteration).
    /// Options: 'Replicates' (10; the best run is kept), 'Distance' (as in WS_pdist, but not 'linkage') and 'Seed'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_kmeans(W: *const phstat_array, k: usize, options: *const phstat_options, labels: *mut *mut phstat_array, info: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_kmeans", &[Passed::Array(W), Passed::Count(k)], options, &[Slot::Array(labels), Slot::Array(info)]) }
    }

    /// An `nSubjects` x 4 cell `coords` of point clouds, each two circles of `npoints` with noise `sigma`. The four
    /// groups differ in topology. Option 'Seed'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn simulate_circle_difference(sigma: f64, npoints: usize, nSubjects: usize, options: *const phstat_options, coords: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("simulate_circle_difference", &[Passed::Number(sigma), Passed::Count(npoints), Passed::Count(nSubjects)], options, &[Slot::Array(coords)]) }
    }

    /// As simulate_circle_difference, with four groups of equal topology.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn simulate_circle_equal(sigma: f64, npoints: usize, nSubjects: usize, options: *const phstat_options, coords: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("simulate_circle_equal", &[Passed::Number(sigma), Passed::Count(npoints), Passed::Count(nSubjects)], options, &[Slot::Array(coords)]) }
    }

    /// Clusters `nSim` simulations, in the `mode` 'equal' or 'different', by every method. `perf` is a struct with K,
    /// B0, B1, H and WS, each a struct with the mean and std of the accuracy. Nothing is printed. Option 'Seed'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn clustering_comparions(nSim: usize, sigma: f64, npoints: usize, nSubjects: usize, mode: *const std::ffi::c_char, options: *const phstat_options, perf: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("clustering_comparions", &[Passed::Count(nSim), Passed::Number(sigma), Passed::Count(npoints), Passed::Count(nSubjects), Passed::Text(mode)], options, &[Slot::Array(perf)]) }
    }

    /// clustering_comparions under its other name.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn clustering_comparisons(nSim: usize, sigma: f64, npoints: usize, nSubjects: usize, mode: *const std::ffi::c_char, options: *const phstat_options, perf: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("clustering_comparisons", &[Passed::Count(nSim), Passed::Number(sigma), Passed::Count(npoints), Passed::Count(nSubjects), Passed::Text(mode)], options, &[Slot::Array(perf)]) }
    }

    /// How each subject moves through states. `labels` has the state of each window, from 1, and `subject` its
    /// subject, or is NULL for one subject. `S` is a struct with occupancy and dwell (subjects by states), transitions
    /// (states by states by subjects), and subjects (the label of each row).
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_states(labels: *const phstat_array, subject: *const phstat_array, options: *const phstat_options, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_states", &[Passed::Array(labels), Passed::Array(subject)], options, &[Slot::Array(S)]) }
    }
}

/// The exports of this topic.
pub mod persistence {
    use super::*;

    /// Rips persistence of the points in the rows of `X`, in the dimensions 0 to `k`. `P` is a (k+1) x 1 cell of rows
    /// [birth death], sorted, without bars of zero length. `E` has for each bar a row [i j k l] of its birth and death
    /// edges; (i, i) for a birth in dimension 0, and (0, 0) for no death.
    /// Options: 'Input' ('points', or 'distance' for a matrix or a condensed vector, in which INFINITY is no edge; in
    /// a sparse matrix so is an absent entry, while an entry on either side of the diagonal is one, also a stored
    /// zero), 'Distance' ('euclidean', 'cosine', 'correlation', 'cityblock' or 'chebychev'), 'Threshold' (INFINITY)
    /// and 'Field' (a prime; 2).
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_persistence(X: *const phstat_array, k: usize, options: *const phstat_options, P: *mut *mut phstat_array, E: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_persistence", &[Passed::Array(X), Passed::Count(k)], options, &[Slot::Array(P), Slot::Array(E)]) }
    }

    /// PH_persistence with a third output. `C` is a (k+1) x 1 cell, each item a cell with a cycle for each bar: one
    /// simplex in each row, and its coefficient last. Option 'Cycles' (10): how many of the longest bars of each
    /// dimension from 1 get one; the others are empty.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_persistence_cycles(X: *const phstat_array, k: usize, options: *const phstat_options, P: *mut *mut phstat_array, E: *mut *mut phstat_array, C: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_persistence_cycles", &[Passed::Array(X), Passed::Count(k)], options, &[Slot::Array(P), Slot::Array(E), Slot::Array(C)]) }
    }

    /// Sublevel persistence, modulo 2, of the vector, image or volume `A`, in which INFINITY is outside the mask. `P`
    /// is a cell with a diagram for each dimension of `A`. `E` has for each bar the linear indices of the entries at
    /// which it is born and dies; 0 for no death.
    /// Options: 'Cells' ('top', so that diagonal neighbours touch, or 'vertices'); or 'Faces', with an edge, triangle
    /// or tetrahedron in each row, if `A` has a value for each vertex of a mesh. 'Direction' ('up', or 'down' for
    /// superlevel sets, whose births are above their deaths). 'Mask' (1 where an entry takes part, and else 0). If `A`
    /// is a cell of arrays, `P` and `E` are cells of their results.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_morse(A: *const phstat_array, options: *const phstat_options, P: *mut *mut phstat_array, E: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_morse", &[Passed::Array(A)], options, &[Slot::Array(P), Slot::Array(E)]) }
    }

    /// Persistence of the union of balls around the points in the rows of `X`, which has 2 or 3 columns. `P` is a cell
    /// with a diagram of diameters for each dimension from 0 to `k`, which by default is one less than the columns.
    /// `E` has for each bar the points of the simplex at which it is born, and then those of that at which it dies, or
    /// zeros.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_alpha(X: *const phstat_array, k: *const phstat_array, options: *const phstat_options, P: *mut *mut phstat_array, E: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_alpha", &[Passed::Array(X), Passed::Array(k)], options, &[Slot::Array(P), Slot::Array(E)]) }
    }

    /// Persistence of any filtered complex. The cell `S` has a row for each level, with its simplices and their
    /// values, as from PH_rips. `P` is a cell with a diagram for each level, and `E` is as in PH_alpha. Option 'Field'
    /// (a prime; 2).
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_filtration(S: *const phstat_array, options: *const phstat_options, P: *mut *mut phstat_array, E: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_filtration", &[Passed::Array(S)], options, &[Slot::Array(P), Slot::Array(E)]) }
    }

    /// The first `k` persistence landscapes `L` of the diagram `P`, with a row for each level and a column for each
    /// value of `t`. A cell of diagrams gives one flattened row for each.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_landscape(P: *const phstat_array, t: *const phstat_array, k: usize, options: *const phstat_options, L: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_landscape", &[Passed::Array(P), Passed::Array(t), Passed::Count(k)], options, &[Slot::Array(L)]) }
    }

    /// The persistence `image` of the diagram `P`, with a column between each two births `x` and a row between each
    /// two lengths `y`, for Gaussians of the width `sigma`. A cell of diagrams gives one flattened row for each.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_image(P: *const phstat_array, x: *const phstat_array, y: *const phstat_array, sigma: f64, options: *const phstat_options, image: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_image", &[Passed::Array(P), Passed::Array(x), Passed::Array(y), Passed::Number(sigma)], options, &[Slot::Array(image)]) }
    }

    /// The exact Wasserstein `distance` of order `r` between the diagrams `P` and `Q` (rows [birth death]), with the
    /// Euclidean ground distance. `matching` has rows [i j], where 0 is the diagonal. Infinite bars match in order of
    /// birth; unequal counts give INFINITY.
    /// Options: 'Diagonal' (1, or 0 for a plain bijection), and 'Ground' (2; 1 or INFINITY for those norms).
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_wasserstein(P: *const phstat_array, Q: *const phstat_array, r: f64, options: *const phstat_options, distance: *mut f64, matching: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_wasserstein", &[Passed::Array(P), Passed::Array(Q), Passed::Number(r)], options, &[Slot::Number(distance), Slot::Array(matching)]) }
    }

    /// The exact bottleneck `distance` between the diagrams `P` and `Q`, under the maximum norm.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_bottleneck(P: *const phstat_array, Q: *const phstat_array, options: *const phstat_options, distance: *mut f64) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_bottleneck", &[Passed::Array(P), Passed::Array(Q)], options, &[Slot::Number(distance)]) }
    }

    /// PH_bottleneck with a second output: the `matching`, as in PH_wasserstein.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_bottleneck_matching(P: *const phstat_array, Q: *const phstat_array, options: *const phstat_options, distance: *mut f64, matching: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_bottleneck_matching", &[Passed::Array(P), Passed::Array(Q)], options, &[Slot::Number(distance), Slot::Array(matching)]) }
    }

    /// The matrix `D` of PH_wasserstein distances of order `r` among the cell `diagrams`; of PH_bottleneck distances
    /// if `r` is INFINITY. Option 'Ground': as in PH_wasserstein; by default INFINITY if `r` is, and else 2. Option
    /// 'Shortest' (0) leaves out the bars that are shorter. Through phstat_call there is a second output, with the
    /// most by which that can have changed each distance.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_pdist(diagrams: *const phstat_array, r: f64, options: *const phstat_options, D: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_pdist", &[Passed::Array(diagrams), Passed::Number(r)], options, &[Slot::Array(D)]) }
    }

    /// One row of `betti` for each diagram of the cell `P` (or for the one diagram `P`): the number of bars with birth
    /// <= t < death for each t in `thresholds`.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn PH_diagram_betti(P: *const phstat_array, thresholds: *const phstat_array, options: *const phstat_options, betti: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("PH_diagram_betti", &[Passed::Array(P), Passed::Array(thresholds)], options, &[Slot::Array(betti)]) }
    }
}

/// The exports of this topic.
pub mod cohort {
    use super::*;

    /// The numbers `A` of a delimited text file, an .xlsx workbook, a .npy file, a MAT-file or a NIfTI-1 image, with
    /// NaN for a missing one. The cell `names` is the header, or without one `rows`, the first column of names. `A`
    /// has its dimensions from the third on joined, and `size` lists them all.
    /// Options, for where the file is ambiguous: 'Encoding', 'Decimal' ('point' or 'comma'), 'Header' (its line, or 0
    /// for none), 'Sheet' and 'Variable'.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_read(file: *const std::ffi::c_char, options: *const phstat_options, A: *mut *mut phstat_array, names: *mut *mut phstat_array, rows: *mut *mut phstat_array, size: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_read", &[Passed::Text(file)], options, &[Slot::Array(A), Slot::Array(names), Slot::Array(rows), Slot::Array(size)]) }
    }

    /// A CSV, TSV or .xlsx table as the struct `T` of its columns, each numbers or a cell of texts.
    /// Options: 'Missing' (the numbers that stand for a missing value; -999 and -9999), and 'Encoding', 'Decimal',
    /// 'Header' and 'Sheet' as in WS_read.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_read_table(file: *const std::ffi::c_char, options: *const phstat_options, T: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_read_table", &[Passed::Text(file)], options, &[Slot::Array(T)]) }
    }

    /// The `text` of a CSV file with a cell of `headings` and a cell of `columns`. A column is numbers, a cell of
    /// texts, or a struct whose field at picks from its field texts, counting from 1. A text that a spreadsheet would
    /// run as a formula gets an apostrophe before it.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_csv(headings: *const phstat_array, columns: *const phstat_array, options: *const phstat_options, text: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_csv", &[Passed::Array(headings), Passed::Array(columns)], options, &[Slot::Array(text)]) }
    }

    /// Reads the `files`, a pattern with * or a cell of paths, and joins them by id to the rows of `table`: a file, a
    /// struct of columns, or NULL. `S` is a struct with W (or X, for measures), id, files, table, regions, systems,
    /// coordinates, volumes, excluded (a struct with id and reason), dropped_regions and kind. WS_test, WS_localize
    /// and WS_covariance_test take it with a formula.
    /// Options: 'Kind' ('series', 'matrices', 'edges' or 'measures'), 'ID' (a column, or a cell of columns), 'Regions'
    /// (a count, names, a struct or a file), 'Time' ('rows' or 'columns'), 'Volumes', 'Base' (0 or 1, for edges),
    /// 'Drop' ('subjects' or 'regions'), those of WS_connectivity and of WS_read_table, and 'Variable'. 'Header' and
    /// 'Sheet' are for the table.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_study(files: *const phstat_array, table: *const phstat_array, options: *const phstat_options, S: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_study", &[Passed::Array(files), Passed::Array(table)], options, &[Slot::Array(S)]) }
    }

    /// Checks the study `S` of WS_study. `Q` is a struct with the counts rows, subjects and regions; missing (a count
    /// for each column); the ids in identical, empty and outliers; is_outlier, isolated, mean, distance, volumes and
    /// group for each row; excluded; groups; and text, which tells it all. Nothing is printed.
    /// Option 'By': a column, whose groups are compared in groups, a cell of texts.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn WS_quality(S: *const phstat_array, options: *const phstat_options, Q: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("WS_quality", &[Passed::Array(S)], options, &[Slot::Array(Q)]) }
    }
}

/// The exports of this topic.
pub mod matfile {
    use super::*;

    /// Reads a real numeric or logical variable of a MAT-file (v4 to v7.3, or Octave's text format) as doubles. `name`
    /// may go on into structs and cells: 'study.con', 'scans{3}', 'subjects(2).age'. A cell of matrices of one size is
    /// read as a stack, and so is one field of a struct array; single numbers give a column.
    /// Option 'Sparse': 0 for a full result, or 1 to keep a sparse matrix sparse.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_mat_read(path: *const std::ffi::c_char, name: *const std::ffi::c_char, options: *const phstat_options, array: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_mat_read", &[Passed::Text(path), Passed::Text(name)], options, &[Slot::Array(array)]) }
    }

    /// Lists a MAT-file. `variables` is a column cell of structs, each with the texts name and class (such as
    /// 'double', 'cell' or 'sparse'), the row size, and readable: 1 if phstat_mat_read takes it.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_mat_list(path: *const std::ffi::c_char, options: *const phstat_options, variables: *mut *mut phstat_array) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_mat_list", &[Passed::Text(path)], options, &[Slot::Array(variables)]) }
    }
}

/// The exports of this topic.
pub mod settings {
    use super::*;

    /// The number of threads and the memory limit, in bytes, that a call with these options would use.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn phstat_config(options: *const phstat_options, threads: *mut f64, memory_limit: *mut f64) -> phstat_status {
        // SAFETY: the contract of the C ABI.
        unsafe { export("phstat_config", &[], options, &[Slot::Number(threads), Slot::Number(memory_limit)]) }
    }
}
