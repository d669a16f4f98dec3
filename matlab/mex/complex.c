/* Gateway entries of the topic complex. */
#include "gateway.h"

static phstat_status run_PH_rips(call *c) {
    return PH_rips(array_in(c, 0), count_in(c, 1, 0), number_in(c, 2, 0), c->options, array_out(c, 0));
}

static phstat_status run_PH_graph(call *c) {
    return PH_graph(array_in(c, 0), number_in(c, 1, 0), c->options, array_out(c, 0));
}

static phstat_status run_PH_connectivity2simplex(call *c) {
    return PH_connectivity2simplex(array_in(c, 0), number_in(c, 1, 0), count_in(c, 2, 0), c->options, array_out(c, 0));
}

static phstat_status run_Hodge_1Skeleton(call *c) {
    return Hodge_1Skeleton(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_Hodge_2Skeleton(call *c) {
    return Hodge_2Skeleton(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_PH_boundary(call *c) {
    return PH_boundary(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_PH_boundary_betti(call *c) {
    return PH_boundary_betti(array_in(c, 0), c->options, array_out(c, 0));
}

const entry complex_entries[] = {
    {"PH_rips", run_PH_rips, 3, {"X", "k", "e"}, 1, FIXED},
    {"PH_graph", run_PH_graph, 2, {"X", "e"}, 1, FIXED},
    {"PH_connectivity2simplex", run_PH_connectivity2simplex, 3, {"C", "tau", "maxDim"}, 1, FIXED},
    {"Hodge_1Skeleton", run_Hodge_1Skeleton, 1, {"A"}, 1, FIXED},
    {"Hodge_2Skeleton", run_Hodge_2Skeleton, 1, {"A"}, 1, FIXED},
    {"PH_boundary", run_PH_boundary, 1, {"S"}, 1, FIXED},
    {"PH_boundary_betti", run_PH_boundary_betti, 1, {"B"}, 1, FIXED},
    {NULL, NULL, 0, {NULL}, 0, FIXED},
};
