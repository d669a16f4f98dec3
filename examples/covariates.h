/* Covariates from a MAT-file, for the examples whose command lines may end in --covariates NAME... */
#ifndef EXAMPLE_COVARIATES_H
#define EXAMPLE_COVARIATES_H

#include <stdlib.h>
#include <string.h>

#include "phstat.h"

/* The number of arguments before --covariates, or of all if it is absent. */
static int before_covariates(int argc, char **argv) {
    int count = 0;
    while (count < argc && strcmp(argv[count], "--covariates") != 0) {
        count++;
    }
    return count;
}

/* Sets the option "Covariates" to the first `n` rows of the variables that are named after --covariates. Each must have
 * a row for each of `all` subjects. Returns NULL, or the cause of a failure. */
static const char *set_covariates(phstat_options *options, const char *file, int argc, char **argv, size_t n, size_t all) {
    const char *problem = NULL;
    double *table = NULL;
    size_t cols = 0;
    int first = before_covariates(argc, argv) + 1;
    for (int k = first; k < argc && !problem; k++) {
        phstat_array *values = NULL;
        if (phstat_mat_read(file, argv[k], NULL, &values) != PHSTAT_OK) {
            problem = phstat_last_error();
            break;
        }
        size_t len = values->rows * values->cols * values->pages, more = all ? len / all : 0;
        double *wider = NULL;
        if (len == 0 || all == 0 || values->pages != 1 || (values->rows != all && !(values->rows == 1 && len == all))) {
            problem = "each covariate must have one row for each subject in the file";
        } else if (!(wider = realloc(table, (cols + more) * n * sizeof *table))) {
            problem = "out of memory";
        } else {
            table = wider;
            for (size_t col = 0; col < more; col++) {
                memcpy(table + n * cols++, phstat_values(values) + col * all, n * sizeof *table);
            }
        }
        phstat_free(values);
    }
    phstat_array covariates = phstat_matrix(table, n, cols);
    if (first == argc) {
        problem = "--covariates must be followed by the names of variables";
    } else if (!problem && phstat_options_set(options, "Covariates", &covariates) != PHSTAT_OK) {
        problem = phstat_last_error();
    }
    free(table);
    return problem;
}

#endif
