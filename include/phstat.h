/*
 * phstat: statistical inference on persistent homology. MIT licence.
 *
 * Calls      Each function takes the arguments of the MATLAB function of the same name, then `options`, then its
 *            outputs. `options` may be NULL. So may any output, which is then not computed. An input may be NULL
 *            only where its function says so.
 * Layout     Arrays are phstat_array values, stored column by column as in MATLAB. Inputs may be of any real type,
 *            full or sparse; outputs are double. A "stack" is a p x p x n array or a cell of p x p matrices.
 * Labels     Wherever labels are taken they are a numeric vector, a text with one letter for each subject, a cell of
 *            texts or numbers, or a struct with the fields "categories" (a cell of texts, in the order wanted) and
 *            "codes" (the number of each subject's category, from 1). NaN and blank labels are errors.
 * Indices    Node, row and cluster numbers held as data, and those in messages, count from 1. The structure of a
 *            sparse matrix (col_start, row_index) and phstat_item count from 0.
 * Ownership  Inputs are borrowed for the call and never changed; all they point to must be readable for the sizes
 *            they state. Each array output is a new object, to be released with phstat_free; it can be passed as
 *            an input. Outputs are written only on success.
 * Errors     A function returns PHSTAT_OK or the class of its failure, and phstat_last_error gives the cause. No
 *            panic or exception leaves the library. A successful call may leave warnings: see phstat_warning.
 * Threads    Any function may be called from several threads at once, and after fork. Errors and warnings are kept
 *            for each thread. The library keeps helper threads, so do not unload it.
 * Growth     Later releases add functions, options, fields of struct results, type codes and status codes. They
 *            never change a signature or the layout of phstat_array.
 */

#ifndef PHSTAT_H
#define PHSTAT_H

/* Generated from src/ffi by cbindgen; run `make header` instead of editing. */

#include <stddef.h>
#include <stdint.h>

/**
 * Type code: double.
 */
#define PHSTAT_DOUBLE 0

/**
 * Type code: float.
 */
#define PHSTAT_SINGLE 1

/**
 * Type code: int8_t.
 */
#define PHSTAT_INT8 2

/**
 * Type code: uint8_t; also for logical values.
 */
#define PHSTAT_UINT8 3

/**
 * Type code: int16_t.
 */
#define PHSTAT_INT16 4

/**
 * Type code: uint16_t.
 */
#define PHSTAT_UINT16 5

/**
 * Type code: int32_t.
 */
#define PHSTAT_INT32 6

/**
 * Type code: uint32_t.
 */
#define PHSTAT_UINT32 7

/**
 * Type code: int64_t.
 */
#define PHSTAT_INT64 8

/**
 * Type code: uint64_t.
 */
#define PHSTAT_UINT64 9

/**
 * Type code: one row of UTF-8 bytes. In an output a NUL follows them.
 */
#define PHSTAT_TEXT 16

/**
 * Type code: a cell array, whose elements are phstat_array values.
 */
#define PHSTAT_CELL 17

/**
 * Type code: a struct, which is one row of phstat_array values that have names.
 */
#define PHSTAT_STRUCT 18

/**
 * The outcome of a call. Treat any value but PHSTAT_OK as a failure: later releases may add more.
 */
typedef enum phstat_status {
  /**
   * Success.
   */
  PHSTAT_OK = 0,
  /**
   * An argument is of the wrong type.
   */
  PHSTAT_ERROR_TYPE = 1,
  /**
   * An argument has the wrong size.
   */
  PHSTAT_ERROR_SHAPE = 2,
  /**
   * A number is outside its allowed range.
   */
  PHSTAT_ERROR_VALUE = 3,
  /**
   * NaN or Inf stands where a finite number is needed.
   */
  PHSTAT_ERROR_NONFINITE = 4,
  /**
   * The function has no such option, or the option no such value; or phstat_call was given a call that does not exist.
   */
  PHSTAT_ERROR_OPTION = 5,
  /**
   * Groups, labels or strata do not fit the data.
   */
  PHSTAT_ERROR_GROUPS = 6,
  /**
   * Simplices or boundary matrices do not form a complex.
   */
  PHSTAT_ERROR_COMPLEX = 7,
  /**
   * The work needs more memory than the limit allows or the system gives.
   */
  PHSTAT_ERROR_MEMORY = 8,
  /**
   * The monitor asked to stop.
   */
  PHSTAT_ERROR_INTERRUPTED = 9,
  /**
   * A file cannot be read.
   */
  PHSTAT_ERROR_FILE = 10,
  /**
   * A required pointer is NULL.
   */
  PHSTAT_ERROR_NULL = 11,
  /**
   * A fault in phstat itself.
   */
  PHSTAT_ERROR_INTERNAL = 12,
} phstat_status;

/**
 * Name-value options. Names and text values ignore case, and an option that the function lacks is an error. All
 * functions take "Threads" and "MemoryLimit" (bytes). Random functions take "Seed", a whole number up to 2^53, and
 * draw one from the system without it. Calls only read this object, so threads may share it.
 */
typedef struct phstat_options phstat_options;

/**
 * A view of an array. Element (i, j, k) of a full array, from 0, is data[i + rows * (j + cols * k)].
 */
typedef struct phstat_array {
  /**
   * One of the type codes above.
   */
  uint32_t type;
  /**
   * Must be 0.
   */
  uint32_t reserved;
  /**
   * The first dimension.
   */
  size_t rows;
  /**
   * The second dimension.
   */
  size_t cols;
  /**
   * The third dimension: 1 for a matrix.
   */
  size_t pages;
  /**
   * The elements, aligned for their type; of a sparse matrix, the stored ones. May be NULL if there are none.
   */
  const void *data;
  /**
   * NULL if full. Else cols + 1 offsets into data and row_index, rising from 0 to the number of stored elements.
   */
  const size_t *col_start;
  /**
   * If sparse, the row of each stored element, ascending within each column.
   */
  const size_t *row_index;
  /**
   * The name of a field of a struct; else NULL.
   */
  const char *name;
} phstat_array;

