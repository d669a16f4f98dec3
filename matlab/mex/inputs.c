/* From the host's arrays to the library's views. Nothing numeric is copied. */
#include "gateway.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef char sparse_indices_must_be_as_wide_as_size_t[sizeof(mwIndex) == sizeof(size_t) ? 1 : -1];

static const struct {
    mxClassID host;
    uint32_t code;
} classes[] = {
    {mxDOUBLE_CLASS, PHSTAT_DOUBLE}, {mxSINGLE_CLASS, PHSTAT_SINGLE}, {mxLOGICAL_CLASS, PHSTAT_UINT8},
    {mxINT8_CLASS, PHSTAT_INT8},     {mxUINT8_CLASS, PHSTAT_UINT8},   {mxINT16_CLASS, PHSTAT_INT16},
    {mxUINT16_CLASS, PHSTAT_UINT16}, {mxINT32_CLASS, PHSTAT_INT32},   {mxUINT32_CLASS, PHSTAT_UINT32},
    {mxINT64_CLASS, PHSTAT_INT64},   {mxUINT64_CLASS, PHSTAT_UINT64},
};

/* The result of a function of the host on one value. */
static mxArray *converted(const mxArray *value, const char *function) {
    mxArray *argument = (mxArray *)value, *result = NULL;
    mexCallMATLAB(1, &result, 1, &argument, function);
    return result;
}

bool is_text(const mxArray *value) {
    return mxIsChar(value) || (!mxIsNumeric(value) && !mxIsLogical(value) && mxIsClass(value, "string"));
}

const char *text_of(const mxArray *value, const char *name) {
    if (!is_text(value)) {
        fail("type", "%s is of class %s; it must be text", name, mxGetClassName(value));
    }
    if (!mxIsChar(value)) {
        value = converted(value, "char");
    }
    /* mxGetString, because MATLAB does not release the result of mxArrayToString by itself. */
    size_t size = 4 * (size_t)mxGetNumberOfElements(value) + 1;
    char *text = mxCalloc(size, 1);
    if (mxGetString(value, text, (mwSize)size) != 0) {
        fail("type", "%s cannot be read as text", name);
    }
    return text;
}

static void take_shape(const mxArray *value, const char *name, phstat_array *view) {
    const mwSize *sizes = mxGetDimensions(value);
    mwSize dimensions = mxGetNumberOfDimensions(value);
    if (dimensions > 3) {
        fail("shape", "%s has %d dimensions; it may have at most 3", name, (int)dimensions);
    }
    view->rows = (size_t)sizes[0];
    view->cols = (size_t)sizes[1];
    view->pages = dimensions == 3 ? (size_t)sizes[2] : 1;
}

/* Any value. Of a cell or struct only the type is told. */
static phstat_array describe_shallow(const mxArray *value, const char *name) {
    phstat_array view = phstat_matrix(NULL, 0, 0);
    if (!value) {
        return view; /* an element of a cell that was never set */
    }
    if (is_text(value)) {
        view.type = PHSTAT_TEXT;
        view.data = text_of(value, name);
        view.rows = 1;
        view.cols = strlen(view.data);
        return view;
    }
    if (mxIsCell(value) || mxIsStruct(value)) {
        view.type = mxIsCell(value) ? PHSTAT_CELL : PHSTAT_STRUCT;
        return view;
    }
    size_t kind = 0;
    while (kind < sizeof classes / sizeof *classes && classes[kind].host != mxGetClassID(value)) {
        kind++;
    }
    if (kind == sizeof classes / sizeof *classes) {
        fail("type", "%s is of class %s; it must be a real numeric or logical array", name, mxGetClassName(value));
    }
    if (mxIsComplex(value)) {
        fail("type", "%s is complex; it must be real", name);
    }
    view.type = classes[kind].code;
#ifdef HAVE_OCTAVE
    /* Octave keeps ranges and diagonal matrices unexpanded, and fails badly if mxGetData cannot expand them. */
    if (!mxIsSparse(value) && mxGetNumberOfElements(value) > 1000000) {
        value = converted(value, "phstat.expanded");
    }
#endif
    /* The data first: when Octave 7 expands a range, it leaks any size or class name that it was asked for before. */
    view.data = mxGetData(value);
    take_shape(value, name, &view);
    if (mxIsSparse(value)) {
        view.col_start = (const size_t *)mxGetJc(value);
        view.row_index = (const size_t *)mxGetIr(value);
    }
    return view;
}

/* The elements of a cell. Octave's mxGetCell would copy them all. */
static mxArray **elements(const mxArray *cell, size_t count) {
    mxArray **all = mxCalloc(count, sizeof *all);
#ifdef HAVE_OCTAVE
    mxArray *argument = (mxArray *)cell;
    mexCallMATLAB((int)count, all, 1, &argument, "phstat.elements");
#else
    for (size_t k = 0; k < count; k++) {
        all[k] = mxGetCell(cell, (mwIndex)k);
    }
#endif
    return all;
}

phstat_array describe(const mxArray *value, const char *name) {
    phstat_array view = describe_shallow(value, name);
    size_t count = view.type == PHSTAT_CELL ? (size_t)mxGetNumberOfElements(value) : 0;
    if (count > 1 << 24) {
        fail("shape", "%s has %.0f cells; it may have at most 2^24", name, (double)count);
    }
    if (count > 0) {
        take_shape(value, name, &view);
        mxArray **all = elements(value, count);
        phstat_array *items = mxCalloc(count, sizeof *items);
        for (size_t k = 0; k < count; k++) {
            char item[96];
            snprintf(item, sizeof item, "%s{%d}", name, (int)k + 1);
            items[k] = describe_shallow(all[k], item);
        }
        view.data = items;
    }
    return view;
}

const phstat_array *array_in(call *c, int k) {
    if (k >= c->given) {
        return NULL;
    }
    phstat_array *view = mxMalloc(sizeof *view);
    *view = describe(c->arguments[k], c->function->parameters[k]);
    return view;
}

double number_in(call *c, int k, double fallback) {
    if (k >= c->given || (k >= c->function->required && mxIsEmpty(c->arguments[k]))) {
        return fallback;
    }
    const mxArray *value = c->arguments[k];
    const char *name = c->function->parameters[k];
    if (!(mxIsNumeric(value) || mxIsLogical(value)) || mxIsComplex(value)) {
        fail("type", "%s is %s; it must be a real number", name, mxIsComplex(value) ? "complex" : mxGetClassName(value));
    }
    if (mxGetNumberOfElements(value) != 1) {
        fail("shape", "%s has %.0f elements; it must be one number", name, (double)mxGetNumberOfElements(value));
    }
    return mxGetScalar(mxIsSparse(value) ? converted(value, "full") : value);
}

size_t count_in(call *c, int k, size_t fallback) {
    double value = number_in(c, k, (double)fallback);
    if (!(value >= 0 && value <= 9007199254740992.0 && value == floor(value))) {
        fail("value", "%s is %.15g; it must be a whole number, not negative and at most 2^53",
             c->function->parameters[k], value);
    }
    return (size_t)value;
}
