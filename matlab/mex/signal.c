/* Gateway entries of the topic signal. */
#include "gateway.h"

static phstat_status run_WFS_COS(call *c) {
    return WFS_COS(array_in(c, 0), array_in(c, 1), count_in(c, 2, 0), number_in(c, 3, 0), c->options, array_out(c, 0),
                   array_out(c, 1));
}

static phstat_status run_PH_morse1D(call *c) {
    return PH_morse1D(array_in(c, 0), array_in(c, 1), c->options, array_out(c, 0), number_out(c, 1), array_out(c, 2));
}

static phstat_status run_VAR_graph(call *c) {
    return VAR_graph(array_in(c, 0), array_in(c, 1), count_in(c, 2, 0), number_in(c, 3, 0), c->options,
                     array_out(c, 0));
}

static phstat_status run_WS_connectivity(call *c) {
    return WS_connectivity(array_in(c, 0), c->options, array_out(c, 0), array_out(c, 1));
}

const entry signal_entries[] = {
    {"WFS_COS", run_WFS_COS, 4, {"Y", "x", "k", "sigma"}, FIXED, NULL},
    {"PH_morse1D", run_PH_morse1D, 2, {"x", "f"}, FIXED, NULL},
    {"VAR_graph", run_VAR_graph, 4, {"edges", "x", "order", "noise"}, RANDOM, NULL},
    {"WS_connectivity", run_WS_connectivity, 1, {"T"}, FIXED, "WS_connectivity(T, 'Window', 30)"},
    {NULL, NULL, 0, {NULL}, FIXED, NULL},
};
