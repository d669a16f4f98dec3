/* Gateway entries of the topic network. */
#include "gateway.h"

static phstat_status run_WS_decompose(call *c) {
    return WS_decompose(array_in(c, 0), c->options, array_out(c, 0), array_out(c, 1));
}

static phstat_status run_WS_pdist2(call *c) {
    return WS_pdist2(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0));
}

static phstat_status run_WS_distance(call *c) {
    return WS_distance(array_in(c, 0), array_in(c, 1), number_in(c, 2, 2), c->options, array_out(c, 0));
}

static phstat_status run_WS_register(call *c) {
    return WS_register(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0), array_out(c, 1));
}

static phstat_status run_WS_mean(call *c) {
    return WS_mean(array_in(c, 0), c->options, array_out(c, 0), array_out(c, 1), array_out(c, 2), number_out(c, 3));
}

static phstat_status run_WS_embed(call *c) {
    return WS_embed(array_in(c, 0), c->options, array_out(c, 0), array_out(c, 1));
}

static phstat_status run_PH_betti(call *c) {
    return PH_betti(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0), array_out(c, 1));
}

static phstat_status run_phstat_weight_range(call *c) {
    return phstat_weight_range(array_in(c, 0), c->options, number_out(c, 0), number_out(c, 1));
}

static phstat_status run_adj2vec(call *c) {
    return adj2vec(array_in(c, 0), count_in(c, 1, 1), c->options, array_out(c, 0));
}

static phstat_status run_vec2adj(call *c) {
    return vec2adj(array_in(c, 0), c->options, array_out(c, 0));
}

static phstat_status run_phstat_display_thresholds(call *c) {
    return phstat_display_thresholds(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0));
}

static phstat_status run_randcorr(call *c) {
    return randcorr(count_in(c, 0, 0), c->options, array_out(c, 0));
}

static phstat_status run_WS_cycles(call *c) {
    return WS_cycles(array_in(c, 0), count_in(c, 1, SIZE_MAX), c->options, array_out(c, 0), array_out(c, 1));
}

const entry network_entries[] = {
    {"WS_decompose", run_WS_decompose, 1, {"W"}, FIXED,
     "WS_decompose(W, 'Edges', 'nonzero')"},
    {"WS_pdist2", run_WS_pdist2, 1, {"con_i", "con_j"}, FIXED, NULL},
    {"WS_distance", run_WS_distance, 2, {"A", "B", "r"}, FIXED, NULL},
    {"WS_register", run_WS_register, 2, {"A", "B"}, FIXED, NULL},
    {"WS_mean", run_WS_mean, 1, {"W"}, FIXED, NULL},
    {"WS_embed", run_WS_embed, 1, {"C"}, FIXED, NULL},
    {"PH_betti", run_PH_betti, 1, {"C", "thresholds"}, FIXED, NULL},
    {"phstat_weight_range", run_phstat_weight_range, 1, {"C"}, FIXED, NULL},
    {"adj2vec", run_adj2vec, 1, {"A", "k"}, FIXED, NULL},
    {"vec2adj", run_vec2adj, 1, {"v"}, FIXED, NULL},
    {"phstat_display_thresholds", run_phstat_display_thresholds, 1, {"con_i", "con_j"}, FIXED, NULL},
    {"randcorr", run_randcorr, 1, {"p"}, RANDOM, NULL},
    {"WS_cycles", run_WS_cycles, 1, {"W", "k"}, FIXED, NULL},
    {NULL, NULL, 0, {NULL}, FIXED, NULL},
};
