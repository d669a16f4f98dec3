/* Gateway entries of the topic persistence. */
#include "gateway.h"

static phstat_status run_PH_persistence(call *c) {
    return phstat_persistence_cycles(array_in(c, 0), count_in(c, 1, 1), c->options, array_out(c, 0), array_out(c, 1),
                                     array_out(c, 2));
}

static phstat_status run_PH_wasserstein(call *c) {
    return PH_wasserstein(array_in(c, 0), array_in(c, 1), number_in(c, 2, 2), c->options, number_out(c, 0),
                          array_out(c, 1));
}

static phstat_status run_PH_bottleneck(call *c) {
    if (c->wanted > 1) {
        return phstat_bottleneck_matching(array_in(c, 0), array_in(c, 1), c->options, number_out(c, 0), array_out(c, 1));
    }
    return PH_bottleneck(array_in(c, 0), array_in(c, 1), c->options, number_out(c, 0));
}

static phstat_status run_PH_pdist(call *c) {
    return PH_pdist(array_in(c, 0), number_in(c, 1, 2), c->options, array_out(c, 0));
}

static phstat_status run_PH_diagram_betti(call *c) {
    return PH_diagram_betti(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0));
}

static phstat_status run_PH_morse(call *c) {
    return PH_morse(array_in(c, 0), c->options, array_out(c, 0), array_out(c, 1));
}

static phstat_status run_PH_landscape(call *c) {
    return PH_landscape(array_in(c, 0), array_in(c, 1), count_in(c, 2, 1), c->options, array_out(c, 0));
}

static phstat_status run_PH_image(call *c) {
    return PH_image(array_in(c, 0), array_in(c, 1), array_in(c, 2), number_in(c, 3, 0), c->options, array_out(c, 0));
}

const entry persistence_entries[] = {
    {"PH_persistence", run_PH_persistence, 1, {"X", "k"}, FIXED,
     "PH_persistence(X, k, 'Threshold', 2)"},
    {"PH_wasserstein", run_PH_wasserstein, 2, {"P", "Q", "r"}, FIXED,
     "PH_wasserstein(P, Q, r, 'Diagonal', false)"},
    {"PH_bottleneck", run_PH_bottleneck, 2, {"P", "Q"}, FIXED, NULL},
    {"PH_pdist", run_PH_pdist, 1, {"diagrams", "r"}, FIXED, NULL},
    {"PH_diagram_betti", run_PH_diagram_betti, 2, {"P", "thresholds"}, FIXED, NULL},
    {"PH_morse", run_PH_morse, 1, {"A"}, FIXED, "PH_morse(f, 'Faces', F)"},
    {"PH_landscape", run_PH_landscape, 2, {"P", "t", "k"}, FIXED, NULL},
    {"PH_image", run_PH_image, 4, {"P", "x", "y", "sigma"}, FIXED, NULL},
    {NULL, NULL, 0, {NULL}, FIXED, NULL},
};