/**
 * Is called on the calling thread, about fifty times a second during long work, with the name of the stage and the
 * share of it that is done (NaN if unknown). Returning nonzero stops the call. It must not unwind or jump.
 */
typedef int (*phstat_monitor)(void *user, const char *stage, double done);

/**
 * Lends zeroed memory for rows * cols * pages doubles. It is called on the calling thread, before the heavy work, for
 * large full outputs whose size is known by then. The library never frees this memory, which must outlive the output.
 * Returning NULL fails the call with PHSTAT_ERROR_MEMORY after all such outputs were asked for, so a host that cannot
 * allocate here may note the sizes and call again. It must not unwind or jump.
 */
typedef double *(*phstat_allocator)(void *user, size_t rows, size_t cols, size_t pages);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * A view of a full matrix of doubles. For another type, set `type` and `data` afterwards.
 */
struct phstat_array phstat_matrix(const double *data, size_t rows, size_t cols);

/**
 * A view of `count` matrices of doubles, each `nodes` by `nodes`, that follow one another.
 */
struct phstat_array phstat_stack(const double *data, size_t nodes, size_t count);

/**
 * A view of a matrix of doubles in compressed sparse columns.
 */
struct phstat_array phstat_sparse(const double *data,
                                  size_t rows,
                                  size_t cols,
                                  const size_t *col_start,
                                  const size_t *row_index);

/**
 * A view of a cell array.
 */
struct phstat_array phstat_cell(const struct phstat_array *items, size_t rows, size_t cols);

/**
 * A view of a struct, whose `count` `fields` have their `name` set.
 */
struct phstat_array phstat_struct(const struct phstat_array *fields, size_t count);

/**
 * A view of a NUL-terminated `text` in UTF-8, for labels and options. NULL gives an empty text.
 */
struct phstat_array phstat_text(const char *text);

/**
 * The characters of a text, or NULL for NULL and for any other type. There are `cols` of them, and in an output or a
 * view from phstat_text a NUL follows.
 */
const char *phstat_characters(const struct phstat_array *array);

/**
 * Element `index` (from 0, column by column) of a cell or struct, or NULL. It lives as long as `array`.
 */
const struct phstat_array *phstat_item(const struct phstat_array *array, size_t index);

/**
 * The field of a struct that has this name, or NULL. It lives as long as `array`.
 */
const struct phstat_array *phstat_field(const struct phstat_array *array, const char *name);

/**
 * The elements of an array of doubles; NULL for NULL and for any other type.
 */
const double *phstat_values(const struct phstat_array *array);

/**
 * The value of a full 1 x 1 array of doubles; NaN for anything else.
 */
double phstat_scalar(const struct phstat_array *array);

/**
 * Runs the function `name` as MATLAB would. The `count` `arguments` are its inputs, of which optional ones may be left
 * out, and then any pairs of an option's name and its value; these take precedence over `options`. Numbers and texts
 * are arrays too. The first `wanted` outputs are written to `outputs`, each as an array.
 */
enum phstat_status phstat_call(const char *name,
                               const struct phstat_array *arguments,
                               size_t count,
                               const struct phstat_options *options,
                               struct phstat_array **outputs,
                               size_t wanted);

/**
 * The table's entry for the function `name`, or NULL if there is none. For a NULL name it is a cell of all entries.
 * An entry is a struct with name, about, random, and the cells inputs, options and outputs. Those hold structs with
 * name, kind ("array", "number", "count", "flag" or "text"), required, default, choices and internal. The result is
 * static, and must not be released.
 */
const struct phstat_array *phstat_describe(const char *name);

/**
 * Birth-death decomposition of the stack `W`, whose networks are read from their strict upper triangles. `Wb` is
 * (p-1) x 3 x n: rows [i j w] of the maximum spanning tree, by ascending weight. `Wd` holds the other edges, by
 * descending weight. Equal weights go in lexicographic order.
 * Option 'Edges': 'all', or 'nonzero' to treat zeros as absent; a stack then gives n x 1 cells.
 */
enum phstat_status WS_decompose(const struct phstat_array *W,
                                const struct phstat_options *options,
                                struct phstat_array **Wb,
                                struct phstat_array **Wd);

/**
 * Squared 2-Wasserstein distances among the networks of the stack `con_i` followed by those of `con_j`, which may
 * be NULL. `L` is a struct of square matrices: D0 (births), D1 (deaths) and D01, their sum.
 */
enum phstat_status WS_pdist2(const struct phstat_array *con_i,
                             const struct phstat_array *con_j,
                             const struct phstat_options *options,
                             struct phstat_array **L);

/**
 * The n x n matrix `D` of squared distances among the networks of the stack `W`. `Distance` is 'D01', 'D0', 'D1',
 * 'rank' (D01 of the edges' ranks), 'linkage' (the largest difference of WS_linkage) or 'edges', or NULL for
 * 'D01'.
 */
enum phstat_status WS_pdist(const struct phstat_array *W,
                            const char *Distance,
                            const struct phstat_options *options,
                            struct phstat_array **D);

/**
 * For each network of the stack `W`, the single-linkage matrix `U`: the weakest edge on the path between two
 * nodes in the maximum spanning tree. The diagonal is zero.
 */
enum phstat_status WS_linkage(const struct phstat_array *W,
                              const struct phstat_options *options,
                              struct phstat_array **U);

/**
 * Wasserstein distances of order `r` (1 to INFINITY), not squared, from each network of the stack `A` to each of
 * `B`. Sizes may differ. `L` is a struct of nA x nB matrices D0, D1 and D01.
 */
enum phstat_status WS_distance(const struct phstat_array *A,
                               const struct phstat_array *B,
                               double r,
                               const struct phstat_options *options,
                               struct phstat_array **L);

/**
 * The edges that WS_distance pairs between the networks `A` and `B`, as rows [iA jA iB jB wA wB]: `Mb` for births
 * and `Md` for deaths.
 */
enum phstat_status WS_register(const struct phstat_array *A,
                               const struct phstat_array *B,
                               const struct phstat_options *options,
                               struct phstat_array **Mb,
                               struct phstat_array **Md);

