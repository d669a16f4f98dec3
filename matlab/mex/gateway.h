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

enum { MOST_OUTPUTS = 8, MOST_LOANS = 128 };

/* A large result that the library writes straight into an array of the host. */
typedef struct loan {
    size_t rows, cols, pages;
    mxArray *array; /* NULL while only requested */
    double *data;
    bool in_use;
} loan;

typedef struct call {
    const char *name;     /* the one that the user typed */
    const char *function; /* the one in the library's table */
    phstat_array *arguments;
    size_t count, wanted;
    double seed; /* drawn from the host, or NaN */
    phstat_options *options;
    phstat_array *outputs[MOST_OUTPUTS];
    loan loans[MOST_LOANS];
    int loan_count;
    double started, next_report; /* seconds, for the progress lines */
} call;

/* gateway.c. Both release what the library returned, and then leave through the host's error handling. */
void fail(call *c, const char *reason, const char *format, ...);
void check(call *c, phstat_status status);

/* inputs.c. `entry` is the function's entry in the table. */
void read_arguments(call *c, const phstat_array *entry, const mxArray *values[]);

/* text.c */
phstat_array text_from_host(const mxArray *value);
mxArray *text_to_host(const char *text);

/* outputs.c */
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
