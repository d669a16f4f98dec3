/* Gateway entries of the topic hodge. */
#include "gateway.h"

static phstat_status run_PH_hodge(call *c) {
    return PH_hodge(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_PH_hodge_betti(call *c) {
    return PH_hodge_betti(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_Hodge_laplacian(call *c) {
    return Hodge_laplacian(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_Hodge_vec(call *c) {
    return Hodge_vec(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0));
}

static phstat_status run_Hodge_decompose(call *c) {
    return Hodge_decompose(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0), array_out(c, 1),
                           array_out(c, 2), array_out(c, 3), array_out(c, 4));
}

static phstat_status run_Hodge_diffusion(call *c) {
    return Hodge_diffusion(array_in(c, 0), array_in(c, 1), array_in(c, 2), c->options, array_out(c, 0));
}

static phstat_status run_Hodge_harmonic(call *c) {
    return Hodge_harmonic(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_Hodge_mean(call *c) {
    return Hodge_mean(array_in(c, 0), c->options, array_out(c, 0), array_out(c, 1), array_out(c, 2));
}

static phstat_status run_digraph2adj(call *c) {
    return digraph2adj(array_in(c, 0), array_in(c, 1), count_in(c, 2, 0), c->options, array_out(c, 0));
}

static phstat_status run_edgeflow2digraph(call *c) {
    return edgeflow2digraph(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0));
}

const entry hodge_entries[] = {
    {"PH_hodge", run_PH_hodge, 1, {"B"}, FIXED, NULL},
    {"PH_hodge_betti", run_PH_hodge_betti, 1, {"H"}, FIXED, NULL},
    {"Hodge_laplacian", run_Hodge_laplacian, 1, {"B"}, FIXED, NULL},
    {"Hodge_vec", run_Hodge_vec, 1, {"Y", "S"}, FIXED, NULL},
    {"Hodge_decompose", run_Hodge_decompose, 2, {"x", "B"}, FIXED, NULL},
    {"Hodge_diffusion", run_Hodge_diffusion, 3, {"x", "B", "t"}, FIXED, NULL},
    {"Hodge_harmonic", run_Hodge_harmonic, 1, {"B"}, FIXED, NULL},
    {"Hodge_mean", run_Hodge_mean, 1, {"Y"}, FIXED, NULL},
    {"digraph2adj", run_digraph2adj, 3, {"EndNodes", "Weight", "nodes"}, FIXED, NULL},
    {"edgeflow2digraph", run_edgeflow2digraph, 2, {"S", "x"}, FIXED, NULL},
    {NULL, NULL, 0, {NULL}, FIXED, NULL},
};