/**
 * Topological mean of the stack `W`: the columns `b` and `d` of mean sorted births and deaths, a network `M` that
 * decomposes into them, and the mean squared distance `v` to it.
 */
enum phstat_status WS_mean(const struct phstat_array *W,
                           const struct phstat_options *options,
                           struct phstat_array **b,
                           struct phstat_array **d,
                           struct phstat_array **M,
                           double *v);

/**
 * Embeds the stack `C` in the plane. `Z` is a struct with mean_b, mean_d, center, and the rows x and y of centred
 * mean births and deaths. `S` is a struct with x and y standardised, and their hypotenuse, deviation.
 */
enum phstat_status WS_embed(const struct phstat_array *C,
                            const struct phstat_options *options,
                            struct phstat_array **Z,
                            struct phstat_array **S);

/**
 * Betti curves of the stack `C`, for the graphs of edges above each of `thresholds` (NULL for steps of 0.01
 * across phstat_weight_range). `beta` is a struct with zero (components) and one (cycles), and `largest` the size
 * of the largest component; each has one row for each network.
 */
enum phstat_status PH_betti(const struct phstat_array *C,
                            const struct phstat_array *thresholds,
                            const struct phstat_options *options,
                            struct phstat_array **beta,
                            struct phstat_array **largest);

/**
 * The smallest and largest finite entries of the stack `C`, diagonals included, which the default thresholds
 * span. Warns if steps of 0.01 do not suit the weights.
 */
enum phstat_status phstat_weight_range(const struct phstat_array *C,
                                       const struct phstat_options *options,
                                       double *low,
                                       double *high);

/**
 * A row of `thresholds` for drawing the Betti curves of the stack `con_i`, and of `con_j` unless that is NULL:
 * steps of 0.01 where those suit the weights, else 1,000 steps across the edges.
 */
enum phstat_status phstat_display_thresholds(const struct phstat_array *con_i,
                                             const struct phstat_array *con_j,
                                             const struct phstat_options *options,
                                             struct phstat_array **thresholds);

/**
 * The strict upper triangle of `A` as the row `v`, row by row, from row `k` (1 for all of it). A stack gives one
 * row for each network.
 */
enum phstat_status adj2vec(const struct phstat_array *A,
                           size_t k,
                           const struct phstat_options *options,
                           struct phstat_array **v);

/**
 * The inverse of adj2vec: the symmetric matrix `A` with a zero diagonal for the vector `v`, or a stack for its
 * rows.
 */
enum phstat_status vec2adj(const struct phstat_array *v, const struct phstat_options *options, struct phstat_array **A);

/**
 * A uniform draw `C` from the `p` x `p` correlation matrices. Option 'Seed'.
 */
enum phstat_status randcorr(size_t p, const struct phstat_options *options, struct phstat_array **C);

/**
 * The cycles that the first `k` deaths of the network `W` close; SIZE_MAX asks for all. `cycles` is a cell with a
 * row of nodes for each death edge [i j], from i along the tree to j. `Z` is the sparse basis with a row for each
 * edge in lexicographic order and a column for each cycle, which is +1 on its death edge.
 */
enum phstat_status WS_cycles(const struct phstat_array *W,
                             size_t k,
                             const struct phstat_options *options,
                             struct phstat_array **cycles,
                             struct phstat_array **Z);

/**
 * The sum of the distances `D` between subjects 1..n1 and the next n2, over the sum within both groups.
 */
enum phstat_status WS_ratio(const struct phstat_array *D,
                            size_t n1,
                            size_t n2,
                            const struct phstat_options *options,
                            double *ratio);

/**
 * The row `stat` of `nTrans` draws of WS_ratio: after a fresh permutation at every `permNo`-th step, from the
 * first, and after one swap between the groups at the others. `elapsed` is the time of each in seconds. A draw on
 * the observed split equals WS_ratio exactly. Option 'Seed'.
 */
enum phstat_status WS_transpositions(const struct phstat_array *D,
                                     size_t n1,
                                     size_t n2,
                                     size_t nTrans,
                                     size_t permNo,
                                     const struct phstat_options *options,
                                     struct phstat_array **stat,
                                     struct phstat_array **elapsed);

/**
 * Two-sided rank-sum tests on the areas under the Betti curves of two stacks, or of the stack `con_i` whose
 * labels `con_j` form two groups. `thresholds` may be NULL: for steps of 0.01 where those suit the weights, else
 * for exact areas. `R` is a struct with the p-values zero and one, the columns area_zero and area_one, and exact.
 * Option 'Method': 'auto' (exact if the smaller group has at most 8 networks), 'exact' or 'asymptotic'.
 */
enum phstat_status PH_betti_test(const struct phstat_array *con_i,
                                 const struct phstat_array *con_j,
                                 const struct phstat_array *thresholds,
                                 const struct phstat_options *options,
                                 struct phstat_array **R);

/**
 * The column `d` of the ratio on D01, less the ratio with each node removed from every network. `W` and `labels`
 * are a stack and labels, or two stacks.
 */
enum phstat_status WS_node_attack(const struct phstat_array *W,
                                  const struct phstat_array *labels,
                                  const struct phstat_options *options,
                                  struct phstat_array **d);

/**
 * For each column of `stat`, the share `p` of its first i rows at or beyond `observed` (one value, or one for
 * each column). A row with one observed value is one sequence.
 * Option 'Tail': 'right', 'left', or by default 'auto' for the side of the column's mean on which `observed`
 * lies.
 */
enum phstat_status online_pvalues(const struct phstat_array *stat,
                                  const struct phstat_array *observed,
                                  const struct phstat_options *options,
                                  struct phstat_array **p);

/**
 * The Benjamini-Hochberg `threshold` at rate `q` over the finite entries of `p`, or 0. `info` is a struct with
 * the numbers of tests and of significant tests, the column sorted, and q, the adjusted p-values in the shape of
 * `p`. Nothing is printed. Option: 'Adjusted' (0 leaves q out, which saves time).
 */
