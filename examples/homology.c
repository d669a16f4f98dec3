/* From points to Betti numbers and a Hodge decomposition: a flow around a ring is mostly harmonic. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "phstat.h"

enum { POINTS = 200 };

static void check(phstat_status status) {
    if (status != PHSTAT_OK) {
        fprintf(stderr, "%s\n", phstat_last_error());
        exit(1);
    }
}

static double squared_norm(const phstat_array *vector) {
    double sum = 0;
    for (size_t k = 0; k < vector->rows; k++) {
        sum += pow(phstat_values(vector)[k], 2);
    }
    return sum;
}

int main(void) {
    double xy[2 * POINTS], *x = xy, *y = xy + POINTS;
    for (int k = 0; k < POINTS; k++) {
        double angle = 2 * acos(-1) * k / POINTS, radius = 1 + 0.1 * sin(7.0 * k * k);
        x[k] = radius * cos(angle);
        y[k] = radius * sin(angle);
    }
    phstat_array X = phstat_matrix(xy, POINTS, 2), *S, *B, *betti;
    check(PH_rips(&X, 2, 0.3, NULL, &S));
    check(PH_boundary(S, NULL, &B));
    check(PH_boundary_betti(B, NULL, &betti));
    printf("Betti numbers: %.0f %.0f\n", phstat_values(betti)[0], phstat_values(betti)[1]);

    /* A rotation about the centre, plus a drift to the right. Node numbers count from 1. */
    const phstat_array *edges = phstat_item(S, 1);
    double *values = malloc(edges->rows * sizeof *values);
    if (!values) {
        return 1;
    }
    for (size_t edge = 0; edge < edges->rows; edge++) {
        size_t i = (size_t)phstat_values(edges)[edge] - 1, j = (size_t)phstat_values(edges)[edges->rows + edge] - 1;
        values[edge] = x[i] * y[j] - y[i] * x[j] + 0.5 * (x[j] - x[i]);
    }
    phstat_array flow = phstat_matrix(values, edges->rows, 1), *g, *c, *h;
    check(Hodge_decompose(&flow, B, NULL, &g, &c, &h, NULL, NULL));
    double total = squared_norm(&flow) / 100;
    printf("gradient %.1f%%, curl %.1f%%, harmonic %.1f%%\n", squared_norm(g) / total, squared_norm(c) / total,
           squared_norm(h) / total);

    phstat_array *outputs[] = {S, B, betti, g, c, h};
    for (size_t k = 0; k < sizeof outputs / sizeof *outputs; k++) {
        phstat_free(outputs[k]);
    }
    free(values);
    return 0;
}
