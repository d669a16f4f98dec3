/* What the files of the MEX gateway share. The gateway converts arrays and uses nothing but phstat.h.
 *
 * Any call into the host may raise an error, which unwinds through the gateway, or may enter the gateway again. So all
 * that a call knows is in its own `call` on the stack, and the work has three phases:
 *
 *   1. Read the arguments. The host is called freely, and only memory that the host releases is held.
 *   2. Run the library. The host is not called, except to print progress.
 *   3. Convert the outputs, after copying the warnings, which a nested call would replace. */
#ifndef PHSTAT_GATEWAY_H
#define PHSTAT_GATEWAY_H

#include <stdbool.h>
#include <stddef.h>

#include "mex.h"
#include "phstat.h"

/* The gateway's own names are hidden here, and not by a compiler flag. A flag would also hide the symbol that mkoctfile
 * adds, without which Octave 10.2 and later refuse the file. */
#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility push(hidden)
#endif

enum { MOST_PARAMETERS = 5, MOST_OUTPUTS = 5, MOST_LOANS = 128 };

typedef struct call call;

/* One function of the toolbox. Each topic's table ends with an entry whose name is NULL. */
typedef struct entry {
    const char *name;
    phstat_status (*run)(call *);
    int required;
    const char *parameters[MOST_PARAMETERS + 1];
    enum { FIXED, RANDOM } draws;
    /* What a caller who passes one argument too many most likely meant, or NULL. */
    const char *example;
} entry;

typedef struct argument {
    phstat_array view;
    double number; /* the value, if it is one number */
} argument;

/* A large result that the library writes straight into an array of the host. */
typedef struct loan {
    size_t rows, cols, pages;
    mxArray *array; /* NULL while only requested */
    double *data;
    bool in_use;
} loan;

struct call {
    const char *name;
    const entry *function;
    argument *arguments; /* the parameters, and then pairs of a name and a value */
    int count;
    int given; /* arguments before the options */
    int wanted;
    double seed; /* drawn from the host, or NaN */
    phstat_options *options;
    phstat_array *arrays[MOST_OUTPUTS];
    double numbers[MOST_OUTPUTS];
    loan loans[MOST_LOANS];
    int loan_count;
    double started, next_report; /* seconds, for the progress lines */
};

extern const entry network_entries[], inference_entries[], complex_entries[], hodge_entries[], signal_entries[],
    cluster_entries[], persistence_entries[];

/* gateway.c. Both release what the library returned, and then leave through the host's error handling. */
void fail(call *c, const char *reason, const char *format, ...);
void check(call *c, phstat_status status);

/* inputs.c. A parameter that was left out is NULL, or the fallback. */
argument describe(call *c, const mxArray *value, const char *name);
const phstat_array *array_in(call *c, int k);
double number_in(call *c, int k, double fallback);
size_t count_in(call *c, int k, size_t fallback);
const char *text_in(call *c, int k, const char *name);

/* outputs.c. An output that was not asked for is NULL. */
phstat_array **array_out(call *c, int k);
double *number_out(call *c, int k);
void lend_memory(call *c);
bool prepare_requested_memory(call *c);
mxArray *to_host(call *c, const phstat_array *value);

/* session.c */
void access_settings(call *c, int nrhs, const mxArray *prhs[], mxArray *plhs[]);
void start_clock(call *c);
void apply_settings(call *c);
double draw_seed(void);

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility pop
#endif

#endif