enum phstat_status FDR(const struct phstat_array *p,
                       double q,
                       const struct phstat_options *options,
                       double *threshold,
                       struct phstat_array **info);

/**
 * The expected Euler characteristic `EC` above each threshold `u` of a t-field with `nu` degrees of freedom and
 * bandwidth `sigma` on a square of side `a`.
 */
enum phstat_status EC_t_square(const struct phstat_array *u,
                               double a,
                               double sigma,
                               double nu,
                               const struct phstat_options *options,
                               struct phstat_array **EC);

/**
 * Test on distances. `first` and `second` are a distance matrix and labels, a stack and labels, or two stacks.
 * `R` is a struct with statistic, p, exact, count, draws, ci, histogram (a struct with edges and counts), R2,
 * partial_R2, omega2, df, spread, level, sizes, people, seed, shard and run, and with permute and flip, which are
 * empty unless both nulls were used. With the option 'Texts' set to 1 it also has groups and warnings (cells of
 * texts) and the texts method, measure, null, predictor and distance.
 * Options of the study: 'Predictor' ('continuous' if `second` holds numbers and not labels), 'Covariates' (a
 * matrix, or a cell of columns, in which texts are factors), 'Strata' (labels, or several columns of them),
 * 'Blocks' (labels), 'Within' (the person of each row), 'Null' ('permute', 'flip' or 'both'), 'Permutations' (1e6
 * for groups alone, else 1e4; if there are no more distinct draws, all are enumerated), 'Seed', and 'Shard' ([i
 * n]; see WS_merge).
 * Further options: 'Statistic' ('ratio', 'F', 'Welch' or 'spread'), 'Distance' (for networks, as in WS_pdist),
 * 'Squared' (0 for plain distances), and 'Pairwise' (1 adds the struct pairwise, with the matrices p, holm,
 * count, draws and exact).
 * `first` and `second` may also be the struct of WS_study and a formula, with the options 'Reference' and 'Rows'.
 * `R` then has all texts, and formula, terms, id, rows, excluded, study_excluded, regions, systems and
 * coordinates.
 */
enum phstat_status WS_test(const struct phstat_array *first,
                           const struct phstat_array *second,
                           const struct phstat_options *options,
                           struct phstat_array **R);

/**
 * Permutation test of the structural covariance of two groups. `X` has a row for each subject and a column for
 * each region. `R` is a struct with the fields of WS_test from statistic to histogram and sizes, seed, groups,
 * method and measure, the same test on the births (zero) and on the deaths (one), and the two networks. Options:
 * those of the study in WS_test.
 */
enum phstat_status WS_covariance_test(const struct phstat_array *X,
                                      const struct phstat_array *labels,
                                      const struct phstat_options *options,
                                      struct phstat_array **R);

/**
 * Finds the features that differ, with the family-wise error controlled. `W` and `labels` are a stack and labels,
 * two stacks, or a table with a row for each subject and labels. `R` is a struct with a row for each feature in
 * statistic, score, p, uncorrected, q, R2, count, uncorrected_count, edges, cycles, effect, se, interval and
 * component, each empty where it does not apply. It also has draws, exact, df, by, nodes, system_names, permute,
 * flip, and the fields that describe a WS_test.
 * Options: those of the study in WS_test, 'By' ('edge', 'node', 'cycle', 'subnetwork', 'system' or 'column'),
 * 'Tail' ('both', 'right' or 'left'), for subnetworks 'Threshold' or 'Exponents', and for systems 'Systems' (a
 * label for each region). With 'Predictor' 'mean', `labels` is empty.
 */
enum phstat_status WS_localize(const struct phstat_array *W,
                               const struct phstat_array *labels,
                               const struct phstat_options *options,
                               struct phstat_array **R);

/**
 * The result `R` of a whole run of WS_test, WS_localize or WS_covariance_test, from the cell `parts` of the
 * results of all its shards, in any order. A missing, repeated or foreign part is an error. A part of WS_test
 * needs only the fields statistic, exact, count, draws, seed, run and shard.
 * Option 'Names': a cell with what messages call each part.
 */
enum phstat_status WS_merge(const struct phstat_array *parts,
                            const struct phstat_options *options,
                            struct phstat_array **R);

/**
 * The Rips complex of the points in the rows of `X`, up to dimension `k` and radius `e`. `S` is a (k+1) x 2 cell:
 * the simplices of each dimension, one in each row in lexicographic order, and their diameters. An empty level is
 * 0 x 0.
 * Options: 'Input' ('points', or 'distance' if `X` is a distance matrix), and 'Distance' as in PH_persistence.
 */
enum phstat_status PH_rips(const struct phstat_array *X,
                           size_t k,
                           double e,
                           const struct phstat_options *options,
                           struct phstat_array **S);

/**
 * The 2 x 1 cell `S` of the nodes, and the edges between rows of `X` that are no longer than the largest distance
 * less `e`.
 */
enum phstat_status PH_graph(const struct phstat_array *X,
                            double e,
                            const struct phstat_options *options,
                            struct phstat_array **S);

/**
 * The clique complex `S` of the edges of the network `C` above `tau`, up to dimension `maxDim`, as a row cell.
 * Edges are ordered by second node; higher levels are lexicographic.
 */
enum phstat_status PH_connectivity2simplex(const struct phstat_array *C,
                                           double tau,
                                           size_t maxDim,
                                           const struct phstat_options *options,
                                           struct phstat_array **S);

/**
 * The 1 x 2 cell `S` of the nodes and the positive edges of `A`; if `A` is antisymmetric, its nonzero edges.
 */
enum phstat_status Hodge_1Skeleton(const struct phstat_array *A,
                                   const struct phstat_options *options,
                                   struct phstat_array **S);

/**
 * The 1 x 3 cell `S` of the nodes, the nonzero edges of `A` and all their triangles.
 */
enum phstat_status Hodge_2Skeleton(const struct phstat_array *A,
                                   const struct phstat_options *options,
                                   struct phstat_array **S);

/**
 * The column cell `B` of sparse boundary matrices of the complex `S`, a cell with one simplex in each row of each
 * level, in any order and orientation. A missing face or a repeated simplex is an error.
 */
