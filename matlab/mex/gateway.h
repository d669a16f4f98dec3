/* What the files of the MEX gateway share. The gateway converts arrays and uses nothing but phstat.h. */
#ifndef PHSTAT_GATEWAY_H
#define PHSTAT_GATEWAY_H

#include <stdbool.h>
#include <stddef.h>

#include "mex.h"
#include "phstat.h"

enum { MOST_PARAMETERS = 5, MOST_OUTPUTS = 5 };

typedef struct call call;

/* One function of the toolbox. Each topic's table ends with an entry whose name is NULL. */
typedef struct entry {
    const char *name;
    phstat_status (*run)(call *);
    int required;
    const char *parameters[MOST_PARAMETERS + 1];
    int outputs;
    enum { FIXED, RANDOM } draws;
} entry;

struct call {
    const entry *function;
    const mxArray **arguments;
    int given; /* arguments before the options */
    int wanted;
    phstat_options *options;
    phstat_array *arrays[MOST_OUTPUTS];
    double numbers[MOST_OUTPUTS];
};

extern const entry network_entries[], inference_entries[], complex_entries[], hodge_entries[], signal_entries[],
    cluster_entries[], persistence_entries[];

/* gateway.c. Both release what the library returned, and then leave through the host's error handling. */
void fail(const char *reason, const char *format, ...);
void check(phstat_status status);

/* inputs.c. An argument that was left out is NULL, or the fallback. */
phstat_array describe(const mxArray *value, const char *name);
const phstat_array *array_in(call *c, int k);
double number_in(call *c, int k, double fallback);
size_t count_in(call *c, int k, size_t fallback);
bool is_text(const mxArray *value);
const char *text_of(const mxArray *value, const char *name);

/* outputs.c. An output that was not asked for is NULL. */
phstat_array **array_out(call *c, int k);
double *number_out(call *c, int k);
void lend_memory(phstat_options *options);
bool prepare_requested_memory(void);
mxArray *to_host(const phstat_array *value);

/* huge_pages.c; zero bytes end the expectation. */
void expect_allocation(size_t bytes);

/* session.c */
void access_settings(int nrhs, const mxArray *prhs[], mxArray *plhs[]);
void apply_settings(phstat_options *options, const char *function);
void draw_seed(phstat_options *options);

#endif
