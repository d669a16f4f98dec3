/* One permutation test, shared among MPI ranks. The counts are the same for any number of ranks.
 *
 *     mpirun -n RANKS mpi_test FILE.mat VARIABLE N1 PERMUTATIONS [--covariates NAME...]
 *
 * VARIABLE is a stack of networks or a matrix of distances. The first N1 subjects are one group. Covariates are
 * variables of the same file. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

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

    double own[] = {phstat_scalar(phstat_field(R, "count")), phstat_scalar(phstat_field(R, "draws"))}, sum[2];
    MPI_Reduce(own, sum, 2, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0) {
        double observed = phstat_scalar(phstat_field(R, "exact")) ? 0 : 1;
        printf("%s %.15g\n", argc > 5 ? "F" : "ratio", phstat_scalar(phstat_field(R, "statistic")));
        printf("p %.6g\n%.0f of %.0f relabellings\n", (sum[0] + observed) / (sum[1] + observed), sum[0], sum[1]);
    }

    phstat_options_free(options);
    phstat_free(R);
    phstat_free(data);
    free(groups);
    MPI_Finalize();
    return 0;
}