enum phstat_status PH_boundary(const struct phstat_array *S,
                               const struct phstat_options *options,
                               struct phstat_array **B);

/**
 * The row `betti` of Betti numbers over the reals, from dimension 0, one for each matrix of the cell `B`.
 */
enum phstat_status PH_boundary_betti(const struct phstat_array *B,
                                     const struct phstat_options *options,
                                     struct phstat_array **betti);

/**
 * For the cell `faces` of polygons, each with its edges as rows [i j] in any order, the column cell `rings` of
 * the nodes around each.
 */
enum phstat_status phstat_face_rings(const struct phstat_array *faces,
                                     const struct phstat_options *options,
                                     struct phstat_array **rings);

/**
 * The cell `B` of the two boundary matrices of a complex of polygons, with `nodes` nodes and `edges` as rows [i
 * j]. Each element of the cell `faces` has rows [edge sign], or lists the numbers of the edges around a face.
 * Option 'Signs': 1 if every face has signs, also one of a single row.
 */
enum phstat_status phstat_cell_boundaries(size_t nodes,
                                          const struct phstat_array *edges,
                                          const struct phstat_array *faces,
                                          const struct phstat_options *options,
                                          struct phstat_array **B);

/**
 * The column cell `H` of Hodge Laplacians, one for each boundary matrix of the cell `B`; sparse if any of `B` is.
 */
enum phstat_status PH_hodge(const struct phstat_array *B,
                            const struct phstat_options *options,
                            struct phstat_array **H);

/**
 * The row `betti` of the kernel dimensions of the square matrices in the cell `H`, weighted or not.
 */
enum phstat_status PH_hodge_betti(const struct phstat_array *H,
                                  const struct phstat_options *options,
                                  struct phstat_array **betti);

/**
 * The sparse edge Laplacian `L` = B1'*B1 + B2*B2' of the cell `B`, whose second matrix may be absent.
 */
enum phstat_status Hodge_laplacian(const struct phstat_array *B,
                                   const struct phstat_options *options,
                                   struct phstat_array **L);

/**
 * The column `x` of the nonzero entries of `Y` above the diagonal, in lexicographic order; or, if the complex `S`
 * is not NULL, of Y(i, j) for each of its edges [i j].
 */
enum phstat_status Hodge_vec(const struct phstat_array *Y,
                             const struct phstat_array *S,
                             const struct phstat_options *options,
                             struct phstat_array **x);

/**
 * Splits each column of `x`, a flow on the edges of the boundary matrices `B`, into the gradient `g` = B1'*s, the
 * curl `c` = B2*z and the harmonic rest `h`. The potentials `s` and `z` have the least norm; `z`, which is by far
 * the dearest, is 0 x 0 without triangles. Warns if 1e-10 of a flow's length is not reached.
 */
enum phstat_status Hodge_decompose(const struct phstat_array *x,
                                   const struct phstat_array *B,
                                   const struct phstat_options *options,
                                   struct phstat_array **g,
                                   struct phstat_array **c,
                                   struct phstat_array **h,
                                   struct phstat_array **s,
                                   struct phstat_array **z);

/**
 * The flow `x` diffused under the edge Laplacian of `B`: `Xt` has one column for each time in `t`, from 0 to
 * INFINITY.
 */
enum phstat_status Hodge_diffusion(const struct phstat_array *x,
                                   const struct phstat_array *B,
                                   const struct phstat_array *t,
                                   const struct phstat_options *options,
                                   struct phstat_array **Xt);

/**
 * An orthonormal basis `Phi0` of the harmonic flows of `B`, one in each column.
 */
enum phstat_status Hodge_harmonic(const struct phstat_array *B,
                                  const struct phstat_options *options,
                                  struct phstat_array **Phi0);

/**
 * The mean gradient `Yg`, curl `Yc` and harmonic part `Yh` of the stack `Y` of antisymmetric matrices, each
 * decomposed on its own 2-skeleton.
 */
enum phstat_status Hodge_mean(const struct phstat_array *Y,
                              const struct phstat_options *options,
                              struct phstat_array **Yg,
                              struct phstat_array **Yc,
                              struct phstat_array **Yh);

/**
 * The antisymmetric `nodes` x `nodes` matrix `A` of a directed graph: w at (i, j) and -w at (j, i) for each row
 * [i j] of `EndNodes` in turn. `Weight` may be NULL for ones. Loops are left out.
 */
enum phstat_status digraph2adj(const struct phstat_array *EndNodes,
                               const struct phstat_array *Weight,
                               size_t nodes,
                               const struct phstat_options *options,
                               struct phstat_array **A);

/**
 * The directed graph along the flow `x` on the edges of the complex `S`, without flows of at most 1e-12. `G` is a
 * struct with EndNodes (rows [from to]), the column Weight, and the number of nodes.
 */
enum phstat_status edgeflow2digraph(const struct phstat_array *S,
                                    const struct phstat_array *x,
                                    const struct phstat_options *options,
                                    struct phstat_array **G);

/**
 * Smooths each column of `Y`, sampled at `x` in [0, 1], by a cosine series of degree `k` and bandwidth `sigma`.
 * `beta` holds the coefficients in the basis sqrt(2)*cos(pi*l*x), before damping.
 */
enum phstat_status WFS_COS(const struct phstat_array *Y,
                           const struct phstat_array *x,
                           size_t k,
                           double sigma,
                           const struct phstat_options *options,
                           struct phstat_array **fit,
                           struct phstat_array **beta);

/**
 * The rows [minimum maximum] that the elder rule `pairs` in the signal `f` sampled at `x`, by descending minimum;
 * the unpaired global `minimum`; and the `samples` at which the entries of `pairs` stand.
 */
enum phstat_status PH_morse1D(const struct phstat_array *x,
                              const struct phstat_array *f,
                              const struct phstat_options *options,
                              struct phstat_array **pairs,
                              double *minimum,
                              struct phstat_array **samples);

/**
 * A vector autoregression `Z` of the given `order`, nodes x 200, driven along the rows [i j] of `edges` by the
 * flow `x`, with innovations of standard deviation `noise`. Option 'Seed'.
 */
