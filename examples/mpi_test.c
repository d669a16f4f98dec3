/* One permutation test, shared among MPI ranks. The counts are the same for any number of ranks.
 *
 *     mpirun -n RANKS mpi_test FILE.mat VARIABLE N1 PERMUTATIONS [--covariates NAME...]
 *
 * VARIABLE is a stack of networks or a matrix of distances. The first N1 subjects are one group. Covariates are
 * variables of the same file. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "covariates.h"
#include "phstat.h"

static void require(int holds, const char *message) {
    if (!holds) {
        fprintf(stderr, "mpi_test: %s\n", message);
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

static void check(phstat_status status) {
    require(status == PHSTAT_OK, phstat_last_error());
}

static double whole(const char *text) {
    char *end;
    double value = strtod(text, &end);
    require(*end == '\0' && value >= 1 && value < 1e15 && value == (double)(long long)value,
            "N1 and PERMUTATIONS must be positive whole numbers");
    return value;
}

/* What WS_merge needs of a result, as one row of numbers that MPI can send. */
enum { FIELDS = 7, NUMBERS = 8 };
static const char *const names[FIELDS] = {"statistic", "exact", "count", "draws", "seed", "run", "shard"};

static void pack(const phstat_array *R, double *row) {
    for (int k = 0; k < FIELDS; k++) {
        const phstat_array *field = phstat_field(R, names[k]);
        memcpy(&row[k], field->data, field->cols * sizeof *row);
    }
}

/* The result of the whole run, from the rows of all ranks. */
static phstat_array *merge(const double *rows, int ranks) {
    phstat_array *fields = malloc((size_t)ranks * FIELDS * sizeof *fields);
    phstat_array *parts = malloc((size_t)ranks * sizeof *parts), *whole_run = NULL;
    require(fields != NULL && parts != NULL, "out of memory");
    for (int rank = 0; rank < ranks; rank++) {
        phstat_array *own = &fields[rank * FIELDS];
        for (int k = 0; k < FIELDS; k++) {
            own[k] = phstat_matrix(&rows[rank * NUMBERS + k], 1, k == FIELDS - 1 ? 2 : 1);
            own[k].name = names[k];
        }
        parts[rank] = phstat_struct(own, FIELDS);
    }
    phstat_array cell = phstat_cell(parts, 1, (size_t)ranks);
    check(WS_merge(&cell, NULL, &whole_run));
    free(parts);
    free(fields);
    return whole_run;
}

static double number(const phstat_array *R, const char *name) {
    return phstat_scalar(phstat_field(R, name));
}

int main(int argc, char **argv) {
    int rank, ranks, threading;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    require(before_covariates(argc, argv) == 5, "usage: mpi_test FILE.mat VARIABLE N1 PERMUTATIONS [--covariates NAME...]");

    phstat_array *data = NULL, *R = NULL;
    check(phstat_mat_read(argv[1], argv[2], NULL, &data));
    size_t n = data->pages > 1 ? data->pages : data->rows;
    double *groups = malloc(n * sizeof *groups), part[] = {rank + 1, ranks};
    require(groups != NULL, "out of memory");
    for (size_t k = 0; k < n; k++) {
        groups[k] = (double)k < whole(argv[3]);
    }
    phstat_array labels = phstat_matrix(groups, n, 1), shard = phstat_matrix(part, 1, 2);

    phstat_options *options = phstat_options_new();
    check(phstat_options_set_number(options, "Permutations", whole(argv[4])));
    check(phstat_options_set_number(options, "Seed", 1));
    check(phstat_options_set_number(options, "Threads", 1)); /* for one rank on each core */
    check(phstat_options_set(options, "Shard", &shard));
    const char *problem = set_covariates(options, argv[1], argc, argv, n, n);
    require(problem == NULL, problem);
    check(WS_test(data, &labels, options, &R));

    double own[NUMBERS], *all = malloc((size_t)ranks * sizeof own);
    require(all != NULL, "out of memory");
    pack(R, own);
    MPI_Gather(own, NUMBERS, MPI_DOUBLE, all, NUMBERS, MPI_DOUBLE, 0, MPI_COMM_WORLD);
    if (rank == 0) {
        phstat_array *result = merge(all, ranks);
        printf("%s %.15g\n", argc > 5 ? "F" : "ratio", number(result, "statistic"));
        printf("p %.6g\n", number(result, "p"));
        printf("%.0f of %.0f relabellings\n", number(result, "count"), number(result, "draws"));
        phstat_free(result);
    }

    free(all);
    phstat_options_free(options);
    phstat_free(R);
    phstat_free(data);
    free(groups);
    MPI_Finalize();
    return 0;
}
