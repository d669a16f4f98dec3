/* Gateway entries of the topic cluster. */
#include "gateway.h"

static phstat_status run_clustering_accuracy(call *c) {
    return clustering_accuracy(array_in(c, 0), array_in(c, 1), c->options, number_out(c, 0), array_out(c, 1));
}

static phstat_status run_WS_cluster(call *c) {
    return WS_cluster(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_kmeans_cluster(call *c) {
    return kmeans_cluster(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_hierarchical_cluster(call *c) {
    return hierarchical_cluster(array_in(c, 0), c->options, number_out(c, 0));
}

static phstat_status run_WS_bottleneck_cluster(call *c) {
    return WS_bottleneck_cluster(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_WS_kmeans(call *c) {
    return WS_kmeans(array_in(c, 0), count_in(c, 1, 0), c->options, array_out(c, 0), array_out(c, 1));
}

static phstat_status run_simulate_circle_difference(call *c) {
    return simulate_circle_difference(number_in(c, 0, 0), count_in(c, 1, 0), count_in(c, 2, 0), c->options,
                                      array_out(c, 0));
}

static phstat_status run_simulate_circle_equal(call *c) {
    return simulate_circle_equal(number_in(c, 0, 0), count_in(c, 1, 0), count_in(c, 2, 0), c->options, array_out(c, 0));
}

static phstat_status run_clustering_comparions(call *c) {
    return clustering_comparions(count_in(c, 0, 0), number_in(c, 1, 0), count_in(c, 2, 0), count_in(c, 3, 0),
                                 text_in(c, 4, "mode"), c->options, array_out(c, 0));
}

static phstat_status run_WS_states(call *c) {
    return WS_states(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0));
}

const entry cluster_entries[] = {
    {"clustering_accuracy", run_clustering_accuracy, 2, {"ytrue", "ypred"}, FIXED, NULL},
    {"WS_cluster", run_WS_cluster, 1, {"G"}, RANDOM, NULL},
    {"kmeans_cluster", run_kmeans_cluster, 1, {"G"}, RANDOM, NULL},
    {"hierarchical_cluster", run_hierarchical_cluster, 1, {"G"}, FIXED, NULL},
    {"WS_bottleneck_cluster", run_WS_bottleneck_cluster, 1, {"G"}, FIXED, NULL},
    {"WS_kmeans", run_WS_kmeans, 2, {"W", "k"}, RANDOM,
     "WS_kmeans(W, k, 'Replicates', 20)"},
    {"simulate_circle_difference", run_simulate_circle_difference, 3, {"sigma", "npoints", "nSubjects"}, RANDOM, NULL},
    {"simulate_circle_equal", run_simulate_circle_equal, 3, {"sigma", "npoints", "nSubjects"}, RANDOM, NULL},
    {"clustering_comparions", run_clustering_comparions,
     5, {"nSim", "sigma", "npoints", "nSubjects", "mode"}, RANDOM, NULL},
    {"WS_states", run_WS_states, 1, {"labels", "subject"}, FIXED, NULL},
    {NULL, NULL, 0, {NULL}, FIXED, NULL},
};