enum phstat_status VAR_graph(const struct phstat_array *edges,
                             const struct phstat_array *x,
                             size_t order,
                             double noise,
                             const struct phstat_options *options,
                             struct phstat_array **Z);

/**
 * The stack `W` of correlation matrices of the time series `T`: time points by regions, with a page for each
 * subject, or a cell of such series. The column `subject` says whose each network is.
 * Options: 'Method' ('pearson', 'spearman' or 'partial'), 'Fisher' (1 for atanh, with a zero diagonal), and
 * 'Window' with 'Step' (1) for a network of each whole window.
 */
enum phstat_status WS_connectivity(const struct phstat_array *T,
                                   const struct phstat_options *options,
                                   struct phstat_array **W,
                                   struct phstat_array **subject);

/**
 * The `accuracy` of the labels `ypred` against `ytrue` under the best one-to-one renaming, and the confusion
 * matrix `C` over the sorted union of the labels, with true labels in the rows.
 */
enum phstat_status clustering_accuracy(const struct phstat_array *ytrue,
                                       const struct phstat_array *ypred,
                                       const struct phstat_options *options,
                                       double *accuracy,
                                       struct phstat_array **C);

/**
 * clustering_accuracy under its other name.
 */
enum phstat_status cluster_accuracy(const struct phstat_array *ytrue,
                                    const struct phstat_array *ypred,
                                    const struct phstat_options *options,
                                    double *accuracy,
                                    struct phstat_array **C);

/**
 * The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with the mean and std
 * over 100 k-means runs on the sorted births and deaths. Option 'Seed'.
 */
enum phstat_status WS_cluster(const struct phstat_array *G,
                              const struct phstat_options *options,
                              struct phstat_array **accuracy);

/**
 * As WS_cluster, on the edge weights.
 */
enum phstat_status kmeans_cluster(const struct phstat_array *G,
                                  const struct phstat_options *options,
                                  struct phstat_array **accuracy);

/**
 * The cell `G` holds networks, and its column j is true cluster j. The `accuracy` of Ward's linkage on the edge
 * weights.
 */
enum phstat_status hierarchical_cluster(const struct phstat_array *G,
                                        const struct phstat_options *options,
                                        double *accuracy);

/**
 * hierarchical_cluster under its other name.
 */
enum phstat_status GH_cluster(const struct phstat_array *G, const struct phstat_options *options, double *accuracy);

/**
 * The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with zero and one: that
 * of Ward's linkage on the rows of the matrix of Chebyshev distances between sorted births, and between sorted
 * deaths.
 */
enum phstat_status WS_bottleneck_cluster(const struct phstat_array *G,
                                         const struct phstat_options *options,
                                         struct phstat_array **accuracy);

/**
 * Topological k-means of the stack `W` into `k` clusters. `labels` is a column. `info` is a struct with centroids
 * (one row [births deaths] for each cluster), within (the sum of squared distances to them), iterations, and
 * history (within at each iteration).
 * Options: 'Replicates' (10; the best run is kept), 'Distance' (as in WS_pdist, but not 'linkage') and 'Seed'.
 */
enum phstat_status WS_kmeans(const struct phstat_array *W,
                             size_t k,
                             const struct phstat_options *options,
                             struct phstat_array **labels,
                             struct phstat_array **info);

/**
 * An `nSubjects` x 4 cell `coords` of point clouds, each two circles of `npoints` with noise `sigma`. The four
 * groups differ in topology. Option 'Seed'.
 */
enum phstat_status simulate_circle_difference(double sigma,
                                              size_t npoints,
                                              size_t nSubjects,
                                              const struct phstat_options *options,
                                              struct phstat_array **coords);

/**
 * As simulate_circle_difference, with four groups of equal topology.
 */
enum phstat_status simulate_circle_equal(double sigma,
                                         size_t npoints,
                                         size_t nSubjects,
                                         const struct phstat_options *options,
                                         struct phstat_array **coords);

/**
 * Clusters `nSim` simulations, in the `mode` 'equal' or 'different', by every method. `perf` is a struct with K,
 * B0, B1, H and WS, each a struct with the mean and std of the accuracy. Nothing is printed. Option 'Seed'.
 */
enum phstat_status clustering_comparions(size_t nSim,
                                         double sigma,
                                         size_t npoints,
                                         size_t nSubjects,
                                         const char *mode,
                                         const struct phstat_options *options,
                                         struct phstat_array **perf);

/**
 * clustering_comparions under its other name.
 */
enum phstat_status clustering_comparisons(size_t nSim,
                                          double sigma,
                                          size_t npoints,
                                          size_t nSubjects,
                                          const char *mode,
                                          const struct phstat_options *options,
                                          struct phstat_array **perf);

/**
 * How each subject moves through states. `labels` has the state of each window, from 1, and `subject` its
 * subject, or is NULL for one subject. `S` is a struct with occupancy and dwell (subjects by states), transitions
 * (states by states by subjects), and subjects (the label of each row).
 */
enum phstat_status WS_states(const struct phstat_array *labels,
                             const struct phstat_array *subject,
                             const struct phstat_options *options,
                             struct phstat_array **S);

/**
 * Rips persistence of the points in the rows of `X`, in the dimensions 0 to `k`. `P` is a (k+1) x 1 cell of rows
 * [birth death], sorted, without bars of zero length. `E` has for each bar a row [i j k l] of its birth and death
 * edges; (i, i) for a birth in dimension 0, and (0, 0) for no death.
 * Options: 'Input' ('points', or 'distance' for a matrix or a condensed vector, in which INFINITY is no edge; in
 * a sparse matrix so is an absent entry, while an entry on either side of the diagonal is one, also a stored
 * zero), 'Distance' ('euclidean', 'cosine', 'correlation', 'cityblock' or 'chebychev'), 'Threshold' (INFINITY)
 * and 'Field' (a prime; 2).
 */
enum phstat_status PH_persistence(const struct phstat_array *X,
                                  size_t k,
                                  const struct phstat_options *options,
                                  struct phstat_array **P,
                                  struct phstat_array **E);

