/* Compares two groups of networks from a MAT-file.
 *
 *     group_test FILE.mat VARIABLE N1 [N2] [--covariates NAME...]
 *
 * VARIABLE is a p x p x n stack of networks, or an n x n matrix of distances between subjects. The first N1 subjects
 * are one group, and the next N2 (by default all the rest) are the other. Covariates are variables of
 * the same file. A name may go into a struct or a cell, as in study.con. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "covariates.h"
#include "phstat.h"

static void stop(const char *message) {
    fprintf(stderr, "group_test: %s\n", message);
    exit(1);
}

static void check(phstat_status status) {
    if (status != PHSTAT_OK) {
        stop(phstat_last_error());
    }
    for (size_t k = 0; phstat_warning(k); k++) {
        fprintf(stderr, "warning: %s\n", phstat_warning(k));
    }
}

static size_t group_size(const char *text, size_t most) {
    char *end;
    long size = strtol(text, &end, 10);
    if (*end != '\0' || size < 1 || (size_t)size > most) {
        fprintf(stderr, "group_test: the group size is '%s'; it must be a whole number from 1 to %zu\n", text, most);
        exit(1);
    }
    return (size_t)size;
}

int main(int argc, char **argv) {
    int given = before_covariates(argc, argv);
    if (given != 4 && given != 5) {
        stop("usage: group_test FILE.mat VARIABLE N1 [N2] [--covariates NAME...]");
    }
    phstat_array *data = NULL, *L = NULL, *R = NULL;
    check(phstat_mat_read(argv[1], argv[2], NULL, &data));
    const phstat_array *all = data;
    if (data->pages != 1) {
        check(WS_pdist2(data, NULL, NULL, &L));
        all = phstat_field(L, "D01");
    }
    if (all->rows != all->cols || all->rows < 3) {
        stop("the variable must be a stack of networks or a square matrix of distances, for at least 3 subjects");
    }
    size_t n1 = group_size(argv[3], all->rows - 1);
    size_t n = given == 5 ? n1 + group_size(argv[4], all->rows - n1) : all->rows;

    /* The distances among the first n subjects, followed by their labels. */
    double *block = malloc((n * n + n) * sizeof *block);
    if (!block) {
        stop("out of memory");
    }
    for (size_t k = 0; k < n; k++) {
        memcpy(block + k * n, phstat_values(all) + k * all->rows, n * sizeof *block);
        block[n * n + k] = k < n1 ? 1 : 2;
    }
    phstat_array D = phstat_matrix(block, n, n), labels = phstat_matrix(block + n * n, n, 1);

    phstat_options *options = phstat_options_new();
    check(phstat_options_set_number(options, "Seed", 1));
    /* Without covariates, this many are all there are for up to 26 or 27 subjects. */
    check(phstat_options_set_number(options, "Permutations", given < argc ? 1e5 : 2e7));
    const char *problem = set_covariates(options, argv[1], argc, argv, n, all->rows);
    if (problem) {
        stop(problem);
    }
    check(WS_test(&D, &labels, options, &R));
    const double *ci = phstat_values(phstat_field(R, "ci"));
    printf("%s %.15g\n", given < argc ? "F" : "ratio", phstat_scalar(phstat_field(R, "statistic")));
    printf("p %.6g\n", phstat_scalar(phstat_field(R, "p")));
    printf("%.0f of %.0f %s relabellings; 95%% interval %.4g to %.4g\n", phstat_scalar(phstat_field(R, "count")),
           phstat_scalar(phstat_field(R, "draws")), phstat_scalar(phstat_field(R, "exact")) ? "possible" : "random", ci[0], ci[1]);

    phstat_options_free(options);
    phstat_free(R);
    phstat_free(L);
    phstat_free(data);
    free(block);
    return 0;
}
