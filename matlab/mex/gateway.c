/* The entry point, phstat_mex(NAME, WANTED, ARGUMENTS..., OPTIONS...): runs a function of the library's table.
 * Only the first WANTED outputs are computed, and any further ones are []. NAME may be CALLER/NAME, so that messages
 * carry the name that the user typed. */
#include "gateway.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MESSAGE_BYTES = 16384, MOST_WARNINGS = 16 };

/* An error or a warning, as the arguments of the host's own function for it. */
typedef struct report {
    mxArray *arguments[3];
} report;

static report new_report(const char *reason, const char *message) {
    char identifier[64];
    snprintf(identifier, sizeof identifier, "phstat:%s", reason);
    return (report){{mxCreateString(identifier), mxCreateString("%s"), text_to_host(message)}};
}

static void release(call *c) {
    for (int k = 0; k < MOST_OUTPUTS; k++) {
        phstat_free(c->outputs[k]);
        c->outputs[k] = NULL;
    }
    phstat_options_free(c->options);
    c->options = NULL;
}

void fail(call *c, const char *reason, const char *format, ...) {
    char message[MESSAGE_BYTES];
    int used = snprintf(message, sizeof message, "%s: ", c->name);
    va_list values;
    va_start(values, format);
    vsnprintf(message + used, sizeof message - (size_t)used, format, values);
    va_end(values);
    release(c);
    /* The host's own error, unlike mexErrMsgIdAndTxt, adds no prefix to the message. */
    report error = new_report(reason, message);
    mexCallMATLAB(0, NULL, 3, error.arguments, "error");
    mexErrMsgIdAndTxt("phstat:internal", "%s", message); /* only if error is shadowed */
}

/* A message of the library without the name of the export, with which it starts. */
static const char *cause_in(const char *message) {
    return strchr(message, ' ') + 1;
}

void check(call *c, phstat_status status) {
    if (status != PHSTAT_OK) {
        fail(c, phstat_last_reason(), "%s", cause_in(phstat_last_error()));
    }
}

/* Phase 2. If the host unwinds while it allocates between two attempts, the options and the work in them are leaked. */
static void run(call *c) {
    c->options = phstat_options_new();
    apply_settings(c);
    lend_memory(c);
    if (!isnan(c->seed)) {
        check(c, phstat_options_set_number(c->options, "Seed", c->seed));
    }
    start_clock(c);
    phstat_status status;
    do {
        status = phstat_call(c->function, c->arguments, c->count, c->options, c->outputs, c->wanted);
    } while (status == PHSTAT_ERROR_MEMORY && prepare_requested_memory(c));
    check(c, status);
    phstat_options_free(c->options);
    c->options = NULL;
}

/* Phase 3. If the host unwinds here, for Ctrl-C or for lack of memory, the outputs not yet converted are leaked. */
static void return_outputs(call *c, int nlhs, mxArray *plhs[]) {
    report warnings[MOST_WARNINGS];
    size_t count = 0;
    for (; count < MOST_WARNINGS && phstat_warning(count); count++) {
        char message[MESSAGE_BYTES];
        const char *reason = phstat_warning_reason(count);
        snprintf(message, sizeof message, "%s: %.3800s. To silence this: warning('off', 'phstat:%s')", c->name,
                 cause_in(phstat_warning(count)), reason);
        warnings[count] = new_report(reason, message);
    }
    for (int k = 0; k < nlhs || k == 0; k++) {
        if ((size_t)k >= c->wanted) {
            plhs[k] = mxCreateDoubleMatrix(0, 0, mxREAL);
            continue;
        }
        plhs[k] = to_host(c, c->outputs[k]);
        phstat_free(c->outputs[k]);
        c->outputs[k] = NULL;
    }
    release(c);
    for (size_t k = 0; k < count; k++) {
        mexCallMATLAB(0, NULL, 3, warnings[k].arguments, "warning");
    }
}

#if defined(__GNUC__) && !defined(_WIN32)
__attribute__((visibility("default")))
#endif
void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    /* The library's threads run code of this file, so `clear mex` must not unload it. */
    if (!mexIsLocked()) {
        mexLock();
    }
    call current = {.name = "phstat"}, *c = &current;
    char name[128];
    if (nrhs < 1 || !mxIsChar(prhs[0]) || mxGetString(prhs[0], name, sizeof name) != 0) {
        fail(c, "arguments", "phstat_mex is internal; call the toolbox's functions");
    }
    if (strcmp(name, "phstat_version") == 0) {
        plhs[0] = mxCreateString(phstat_version());
        if (nlhs > 1) {
            plhs[1] = mxCreateString(phstat_instructions());
        }
        return;
    } else if (strcmp(name, "phstat_describe") == 0) {
        plhs[0] = to_host(c, phstat_describe(NULL));
        return;
    } else if (strcmp(name, "phstat_config") == 0) {
        c->name = name;
        access_settings(c, nrhs - 1, prhs + 1, plhs);
        return;
    }
    double wanted = nrhs > 1 && mxIsDouble(prhs[1]) && mxGetNumberOfElements(prhs[1]) == 1 ? mxGetScalar(prhs[1]) : -1;
    if (!(wanted >= 0 && wanted <= MOST_OUTPUTS)) {
        fail(c, "arguments", "phstat_mex is internal; call the toolbox's functions");
    }
    char *slash = strchr(name, '/');
    c->function = slash ? slash + 1 : name;
    const phstat_array *entry = phstat_describe(c->function);
    if (!entry) {
        fail(c, "arguments", "the MEX file has no function %.100s; restart and run phstat_setup", c->function);
    } else if (slash) {
        *slash = '\0';
    }
    c->name = name;
    c->wanted = wanted > 1 ? (size_t)wanted : 1;
    c->count = (size_t)nrhs - 2;
    read_arguments(c, entry, prhs + 2);
    run(c);
    return_outputs(c, nlhs, plhs);
}