/**
 * PH_persistence with a third output. `C` is a (k+1) x 1 cell, each item a cell with a cycle for each bar: one
 * simplex in each row, and its coefficient last. Option 'Cycles' (10): how many of the longest bars of each
 * dimension from 1 get one; the others are empty.
 */
enum phstat_status phstat_persistence_cycles(const struct phstat_array *X,
                                             size_t k,
                                             const struct phstat_options *options,
                                             struct phstat_array **P,
                                             struct phstat_array **E,
                                             struct phstat_array **C);

/**
 * Sublevel persistence, modulo 2, of the vector, image or volume `A`, in which INFINITY is outside the mask. `P`
 * is a cell with a diagram for each dimension of `A`. `E` has for each bar the linear indices of the entries at
 * which it is born and dies; 0 for no death.
 * Options: 'Cells' ('top', so that diagonal neighbours touch, or 'vertices'); or 'Faces', with an edge, triangle
 * or tetrahedron in each row, if `A` has a value for each vertex of a mesh. 'Direction' ('up', or 'down' for
 * superlevel sets, whose births are above their deaths). 'Mask' (1 where an entry takes part, and else 0). If `A`
 * is a cell of arrays, `P` and `E` are cells of their results.
 */
enum phstat_status PH_morse(const struct phstat_array *A,
                            const struct phstat_options *options,
                            struct phstat_array **P,
                            struct phstat_array **E);

/**
 * Persistence of the union of balls around the points in the rows of `X`, which has 2 or 3 columns. `P` is a cell
 * with a diagram of diameters for each dimension from 0 to `k`, which by default is one less than the columns.
 * `E` has for each bar the points of the simplex at which it is born, and then those of that at which it dies, or
 * zeros.
 */
enum phstat_status PH_alpha(const struct phstat_array *X,
                            const struct phstat_array *k,
                            const struct phstat_options *options,
                            struct phstat_array **P,
                            struct phstat_array **E);

/**
 * Persistence of any filtered complex. The cell `S` has a row for each level, with its simplices and their
 * values, as from PH_rips. `P` is a cell with a diagram for each level, and `E` is as in PH_alpha. Option 'Field'
 * (a prime; 2).
 */
enum phstat_status PH_filtration(const struct phstat_array *S,
                                 const struct phstat_options *options,
                                 struct phstat_array **P,
                                 struct phstat_array **E);

/**
 * The first `k` persistence landscapes `L` of the diagram `P`, with a row for each level and a column for each
 * value of `t`. A cell of diagrams gives one flattened row for each.
 */
enum phstat_status PH_landscape(const struct phstat_array *P,
                                const struct phstat_array *t,
                                size_t k,
                                const struct phstat_options *options,
                                struct phstat_array **L);

/**
 * The persistence `image` of the diagram `P`, with a column between each two births `x` and a row between each
 * two lengths `y`, for Gaussians of the width `sigma`. A cell of diagrams gives one flattened row for each.
 */
enum phstat_status PH_image(const struct phstat_array *P,
                            const struct phstat_array *x,
                            const struct phstat_array *y,
                            double sigma,
                            const struct phstat_options *options,
                            struct phstat_array **image);

/**
 * The exact Wasserstein `distance` of order `r` between the diagrams `P` and `Q` (rows [birth death]), with the
 * Euclidean ground distance. `matching` has rows [i j], where 0 is the diagonal. Infinite bars match in order of
 * birth; unequal counts give INFINITY.
 * Options: 'Diagonal' (1, or 0 for a plain bijection), and 'Ground' (2; 1 or INFINITY for those norms).
 */
enum phstat_status PH_wasserstein(const struct phstat_array *P,
                                  const struct phstat_array *Q,
                                  double r,
                                  const struct phstat_options *options,
                                  double *distance,
                                  struct phstat_array **matching);

/**
 * The exact bottleneck `distance` between the diagrams `P` and `Q`, under the maximum norm.
 */
enum phstat_status PH_bottleneck(const struct phstat_array *P,
                                 const struct phstat_array *Q,
                                 const struct phstat_options *options,
                                 double *distance);

/**
 * PH_bottleneck with a second output: the `matching`, as in PH_wasserstein.
 */
enum phstat_status phstat_bottleneck_matching(const struct phstat_array *P,
                                              const struct phstat_array *Q,
                                              const struct phstat_options *options,
                                              double *distance,
                                              struct phstat_array **matching);

/**
 * The matrix `D` of PH_wasserstein distances of order `r` among the cell `diagrams`; of PH_bottleneck distances
 * if `r` is INFINITY. Option 'Ground': as in PH_wasserstein; by default INFINITY if `r` is, and else 2. Option
 * 'Shortest' (0) leaves out the bars that are shorter. Through phstat_call there is a second output, with the
 * most by which that can have changed each distance.
 */
enum phstat_status PH_pdist(const struct phstat_array *diagrams,
                            double r,
                            const struct phstat_options *options,
                            struct phstat_array **D);

/**
 * One row of `betti` for each diagram of the cell `P` (or for the one diagram `P`): the number of bars with birth
 * <= t < death for each t in `thresholds`.
 */
enum phstat_status PH_diagram_betti(const struct phstat_array *P,
                                    const struct phstat_array *thresholds,
                                    const struct phstat_options *options,
                                    struct phstat_array **betti);

/**
 * The numbers `A` of a delimited text file, an .xlsx workbook, a .npy file, a MAT-file or a NIfTI-1 image, with
 * NaN for a missing one. The cell `names` is the header, or without one `rows`, the first column of names. `A`
 * has its dimensions from the third on joined, and `size` lists them all.
 * Options, for where the file is ambiguous: 'Encoding', 'Decimal' ('point' or 'comma'), 'Header' (its line, or 0
 * for none), 'Sheet' and 'Variable'.
 */
enum phstat_status WS_read(const char *file,
                           const struct phstat_options *options,
                           struct phstat_array **A,
                           struct phstat_array **names,
                           struct phstat_array **rows,
                           struct phstat_array **size);

