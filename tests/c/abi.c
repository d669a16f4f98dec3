/* The C ABI as a C programmer meets it, error paths included. It runs under Valgrind. */
#include <math.h>

#include "check.h"
#include "phstat.h"

static const double TRIANGLE[] = {0, 1, 2, 1, 0, 3, 2, 3, 0};

/* Released programs depend on these. */
_Static_assert(sizeof(phstat_array) == 8 + 7 * sizeof(size_t) && offsetof(phstat_array, rows) == 8, "frozen layout");
_Static_assert(PHSTAT_ERROR_INTERNAL == 12 && PHSTAT_UINT64 == 9 && PHSTAT_STRUCT == 18, "frozen codes");

static void descriptors_are_checked(void) {
    phstat_array *untouched = (phstat_array *)TRIANGLE, *out = untouched, W = phstat_matrix(NULL, 3, 3);
    FAILS(WS_decompose(NULL, NULL, &out, NULL), NULL, "W is NULL");
    FAILS(WS_decompose(&W, NULL, &out, NULL), NULL, "data pointer");
    W.data = (const char *)TRIANGLE + 1;
    FAILS(WS_decompose(&W, NULL, &out, NULL), VALUE, "aligned");
    W = phstat_stack(TRIANGLE, (size_t)1 << 32, 1);
    FAILS(WS_decompose(&W, NULL, &out, NULL), SHAPE, "overflow");
    W = phstat_stack(TRIANGLE, 3, SIZE_MAX);
    FAILS(WS_decompose(&W, NULL, &out, NULL), SHAPE, "overflow");
    W = phstat_matrix(TRIANGLE, 3, 3);
    W.type = 99;
    FAILS(WS_decompose(&W, NULL, &out, NULL), TYPE, "type code 99");
    W.type = PHSTAT_DOUBLE;
    W.reserved = 1;
    FAILS(WS_decompose(&W, NULL, &out, NULL), VALUE, "reserved");
    W = phstat_cell(&W, 1, 1);
    FAILS(WS_decompose(&W, NULL, &out, NULL), TYPE, "W{1} is a cell");

    const size_t starts[][4] = {{1, 1, 2, 3}, {0, 2, 1, 3}, {0, 0, 0, SIZE_MAX}, {0, 0, 1, 3}};
    const size_t rows[][3] = {{0, 0, 3}, {0, 1, 1}, {0, 1, 0}, {0, 0, 1}};
    for (int k = 0; k < 3; k++) {
        W = phstat_sparse(TRIANGLE + 1, 3, 3, starts[k], rows[3]);
        FAILS(WS_decompose(&W, NULL, &out, NULL), VALUE, "W");
        W = phstat_sparse(TRIANGLE + 1, 3, 3, starts[3], rows[k]);
        FAILS(WS_decompose(&W, NULL, &out, NULL), VALUE, "row indices of column 3");
    }
    W.row_index = NULL;
    FAILS(WS_decompose(&W, NULL, &out, NULL), NULL, "row_index");
    CHECK(out == untouched && strcmp(phstat_last_reason(), "null") == 0);

    W.row_index = rows[3];
    SUCCEEDS(WS_decompose(&W, NULL, NULL, NULL));
    CHECK(*phstat_last_error() == '\0');
    CHECK(!phstat_item(NULL, 0) && !phstat_field(&W, "x") && !phstat_values(NULL) && isnan(phstat_scalar(&W)));
    phstat_free(NULL);
}

static void types_and_warnings(void) {
    const int16_t lopsided[] = {0, 5, 2, 1, 0, 3, 2, 3, 0};
    phstat_array W = phstat_matrix(NULL, 3, 3), *Wb, *Wd;
    W.type = PHSTAT_INT16;
    W.data = lopsided;
    SUCCEEDS(WS_decompose(&W, NULL, &Wb, &Wd));
    CHECK(strcmp(phstat_warning_reason(0), "asymmetric") == 0 && strstr(phstat_warning(0), "(1, 2)") && !phstat_warning(1));
    CHECK(memcmp(phstat_values(Wb), (double[]){1, 2, 3, 3, 2, 3}, 6 * sizeof(double)) == 0 && Wd->rows == 1);
    phstat_free(Wb);
    phstat_free(Wd);
}

static double *lend(void *user, size_t rows, size_t cols, size_t pages) {
    return *(double **)user = calloc(rows * cols * pages, sizeof(double));
}

static double *refuse(void *user, size_t rows, size_t cols, size_t pages) {
    *(size_t *)user += rows * cols * pages;
    return NULL;
}

