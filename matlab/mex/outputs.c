/* From the library's results to the host's arrays.
 *
 * The host's allocators unwind when they fail, which must not happen under Rust. So the allocator given to the library
 * only notes the sizes it is asked for; the arrays are made after the library has returned, and the call is repeated. */
#include "gateway.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LOANS = 128 };

/* Smaller arrays are not worth a call into Octave's interpreter. */
static const size_t LARGE = 1 << 14;

static struct loan {
    size_t rows, cols, pages;
    mxArray *array; /* NULL while only requested */
    double *data;
    bool in_use;
} loans[MOST_LOANS];
static int loan_count;

phstat_array **array_out(call *c, int k) {
    return k < c->wanted ? &c->arrays[k] : NULL;
}

double *number_out(call *c, int k) {
    return k < c->wanted ? &c->numbers[k] : NULL;
}

static void require_memory(size_t bytes) {
    void *volatile probe = malloc(bytes);
    if (!probe) {
        fail("memory", "the result would need %.0f MB, which the system cannot provide", (double)bytes / 1e6);
    }
    free(probe);
}

#ifdef HAVE_OCTAVE
/* Octave copies what mxCreate functions made when it is returned, but not what its own built-ins made. */
static mxArray *from_builtin(const char *name, size_t first, size_t second, size_t third, size_t bytes) {
    mxArray *arguments[] = {mxCreateString(name), mxCreateDoubleScalar((double)first),
                            mxCreateDoubleScalar((double)second), mxCreateDoubleScalar((double)third)};
    mxArray *result = NULL;
    expect_allocation(bytes);
    mexCallMATLAB(1, &result, 4, arguments, "builtin");
    expect_allocation(0);
    return result;
}
#endif

static mxArray *new_full(size_t rows, size_t cols, size_t pages) {
    if (rows * cols * pages >= LARGE) {
        size_t bytes = rows * cols * pages * sizeof(double);
        require_memory(bytes);
#ifdef HAVE_OCTAVE
        return from_builtin("zeros", rows, cols, pages, bytes);
#endif
    }
    mwSize sizes[] = {(mwSize)rows, (mwSize)cols, (mwSize)pages};
    return mxCreateNumericArray(pages == 1 ? 2 : 3, sizes, mxDOUBLE_CLASS, mxREAL);
}

static mxArray *new_sparse(size_t rows, size_t cols, size_t stored) {
    if (stored + cols >= LARGE) {
        size_t bytes = 2 * stored * sizeof(double) + cols * sizeof(mwIndex);
        require_memory(bytes);
#ifdef HAVE_OCTAVE
        return from_builtin("spalloc", rows, cols, stored, bytes);
#endif
    }
    return mxCreateSparse((mwSize)rows, (mwSize)cols, (mwSize)(stored ? stored : 1), mxREAL);
}

static double *lend(void *user, size_t rows, size_t cols, size_t pages) {
    (void)user;
    for (struct loan *loan = loans; loan < loans + loan_count; loan++) {
        if (!loan->in_use && loan->rows == rows && loan->cols == cols && loan->pages == pages) {
            loan->in_use = true;
            return loan->data;
        }
    }
    if (loan_count < MOST_LOANS) {
        loans[loan_count++] = (struct loan){rows, cols, pages, NULL, NULL, true};
    }
    return NULL;
}

void lend_memory(phstat_options *options) {
    loan_count = 0;
    check(phstat_options_set_allocator(options, lend, NULL));
}

bool prepare_requested_memory(void) {
    bool any = false;
    for (struct loan *loan = loans; loan < loans + loan_count; loan++) {
        loan->in_use = false;
        if (!loan->array) {
            loan->array = new_full(loan->rows, loan->cols, loan->pages);
            loan->data = mxGetData(loan->array);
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

static mxArray *full_to_host(const phstat_array *value) {
    for (struct loan *loan = loans; loan < loans + loan_count; loan++) {
        if (loan->data == value->data) {
            return loan->array;
        }
    }
    mxArray *array = new_full(value->rows, value->cols, value->pages);
    copy(mxGetData(array), value->data, value->rows * value->cols * value->pages * sizeof(double));
    return array;
}

static mxArray *sparse_to_host(const phstat_array *value) {
    size_t stored = value->col_start[value->cols];
    mxArray *array = new_sparse(value->rows, value->cols, stored);
    copy(mxGetJc(array), value->col_start, (value->cols + 1) * sizeof(mwIndex));
    copy(mxGetIr(array), value->row_index, stored * sizeof(mwIndex));
    copy(mxGetData(array), value->data, stored * sizeof(double));
    return array;
}

static mxArray *struct_to_host(const phstat_array *value) {
    const char **names = mxCalloc(value->cols, sizeof *names);
    for (size_t k = 0; k < value->cols; k++) {
        names[k] = phstat_item(value, k)->name;
    }
    mxArray *array = mxCreateStructMatrix(1, 1, (int)value->cols, names);
    for (size_t k = 0; k < value->cols; k++) {
        mxSetFieldByNumber(array, 0, (int)k, to_host(phstat_item(value, k)));
    }
    return array;
}

static mxArray *cell_to_host(const phstat_array *value) {
    mxArray *array = mxCreateCellMatrix((mwSize)value->rows, (mwSize)value->cols);
    for (size_t k = 0; k < value->rows * value->cols; k++) {
        mxSetCell(array, (mwIndex)k, to_host(phstat_item(value, k)));
    }
    return array;
}

mxArray *to_host(const phstat_array *value) {
    switch (value->type) {
    case PHSTAT_STRUCT:
        return struct_to_host(value);
    case PHSTAT_CELL:
        return cell_to_host(value);
    default:
        return value->col_start ? sparse_to_host(value) : full_to_host(value);
    }
}