/**
 * A CSV, TSV or .xlsx table as the struct `T` of its columns, each numbers or a cell of texts.
 * Options: 'Missing' (the numbers that stand for a missing value; -999 and -9999), and 'Encoding', 'Decimal',
 * 'Header' and 'Sheet' as in WS_read.
 */
enum phstat_status WS_read_table(const char *file, const struct phstat_options *options, struct phstat_array **T);

/**
 * The `text` of a CSV file with a cell of `headings` and a cell of `columns`. A column is numbers, a cell of
 * texts, or a struct whose field at picks from its field texts, counting from 1. A text that a spreadsheet would
 * run as a formula gets an apostrophe before it.
 */
enum phstat_status phstat_csv(const struct phstat_array *headings,
                              const struct phstat_array *columns,
                              const struct phstat_options *options,
                              struct phstat_array **text);

/**
 * Reads the `files`, a pattern with * or a cell of paths, and joins them by id to the rows of `table`: a file, a
 * struct of columns, or NULL. `S` is a struct with W (or X, for measures), id, files, table, regions, systems,
 * coordinates, volumes, excluded (a struct with id and reason), dropped_regions and kind. WS_test, WS_localize
 * and WS_covariance_test take it with a formula.
 * Options: 'Kind' ('series', 'matrices', 'edges' or 'measures'), 'ID' (a column, or a cell of columns), 'Regions'
 * (a count, names, a struct or a file), 'Time' ('rows' or 'columns'), 'Volumes', 'Base' (0 or 1, for edges),
 * 'Drop' ('subjects' or 'regions'), those of WS_connectivity and of WS_read_table, and 'Variable'. 'Header' and
 * 'Sheet' are for the table.
 */
enum phstat_status WS_study(const struct phstat_array *files,
                            const struct phstat_array *table,
                            const struct phstat_options *options,
                            struct phstat_array **S);

/**
 * Checks the study `S` of WS_study. `Q` is a struct with the counts rows, subjects and regions; missing (a count
 * for each column); the ids in identical, empty and outliers; is_outlier, isolated, mean, distance, volumes and
 * group for each row; excluded; groups; and text, which tells it all. Nothing is printed.
 * Option 'By': a column, whose groups are compared in groups, a cell of texts.
 */
enum phstat_status WS_quality(const struct phstat_array *S,
                              const struct phstat_options *options,
                              struct phstat_array **Q);

/**
 * Reads a real numeric or logical variable of a MAT-file (v4 to v7.3, or Octave's text format) as doubles. `name`
 * may go on into structs and cells: 'study.con', 'scans{3}', 'subjects(2).age'. A cell of matrices of one size is
 * read as a stack, and so is one field of a struct array; single numbers give a column.
 * Option 'Sparse': 0 for a full result, or 1 to keep a sparse matrix sparse.
 */
enum phstat_status phstat_mat_read(const char *path,
                                   const char *name,
                                   const struct phstat_options *options,
                                   struct phstat_array **array);

/**
 * Lists a MAT-file. `variables` is a column cell of structs, each with the texts name and class (such as
 * 'double', 'cell' or 'sparse'), the row size, and readable: 1 if phstat_mat_read takes it.
 */
enum phstat_status phstat_mat_list(const char *path,
                                   const struct phstat_options *options,
                                   struct phstat_array **variables);

/**
 * The number of threads and the memory limit, in bytes, that a call with these options would use.
 */
enum phstat_status phstat_config(const struct phstat_options *options, double *threads, double *memory_limit);

/**
 * An empty set of options, to be released with phstat_options_free.
 */
struct phstat_options *phstat_options_new(void);

/**
 * Releases a set of options; NULL is allowed.
 */
void phstat_options_free(struct phstat_options *options);

/**
 * Sets an option to a copy of an array: numbers, a text, a cell or a struct. An empty numeric array asks for the
 * default.
 */
enum phstat_status phstat_options_set(struct phstat_options *options,
                                      const char *name,
                                      const struct phstat_array *value);

/**
 * Sets an option to a number; false and true are 0 and 1.
 */
enum phstat_status phstat_options_set_number(struct phstat_options *options, const char *name, double value);

/**
 * Sets an option to a copy of a NUL-terminated text.
 */
enum phstat_status phstat_options_set_text(struct phstat_options *options, const char *name, const char *value);

/**
 * Sets the progress monitor, or removes it with NULL.
 */
enum phstat_status phstat_options_set_monitor(struct phstat_options *options, phstat_monitor monitor, void *user);

/**
 * Sets the allocator, or removes it with NULL. An output lies in lent memory if its `data` is a pointer that was lent.
 */
enum phstat_status phstat_options_set_allocator(struct phstat_options *options, phstat_allocator allocator, void *user);

/**
 * Makes a call that fails because the allocator returned NULL keep, in `options`, the work that told it the sizes of
 * its outputs. The next call with `options` goes on from there, so it must be the same call with the same inputs, and
 * threads may no longer share `options`.
 */
enum phstat_status phstat_options_set_resumable(struct phstat_options *options);

/**
 * Releases an output, with its fields and items. Pass only what a function returned as an output, or NULL.
 */
void phstat_free(struct phstat_array *output);

/**
 * The message of this thread's last call if it failed, else "". It names the function, the argument and the cause.
 * Like all the texts below it is valid until the thread's next call that returns a status.
 */
const char *phstat_last_error(void);

/**
 * The last error's status as one word, such as "shape", else "". MATLAB reports it as phstat:shape.
 */
const char *phstat_last_reason(void);

/**
 * Warning number `index` (from 0) of this thread's last call, or NULL if there are no more.
 */
const char *phstat_warning(size_t index);

/**
 * That warning as one word, such as "asymmetric", or NULL.
 */
const char *phstat_warning_reason(size_t index);

/**
 * The release, as "major.minor.patch". The text is static.
 */
const char *phstat_version(void);

/**
 * The vector instructions in use: "avx512", "avx2", "neon" or "baseline". The text is static.
 */
const char *phstat_instructions(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PHSTAT_H */