static int stop(void *user, const char *stage, double done) {
    (void)user;
    return strcmp(stage, "permutations") == 0 && done >= 0;
}

static void options_and_callbacks(void) {
    phstat_options *options = phstat_options_new();
    phstat_array D = phstat_matrix(TRIANGLE, 3, 3), *stat = NULL, *elapsed = NULL, *C;
    FAILS(phstat_options_set_number(NULL, "Seed", 1), NULL, "options is NULL");
    FAILS(phstat_options_set_number(options, NULL, 1), NULL, "name is NULL");
    FAILS(phstat_options_set_text(options, "Edges", NULL), NULL, "NULL");
    SUCCEEDS(phstat_options_set_number(options, "seed", 1));
    FAILS(WS_ratio(&D, 1, 2, options, NULL), OPTION, "no option 'seed'");

    size_t asked = 0;
    SUCCEEDS(phstat_options_set_allocator(options, refuse, &asked));
    FAILS(WS_transpositions(&D, 1, 2, 200000, 100, options, &stat, &elapsed), MEMORY, "cannot provide");
    CHECK(asked == 400000 && !stat && !elapsed);
    double *lent = NULL;
    SUCCEEDS(phstat_options_set_allocator(options, lend, &lent));
    SUCCEEDS(WS_transpositions(&D, 1, 2, 200000, 100, options, &stat, NULL));
    CHECK(stat->data == lent);
    phstat_free(stat);
    CHECK(lent[199999] == 1 || lent[199999] == 2 || lent[199999] == 5);
    free(lent);

    double groups[60], ones[3600];
    for (int k = 0; k < 3600; k++) {
        ones[k] = 1;
        groups[k % 60] = k % 2;
    }
    phstat_array labels = phstat_matrix(groups, 1, 60), flat = phstat_matrix(ones, 60, 60);
    SUCCEEDS(phstat_options_set_monitor(options, stop, NULL));
    FAILS(randcorr(SIZE_MAX, options, &C), MEMORY, "MemoryLimit");
    SUCCEEDS(phstat_options_set_number(options, "Permutations", 1e12));
    FAILS(WS_test(&flat, &labels, options, NULL), INTERRUPTED, "WS_test");
    phstat_options_free(options);
}

/* Outputs of every topic, each passed on as the next input. */
static void outputs_chain(void) {
    phstat_array *clouds, *S, *B, *H, *betti, *P, *D, *Phi, *perf, *variables;
    SUCCEEDS(simulate_circle_difference(0, 21, 1, NULL, &clouds));
    SUCCEEDS(PH_rips(phstat_item(clouds, 0), 2, 0.7, NULL, &S));
    SUCCEEDS(PH_boundary(S, NULL, &B));
    SUCCEEDS(PH_hodge(B, NULL, &H));
    SUCCEEDS(PH_hodge_betti(H, NULL, &betti));
    SUCCEEDS(Hodge_harmonic(B, NULL, &Phi));
    CHECK(phstat_values(betti)[0] == 2 && phstat_values(betti)[1] == 2 && Phi->cols == 2);
    FAILS(Hodge_decompose(betti, B, NULL, NULL, NULL, NULL, NULL, NULL), SHAPE, "one value for each edge");
    FAILS(PH_boundary_betti(H, NULL, NULL), COMPLEX, "do not chain");
    SUCCEEDS(PH_persistence(phstat_item(clouds, 0), 2, NULL, &P, NULL));
    SUCCEEDS(PH_pdist(P, 2, NULL, &D));
    CHECK(isinf(phstat_values(D)[1]) && isfinite(phstat_values(D)[5]));
    SUCCEEDS(clustering_comparions(1, 0.01, 6, 2, "different", NULL, &perf));
    CHECK(phstat_scalar(phstat_field(phstat_field(perf, "H"), "mean")) == 1);
    FAILS(clustering_comparions(1, 0.01, 6, 2, NULL, NULL, NULL), NULL, "mode");
    SUCCEEDS(phstat_mat_list("tests/fixtures/WS_mean/new_stack.mat", NULL, &variables));
    CHECK(variables->rows == 4 && strcmp(phstat_field(phstat_item(variables, 0), "class")->data, "double") == 0);
    FAILS(phstat_mat_read("Cargo.toml", "x", NULL, NULL), FILE, "not a MAT-file");
    FAILS(phstat_mat_read(NULL, "x", NULL, NULL), NULL, "path");
    phstat_array *all[] = {clouds, S, B, H, betti, P, D, Phi, perf, variables};
    for (size_t k = 0; k < sizeof all / sizeof *all; k++) {
        phstat_free(all[k]);
    }
}

