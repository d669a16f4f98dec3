/* Gateway entries of the topic persistence. */
#include "gateway.h"

static phstat_status run_PH_persistence(call *c) {
    return PH_persistence(array_in(c, 0), count_in(c, 1, 1), c->options, array_out(c, 0), array_out(c, 1));
}

static phstat_status run_PH_wasserstein(call *c) {
    return PH_wasserstein(array_in(c, 0), array_in(c, 1), number_in(c, 2, 2), c->options, number_out(c, 0),
                          array_out(c, 1));
}

static phstat_status run_PH_bottleneck(call *c) {
    return PH_bottleneck(array_in(c, 0), array_in(c, 1), c->options, number_out(c, 0));
}

static phstat_status run_PH_pdist(call *c) {
    return PH_pdist(array_in(c, 0), number_in(c, 1, 2), c->options, array_out(c, 0));
}

static phstat_status run_PH_diagram_betti(call *c) {
    return PH_diagram_betti(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0));
}

const entry persistence_entries[] = {
    {"PH_persistence", run_PH_persistence, 1, {"X", "k"}, FIXED,
     "PH_persistence(X, k, 'Threshold', 2)"},
    {"PH_wasserstein", run_PH_wasserstein, 2, {"P", "Q", "r"}, FIXED,
     "PH_wasserstein(P, Q, r, 'Diagonal', false)"},
    {"PH_bottleneck", run_PH_bottleneck, 2, {"P", "Q"}, FIXED, NULL},
    {"PH_pdist", run_PH_pdist, 1, {"diagrams", "r"}, FIXED, NULL},
    {"PH_diagram_betti", run_PH_diagram_betti, 2, {"P", "thresholds"}, FIXED, NULL},
    {NULL, NULL, 0, {NULL}, FIXED, NULL},
};
