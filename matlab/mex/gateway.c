/* The entry point, phstat_mex(NAME, ARGUMENTS..., OPTIONS...): finds the function, runs it and reports. */
#include "gateway.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const entry *const topics[] = {network_entries, inference_entries, complex_entries,    hodge_entries,
                                      signal_entries,  cluster_entries,   persistence_entries};

/* Static, so that if the host unwinds through the gateway the next call releases what this one held. */
static call current;

static void release(void) {
    for (int k = 0; k < MOST_OUTPUTS; k++) {
        phstat_free(current.arrays[k]);
    }
    phstat_options_free(current.options);
    memset(&current, 0, sizeof current);
}

/* Calls the host's own error or warning, which unlike mexErrMsgIdAndTxt adds no prefix to the message. */
static void report(const char *how, const char *reason, const char *message) {
    char identifier[64];
    snprintf(identifier, sizeof identifier, "phstat:%s", reason);
    mxArray *arguments[] = {mxCreateString(identifier), mxCreateString("%s"), mxCreateString(message)};
    mexCallMATLAB(0, NULL, 3, arguments, how);
}

static void stop(const char *reason, const char *message) {
    release();
    report("error", reason, message);
    mexErrMsgIdAndTxt("phstat:internal", "%s", message); /* only if error is shadowed */
}

void fail(const char *reason, const char *format, ...) {
    char message[1024];
    int used = snprintf(message, sizeof message, "%s: ", current.function ? current.function->name : "phstat");
    va_list values;
    va_start(values, format);
    vsnprintf(message + used, sizeof message - (size_t)used, format, values);
    va_end(values);
    stop(reason, message);
}

void check(phstat_status status) {
    if (status != PHSTAT_OK) {
        stop(phstat_last_reason(), phstat_last_error());
    }
}

static const entry *find(const char *name) {
    for (size_t topic = 0; topic < sizeof topics / sizeof *topics; topic++) {
        for (const entry *function = topics[topic]; function->name; function++) {
            if (strcmp(function->name, name) == 0) {
                return function;
            }
        }
    }
    fail("arguments", "the MEX file has no function %s; restart and run phstat_setup", name);
    return NULL;
}

static bool is_seed(const char *name) {
    const char *wanted = "seed";
    while (*wanted && tolower((unsigned char)*name) == *wanted) {
        name++;
        wanted++;
    }
    return !*name && !*wanted;
}

/* Checks the numbers of arguments and outputs. Optional arguments end where a text starts the options. */
static void count_arguments(call *c, int count) {
    const entry *function = c->function;
    char usage[128] = "";
    int most = 0;
    for (; function->parameters[most]; most++) {
        size_t used = strlen(usage);
        snprintf(usage + used, sizeof usage - used, "%s%s", most ? ", " : "", function->parameters[most]);
    }
    c->given = count < function->required ? count : function->required;
    while (c->given < count && c->given < most && !is_text(c->arguments[c->given])) {
        c->given++;
    }
    if (count < function->required || (c->given < count && !is_text(c->arguments[c->given]))) {
        fail("arguments", "too %s arguments (%d); the call is %s(%s)", count < function->required ? "few" : "many",
             count, function->name, usage);
    }
    if (c->wanted > function->outputs) {
        fail("arguments", "%d outputs were asked for; it has %d", c->wanted, function->outputs);
    }
}

static void read_options(call *c, int count) {
    bool seeded = false;
    c->options = phstat_options_new();
    apply_settings(c->options, c->function->name);
    for (int k = c->given; k < count; k += 2) {
        const char *name = text_of(c->arguments[k], "an option's name");
        if (k + 1 == count) {
            fail("option", "'%s' has no value; options come as pairs of a name and a value", name);
        }
        phstat_array value = describe(c->arguments[k + 1], name);
        if (phstat_options_set(c->options, name, &value) != PHSTAT_OK) {
            fail(phstat_last_reason(), "%s", strchr(phstat_last_error(), ' ') + 1);
        }
        if (is_seed(name)) {
            seeded = !mxIsEmpty(c->arguments[k + 1]);
        }
    }
    if (c->function->draws == RANDOM && !seeded) {
        draw_seed(c->options);
    }
    lend_memory(c->options);
}

static void show_warnings(void) {
    for (size_t k = 0; phstat_warning(k); k++) {
        char message[1024];
        snprintf(message, sizeof message, "%s. To silence this: warning('off', 'phstat:%s')", phstat_warning(k),
                 phstat_warning_reason(k));
        report("warning", phstat_warning_reason(k), message);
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
    release();
    if (nrhs < 1) {
        fail("arguments", "phstat_mex is internal; call the toolbox's functions");
    }
    const char *name = text_of(prhs[0], "the function's name");
    if (strcmp(name, "phstat_version") == 0) {
        plhs[0] = mxCreateString(phstat_version());
        return;
    }
    if (strcmp(name, "phstat_config") == 0) {
        access_settings(nrhs - 1, prhs + 1, plhs);
        return;
    }

    current.function = find(name);
    current.arguments = prhs + 1;
    current.wanted = nlhs > 1 ? nlhs : 1;
    count_arguments(&current, nrhs - 1);
    read_options(&current, nrhs - 1);
    phstat_status status;
    do {
        status = current.function->run(&current);
    } while (status == PHSTAT_ERROR_MEMORY && prepare_requested_memory());
    check(status);
    for (int k = 0; k < current.wanted; k++) {
        plhs[k] = current.arrays[k] ? to_host(current.arrays[k]) : mxCreateDoubleScalar(current.numbers[k]);
        phstat_free(current.arrays[k]);
        current.arrays[k] = NULL;
    }
    release();
    show_warnings();
}