static void a_stored_zero_is_an_edge(void) {
    /* Three nodes, with a zero stored above the diagonal at (1, 2) and a 5 below it at (3, 2). */
    const double lengths[] = {0, 5};
    const size_t col_start[] = {0, 0, 2, 2}, row_index[] = {0, 2};
    phstat_array D = phstat_sparse(lengths, 3, 3, col_start, row_index), *P = NULL;
    phstat_options *options = phstat_options_new();
    SUCCEEDS(phstat_options_set_text(options, "Input", "distance"));
    SUCCEEDS(PH_persistence(&D, 0, options, &P, NULL));
    const phstat_array *bars = phstat_item(P, 0);
    CHECK(bars->rows == 2 && phstat_values(bars)[2] == 5 && phstat_values(bars)[3] > 1e308);
    phstat_free(P);
    phstat_options_free(options);
}

static void calls_by_name_have_the_form_and_the_defaults_of_matlab(void) {
    const double bar[] = {0, 4}, norm = 1;
    phstat_array *out[3] = {NULL, NULL, NULL};
    phstat_array arguments[] = {phstat_matrix(bar, 1, 2), phstat_matrix(NULL, 0, 0), phstat_text("ground"),
                                phstat_matrix(&norm, 1, 1)};
    SUCCEEDS(phstat_call("PH_wasserstein", arguments, 4, NULL, out, 2));
    CHECK(phstat_scalar(out[0]) == 4 && out[1]->cols == 2);
    phstat_free(out[0]);
    phstat_free(out[1]);
    FAILS(phstat_call("PH_wasserstein", arguments, 1, NULL, out, 1), OPTION, "PH_wasserstein(P, Q, r)");
    CHECK(strcmp(phstat_last_reason(), "arguments") == 0);
    FAILS(phstat_call("PH_wasserstein", arguments, 3, NULL, out, 1), OPTION, "'ground' has no value");
    FAILS(phstat_call("PH_wasserstein", arguments, 2, NULL, out, 3), OPTION, "too many outputs");
    FAILS(phstat_call("PH_wasserstein", NULL, 2, NULL, out, 1), NULL, "arguments is NULL");
    FAILS(phstat_call("PH_wasserstein", arguments, 2, NULL, NULL, 1), NULL, "outputs is NULL");
    FAILS(phstat_call("PH_nothing", NULL, 0, NULL, NULL, 0), OPTION, "no function 'PH_nothing'");
    FAILS(phstat_call(NULL, NULL, 0, NULL, NULL, 0), NULL, "name");

    const phstat_array *order = phstat_item(phstat_field(phstat_describe("PH_wasserstein"), "inputs"), 2);
    CHECK(strcmp(phstat_characters(phstat_field(order, "name")), "r") == 0 && phstat_scalar(phstat_field(order, "default")) == 2);
    CHECK(phstat_describe(NULL)->rows > 60 && !phstat_describe("PH_nothing") && !phstat_characters(order));
}

static void a_resumed_call_does_not_read_its_points_again(void) {
    double line[400], *lent = NULL;
    for (int k = 0; k < 400; k++) {
        line[k] = k;
    }
    phstat_array X = phstat_matrix(line, 400, 1), *S = NULL;
    phstat_options *options = phstat_options_new();
    size_t asked = 0;
    SUCCEEDS(phstat_options_set_resumable(options));
    SUCCEEDS(phstat_options_set_allocator(options, refuse, &asked));
    FAILS(PH_rips(&X, 1, 1e3, options, &S), MEMORY, "cannot provide");
    line[7] = NAN; /* a call that started again would refuse this */
    SUCCEEDS(phstat_options_set_allocator(options, lend, &lent));
    SUCCEEDS(PH_rips(&X, 1, 1e3, options, &S));
    CHECK(asked == 400 * 399 && phstat_item(S, 1)->data == lent && lent[asked - 1] == 400);
    FAILS(PH_rips(&X, 1, 1e3, options, NULL), NONFINITE, "NaN");
    phstat_free(S);
    phstat_options_free(options);
    free(lent);
}

int main(void) {
    calls_by_name_have_the_form_and_the_defaults_of_matlab();
    a_resumed_call_does_not_read_its_points_again();
    descriptors_are_checked();
    types_and_warnings();
    options_and_callbacks();
    outputs_chain();
    a_stored_zero_is_an_edge();
    return 0;
}
