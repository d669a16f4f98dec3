/* What a call takes from the host's session: the settings, Ctrl-C, the console and the random generator. */
#include "gateway.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <time.h>

#ifdef HAVE_OCTAVE
extern volatile sig_atomic_t octave_interrupt_state; /* from quit.h */
static bool interrupted(void) {
    return octave_interrupt_state > 0;
}
#else
extern bool utIsInterruptPending(void); /* from libut; undocumented */
static bool interrupted(void) {
    return utIsInterruptPending();
}
#endif

/* In the order of phstat_config.m. 0 is the default, and a switch is otherwise ON or OFF. */
enum { THREADS, MEMORY_LIMIT, PLOTS, PROGRESS, SETTING_COUNT };
enum { OFF = 1, ON };
static double settings[SETTING_COUNT];

static double seconds(void) {
#ifdef _WIN32
    return (double)clock() / CLOCKS_PER_SEC; /* wall time on Windows */
#else
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
#endif
}

static int monitor(void *user, const char *stage, double done) {
    call *c = user;
    if (interrupted()) {
        return 1;
    }
    double elapsed = seconds() - c->started;
    if (settings[PROGRESS] != OFF && elapsed >= c->next_report) {
        c->next_report = fmax(elapsed + 2, 1.25 * elapsed);
        if (isnan(done)) {
            mexPrintf("%s: %s (%.0f s)\n", c->name, stage, elapsed);
        } else {
            mexPrintf("%s: %s %.0f%% (%.0f s)\n", c->name, stage, floor(100 * done), elapsed);
        }
    }
    return 0;
}

static void set_limits(phstat_options *options, const double *values) {
    if (values[THREADS] != 0) {
        phstat_options_set_number(options, "Threads", values[THREADS]);
    }
    if (values[MEMORY_LIMIT] != 0) {
        phstat_options_set_number(options, "MemoryLimit", values[MEMORY_LIMIT]);
    }
}

/* [STORED, LIMITS] in one row, after storing new settings if they are given and the library accepts them. */
void access_settings(call *c, int nrhs, const mxArray *prhs[], mxArray *plhs[]) {
    const double *values = settings;
    if (nrhs > 0) {
        if (!mxIsDouble(prhs[0]) || mxIsSparse(prhs[0]) || mxIsComplex(prhs[0]) ||
            mxGetNumberOfElements(prhs[0]) != SETTING_COUNT) {
            fail(c, "arguments", "phstat_mex is internal; call phstat_config");
        }
        values = mxGetData(prhs[0]);
    }
    plhs[0] = mxCreateDoubleMatrix(1, SETTING_COUNT + 2, mxREAL);
    double *row = mxGetData(plhs[0]);
    memcpy(row, values, sizeof settings);
    phstat_options *options = phstat_options_new();
    set_limits(options, row);
    phstat_status status = phstat_config(options, &row[SETTING_COUNT], &row[SETTING_COUNT + 1]);
    phstat_options_free(options);
    check(c, status);
    memcpy(settings, row, sizeof settings);
}

void start_clock(call *c) {
    c->started = seconds();
    c->next_report = 2;
}

void apply_settings(call *c) {
    set_limits(c->options, settings);
    check(c, phstat_options_set_monitor(c->options, monitor, c));
}

double draw_seed(void) {
    mxArray *name = mxCreateString("rand"), *draw = NULL;
    mexCallMATLAB(1, &draw, 1, &name, "builtin");
    return floor(ldexp(mxGetScalar(draw), 53));
}
