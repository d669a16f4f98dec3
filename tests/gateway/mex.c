/* The stand-in's side of a call: its memory, errors that unwind, Ctrl-C, and the functions that the gateway calls back. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

typedef struct block {
    struct block *next;
    void *memory;
    size_t bytes;
} block;

static block *of_statement, *of_call;
static session *current;
static jmp_buf unwind;
static bool is_locked, has_printed;
static _Thread_local bool is_host_thread;

void refuse(const char *function, const char *condition) {
    fprintf(stderr, "%s requires %s\n", function, condition);
    exit(1);
}

void require_host_thread(void) {
    REQUIRE(is_host_thread || !current);
}

static void throw(const char *identifier) {
    snprintf(current->error, NAME_BYTES, "%s", identifier);
    longjmp(unwind, 1);
}

static void *take_into(block **list, size_t count, size_t size) {
    require_host_thread();
    if (count * size == 0) {
        return NULL;
    } else if (current && current->allocations-- == 0) {
        throw("MATLAB:nomem");
    }
    block *taken = malloc(sizeof *taken);
    *taken = (block){*list, calloc(count, size), count * size};
    REQUIRE(taken->memory);
    *list = taken;
    return taken->memory;
}

/* Freed memory is overwritten, so that a later use gives a wrong answer also where no sanitizer watches. */
static void release(block **list) {
    while (*list) {
        block *first = *list;
        *list = first->next;
        void *volatile memory = first->memory;
        memset(memory, 0xdb, first->bytes);
        free(first->memory);
        free(first);
    }
}

void *take(size_t count, size_t size) { return take_into(&of_statement, count, size); }
void *mxCalloc(size_t count, size_t size) { return take_into(&of_call, count, size); }
void end_statement(void) { release(&of_statement); }
bool mexIsLocked(void) { return is_locked; }
void mexLock(void) { is_locked = true; }

bool utIsInterruptPending(void) {
    require_host_thread();
    return current->is_interrupted && has_printed;
}

int mexPrintf(const char *format, ...) {
    require_host_thread();
    has_printed = true;
    return (int)strlen(format);
}

void mexErrMsgIdAndTxt(const char *identifier, const char *format, ...) {
    REQUIRE(is_host_thread && format);
    throw(identifier);
}

int mexCallMATLAB(int nlhs, mxArray *plhs[], int nrhs, mxArray *prhs[], const char *name) {
    char text[NAME_BYTES];
    REQUIRE(nrhs >= 1 && mxGetString(prhs[0], text, sizeof text) == 0);
    if (strcmp(name, "builtin") == 0) {
        REQUIRE(nlhs == 1 && nrhs == 1 && strcmp(text, "rand") == 0);
        plhs[0] = mxCreateDoubleScalar(current->draw);
    } else if (strcmp(name, "warning") == 0) {
        REQUIRE(nlhs == 0 && nrhs == 3 && mxIsChar(prhs[1]) && mxIsChar(prhs[2]));
        strcpy(current->warning, text);
    } else {
        REQUIRE(strcmp(name, "error") == 0 && nrhs == 3 && mxIsChar(prhs[1]) && mxIsChar(prhs[2]));
        throw(text);
    }
    return 0;
}

/* Whether the gateway returned, and did not raise an error. */
bool call_gateway(session *now, int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    current = now;
    is_host_thread = true;
    has_printed = false;
    if (setjmp(unwind) == 0) {
        mexFunction(nlhs, plhs, nrhs, prhs);
    }
    current = NULL;
    release(&of_call);
    REQUIRE(is_locked);
    return now->error[0] == '\0';
}
