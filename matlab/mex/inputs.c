/* From the host's arrays to the library's views. Nothing numeric is copied. */
#include "gateway.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Cells inside cells are described to this depth, which a cell of columns of texts needs. */
enum { MOST_LEVELS = 3 };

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

/* Whether a value is a char matrix or an object, which phstat_host.plain may turn into what the library reads. */
static bool needs_converting(const mxArray *value) {
    if (mxIsChar(value)) {
        return mxGetM(value) > 1;
    }
    return !mxIsNumeric(value) && !mxIsLogical(value) && !mxIsCell(value) && !mxIsStruct(value);
}

static phstat_array describe_text(call *c, const mxArray *value, const char *name) {
    /* mxGetString, because MATLAB does not release the result of mxArrayToString by itself. */
    size_t size = 4 * (size_t)mxGetNumberOfElements(value) + 1;
    char *text = mxCalloc(size, 1);
    if (size > 1 && mxGetString(value, text, (mwSize)size) != 0) {
        fail(c, "type", "%s cannot be read as text", name);
    }
    phstat_array view = phstat_matrix(NULL, 1, strlen(text));
    view.type = PHSTAT_TEXT;
    view.data = text;
    return view;
}

/* Past the second dimension only one may be longer than 1, so p x p x 1 x n is a stack. */
static void take_shape(call *c, const mxArray *value, const char *name, phstat_array *view) {
    const mwSize *sizes = mxGetDimensions(value);
    mwSize dimensions = mxGetNumberOfDimensions(value);
    view->rows = (size_t)sizes[0];
    view->cols = (size_t)sizes[1];
    for (mwSize k = 2; k < dimensions; k++) {
        if (sizes[k] != 1 && view->pages != 1) {
            fail(c, "shape", "%s has %d dimensions; it may have at most 3. %s(:, :, :) joins the later ones", name,
                 (int)dimensions, name);
        }
        view->pages *= (size_t)sizes[k];
    }
}

static phstat_array describe_numbers(call *c, const mxArray *value, const char *name) {
    size_t kind = 0;
    while (kind < sizeof classes / sizeof *classes && classes[kind].host != mxGetClassID(value)) {
        kind++;
    }
    if (kind == sizeof classes / sizeof *classes) {
        fail(c, "type", "%s is of class %s; it must be a real numeric or logical array", name, mxGetClassName(value));
    }
    if (mxIsComplex(value)) {
        fail(c, "type", "%s is complex; it must be real", name);
    }
#ifdef HAVE_OCTAVE
    /* Octave keeps ranges and diagonal matrices unexpanded, and fails badly if mxGetData cannot expand them. */
    if (!mxIsSparse(value) && mxGetNumberOfElements(value) > 1000000) {
        value = converted(value, "phstat_host.expanded");
    }
#endif
    /* The data first: when Octave 7 expands a range, it leaks any size or class name that it was asked for before. */
    phstat_array view = phstat_matrix(mxGetData(value), 0, 0);
    view.type = classes[kind].code;
    take_shape(c, value, name, &view);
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
    mexCallMATLAB((int)count, all, 1, &argument, "phstat_host.elements");
#else
    for (size_t k = 0; k < count; k++) {
        all[k] = mxGetCell(cell, (mwIndex)k);
    }
#endif
    return all;
}

static phstat_array describe_value(call *c, const mxArray *value, const char *name, int level);

static phstat_array describe_cell(call *c, const mxArray *value, const char *name, int level) {
    phstat_array view = phstat_cell(NULL, 0, 0);
    size_t count = level < MOST_LEVELS ? (size_t)mxGetNumberOfElements(value) : 0;
    if (count > 1 << 24) {
        fail(c, "shape", "%s has %.0f cells; it may have at most 2^24", name, (double)count);
    } else if (count > 0) {
        take_shape(c, value, name, &view);
        mxArray **all = elements(value, count);
        phstat_array *items = mxCalloc(count, sizeof *items);
        for (size_t k = 0; k < count; k++) {
            char item[128];
            snprintf(item, sizeof item, "%.100s{%d}", name, (int)k + 1);
            items[k] = describe_value(c, all[k], item, level + 1);
        }
        view.data = items;
    }
    return view;
}

/* The struct that phstat_host.plain makes of a categorical array. */
static phstat_array describe_categorical(call *c, const mxArray *value, const char *name) {
    static const char *const names[] = {"codes", "categories"};
    phstat_array *fields = mxCalloc(2, sizeof *fields), view = phstat_cell(fields, 1, 2);
    for (int k = 0; k < 2; k++) {
        fields[k] = describe_value(c, mxGetField(value, 0, names[k]), name, MOST_LEVELS - 1);
        fields[k].name = names[k];
    }
    view.type = PHSTAT_STRUCT;
    return view;
}

static phstat_array describe_value(call *c, const mxArray *value, const char *name, int level) {
    phstat_array nothing = phstat_matrix(NULL, 0, 0);
    if (!value) {
        return nothing; /* an element of a cell that was never set */
    } else if (mxIsStruct(value)) {
        nothing.type = PHSTAT_STRUCT; /* no function reads its fields */
        return nothing;
    } else if (needs_converting(value)) {
        value = converted(value, "phstat_host.plain");
    }
    if (mxIsStruct(value)) {
        return describe_categorical(c, value, name);
    } else if (mxIsCell(value)) {
        return describe_cell(c, value, name, level);
    }
    return mxIsChar(value) ? describe_text(c, value, name) : describe_numbers(c, value, name);
}

static size_t length(const phstat_array *view) {
    return view->rows * view->cols * view->pages;
}

argument describe(call *c, const mxArray *value, const char *name) {
    argument described = {describe_value(c, value, name, 0), NAN};
    if ((mxIsNumeric(value) || mxIsLogical(value)) && length(&described.view) == 1) {
        described.number = mxGetScalar(mxIsSparse(value) ? converted(value, "full") : value);
    }
    return described;
}

const phstat_array *array_in(call *c, int k) {
    return k < c->given ? &c->arguments[k].view : NULL;
}

static const char *kind_of(const phstat_array *view) {
    return view->type == PHSTAT_TEXT     ? "text"
           : view->type == PHSTAT_CELL   ? "a cell array"
           : view->type == PHSTAT_STRUCT ? "a struct"
                                         : "numeric";
}

const char *text_in(call *c, int k, const char *name) {
    if (c->arguments[k].view.type != PHSTAT_TEXT) {
        fail(c, "type", "%s is %s; it must be text", name, kind_of(&c->arguments[k].view));
    }
    return c->arguments[k].view.data;
}

double number_in(call *c, int k, double fallback) {
    const phstat_array *view = array_in(c, k);
    const char *name = c->function->parameters[k];
    if (!view || (k >= c->function->required && length(view) == 0)) {
        return fallback;
    } else if (view->type > PHSTAT_UINT64) {
        fail(c, "type", "%s is %s; it must be a real number", name, kind_of(view));
    } else if (length(view) != 1) {
        fail(c, "shape", "%s has %.0f elements; it must be one number", name, (double)length(view));
    }
    return c->arguments[k].number;
}

size_t count_in(call *c, int k, size_t fallback) {
    if (k >= c->given) {
        return fallback;
    }
    double value = number_in(c, k, 0);
    if (!(value >= 0 && value <= 9007199254740992.0 && value == floor(value))) {
        fail(c, "value", "%s is %.15g; it must be a whole number, not negative and at most 2^53",
             c->function->parameters[k], value);
    }
    return (size_t)value;
}
