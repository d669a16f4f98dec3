/* From the library's results to the host's arrays.
 *
 * The host's allocators unwind when they fail, which must not happen under Rust. So the allocator given to the library
 * only notes the sizes it is asked for; the arrays are made after the library has returned, and the call is resumed. */
#include "gateway.h"

#include <stdlib.h>
#include <string.h>

/* Smaller arrays are not worth a call into Octave's interpreter. */
static const size_t LARGE = 1 << 14;

static void require_memory(call *c, size_t bytes) {
    void *volatile probe = malloc(bytes);
    if (!probe) {
        fail(c, "memory", "the result would need %.0f MB, which the system cannot provide", (double)bytes / 1e6);
    }
    free(probe);
}

#ifdef HAVE_OCTAVE
/* Octave copies what mxCreate functions made when it is returned, but not what its own functions made. This calls
 * `function` on three sizes. A built-in is called by that name, which gets past any file that shadows it. */
static mxArray *from_octave(const char *function, bool is_builtin, size_t first, size_t second, size_t third) {
    mxArray *arguments[] = {mxCreateString(function), mxCreateDoubleScalar((double)first),
                            mxCreateDoubleScalar((double)second), mxCreateDoubleScalar((double)third)};
    mxArray *result = NULL;
    mexCallMATLAB(1, &result, 4, arguments, is_builtin ? "builtin" : "feval");
    return result;
}
#endif

static mxArray *new_full(call *c, size_t rows, size_t cols, size_t pages) {
    if (rows * cols * pages >= LARGE) {
        size_t bytes = rows * cols * pages * sizeof(double);
        require_memory(c, bytes);
#ifdef HAVE_OCTAVE
        return from_octave("phstat_host.allocate", false, rows, cols, pages);
#endif
    }
    mwSize sizes[] = {(mwSize)rows, (mwSize)cols, (mwSize)pages};
    return mxCreateNumericArray(pages == 1 ? 2 : 3, sizes, mxDOUBLE_CLASS, mxREAL);
}

static mxArray *new_sparse(call *c, size_t rows, size_t cols, size_t stored) {
    if (stored + cols >= LARGE) {
        size_t bytes = 2 * stored * sizeof(double) + cols * sizeof(mwIndex);
        require_memory(c, bytes);
#ifdef HAVE_OCTAVE
        return from_octave("spalloc", true, rows, cols, stored);
#endif
    }
    return mxCreateSparse((mwSize)rows, (mwSize)cols, (mwSize)(stored ? stored : 1), mxREAL);
}

static double *lend(void *user, size_t rows, size_t cols, size_t pages) {
    call *c = user;
    for (loan *lent = c->loans; lent < c->loans + c->loan_count; lent++) {
        if (!lent->in_use && lent->rows == rows && lent->cols == cols && lent->pages == pages) {
            lent->in_use = true;
            return lent->data;
        }
    }
    if (c->loan_count < MOST_LOANS) {
        c->loans[c->loan_count++] = (loan){rows, cols, pages, NULL, NULL, true};
    }
    return NULL;
}

void lend_memory(call *c) {
    check(c, phstat_options_set_allocator(c->options, lend, c));
    check(c, phstat_options_set_resumable(c->options));
}

bool prepare_requested_memory(call *c) {
    bool any = false;
    for (loan *lent = c->loans; lent < c->loans + c->loan_count; lent++) {
        lent->in_use = false;
        if (!lent->array) {
            lent->array = new_full(c, lent->rows, lent->cols, lent->pages);
            lent->data = mxGetData(lent->array);
            any = true;
        }
    }
    return any;
}

static void copy(void *to, const void *from, size_t bytes) {
    if (bytes > 0) {
        memcpy(to, from, bytes);
    }
}

static mxArray *full_to_host(call *c, const phstat_array *value) {
    for (loan *lent = c->loans; lent < c->loans + c->loan_count; lent++) {
        if (lent->data == value->data) {
            return lent->array;
        }
    }
    mxArray *array = new_full(c, value->rows, value->cols, value->pages);
    copy(mxGetData(array), value->data, value->rows * value->cols * value->pages * sizeof(double));
    return array;
}

static mxArray *sparse_to_host(call *c, const phstat_array *value) {
    size_t stored = value->col_start[value->cols];
    mxArray *array = new_sparse(c, value->rows, value->cols, stored);
    copy(mxGetJc(array), value->col_start, (value->cols + 1) * sizeof(mwIndex));
    copy(mxGetIr(array), value->row_index, stored * sizeof(mwIndex));
    copy(mxGetData(array), value->data, stored * sizeof(double));
    return array;
}

static mxArray *struct_to_host(call *c, const phstat_array *value) {
    const char **names = mxCalloc(value->cols, sizeof *names);
    for (size_t k = 0; k < value->cols; k++) {
        names[k] = phstat_item(value, k)->name;
    }
    mxArray *array = mxCreateStructMatrix(1, 1, (int)value->cols, names);
    for (size_t k = 0; k < value->cols; k++) {
        mxSetFieldByNumber(array, 0, (int)k, to_host(c, phstat_item(value, k)));
    }
    return array;
}

static mxArray *cell_to_host(call *c, const phstat_array *value) {
    mxArray *array = mxCreateCellMatrix((mwSize)value->rows, (mwSize)value->cols);
    for (size_t k = 0; k < value->rows * value->cols; k++) {
        mxSetCell(array, (mwIndex)k, to_host(c, phstat_item(value, k)));
    }
    return array;
}

mxArray *to_host(call *c, const phstat_array *value) {
    switch (value->type) {
    case PHSTAT_STRUCT:
        return struct_to_host(c, value);
    case PHSTAT_CELL:
        return cell_to_host(c, value);
    case PHSTAT_TEXT:
        return text_to_host(value->data);
    default:
        return value->col_start ? sparse_to_host(c, value) : full_to_host(c, value);
    }
}
