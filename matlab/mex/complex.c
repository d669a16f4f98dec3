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

static phstat_status run_phstat_face_rings(call *c) {
    return phstat_face_rings(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_phstat_cell_boundaries(call *c) {
    return phstat_cell_boundaries(count_in(c, 0, 0), array_in(c, 1), array_in(c, 2), c->options, array_out(c, 0));
}

const entry complex_entries[] = {
    {"PH_rips", run_PH_rips, 3, {"X", "k", "e"}, FIXED, NULL},
    {"PH_graph", run_PH_graph, 2, {"X", "e"}, FIXED, NULL},
    {"PH_connectivity2simplex", run_PH_connectivity2simplex, 3, {"C", "tau", "maxDim"}, FIXED, NULL},
    {"Hodge_1Skeleton", run_Hodge_1Skeleton, 1, {"A"}, FIXED, NULL},
    {"Hodge_2Skeleton", run_Hodge_2Skeleton, 1, {"A"}, FIXED, NULL},
    {"PH_boundary", run_PH_boundary, 1, {"S"}, FIXED, NULL},
    {"PH_boundary_betti", run_PH_boundary_betti, 1, {"B"}, FIXED, NULL},
    {"phstat_face_rings", run_phstat_face_rings, 1, {"faces"}, FIXED, NULL},
    {"phstat_cell_boundaries", run_phstat_cell_boundaries, 3, {"nodes", "edges", "faces"}, FIXED, NULL},
    {NULL, NULL, 0, {NULL}, FIXED, NULL},
};
