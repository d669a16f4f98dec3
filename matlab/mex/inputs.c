/* From the host's arrays to the library's views. Nothing numeric is copied. */
#include "gateway.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Cells and structs inside one another are described to this depth, which a cell of results needs. */
enum { MOST_LEVELS = 5 };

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
    } else if (level < MOST_LEVELS) {
        view.rows = mxGetM(value);
        view.cols = view.rows ? 0 : (size_t)mxGetDimensions(value)[1];
    }
    return view;
}

/* Octave's mxGetField would copy all fields, so there the host's own functions take the struct apart. */
static phstat_array describe_struct(call *c, const mxArray *value, const char *name, int level) {
    if (level >= MOST_LEVELS || mxGetNumberOfElements(value) != 1) {
        return phstat_struct(NULL, 0);
    }
#ifdef HAVE_OCTAVE
    const mxArray *list = converted(value, "fieldnames");
    size_t count = (size_t)mxGetNumberOfElements(list);
    mxArray **names = count ? elements(list, count) : NULL;
    mxArray **values = count ? elements(converted(value, "struct2cell"), count) : NULL;
#else
    size_t count = (size_t)mxGetNumberOfFields(value);
#endif
    phstat_array *fields = mxCalloc(count, sizeof *fields);
    for (size_t k = 0; k < count; k++) {
#ifdef HAVE_OCTAVE
        const char *field = text_from_host(names[k]).data;
        const mxArray *content = values[k];
#else
        const char *field = mxGetFieldNameByNumber(value, (int)k);
        const mxArray *content = mxGetFieldByNumber(value, 0, (int)k);
#endif
        char path[128];
        snprintf(path, sizeof path, "%.60s.%.60s", name, field);
        fields[k] = describe_value(c, content, path, level + 1);
        fields[k].name = field;
    }
    return phstat_struct(fields, count);
}

static phstat_array describe_value(call *c, const mxArray *value, const char *name, int level) {
    if (!value) {
        return phstat_matrix(NULL, 0, 0); /* an element or field that was never set */
    } else if (needs_converting(value)) {
        value = converted(value, "phstat_host.plain");
    }
    if (mxIsStruct(value)) {
        return describe_struct(c, value, name, level);
    } else if (mxIsCell(value)) {
        return describe_cell(c, value, name, level);
    }
    return mxIsChar(value) ? text_from_host(value) : describe_numbers(c, value, name);
}

static bool is_seed(const char *name) {
    const char *wanted = "seed";
    while (*wanted && tolower((unsigned char)*name) == *wanted) {
        name++;
        wanted++;
    }
    return !*name && !*wanted;
}

/* The option whose value argument k is, or NULL. Options come in pairs that end with the last argument. */
static const char *option_of(const call *c, const phstat_array *inputs, size_t k) {
    const phstat_array *input = k > 0 ? phstat_item(inputs, k - 1) : NULL;
    bool follows_required = k == 0 || (input && phstat_scalar(phstat_field(input, "required")) == 1);
    return follows_required || (c->count - k) % 2 == 0 ? NULL : phstat_characters(&c->arguments[k - 1]);
}

/* Phase 1. The library tells the inputs from the options; here they matter only for names in messages, and the seed. */
void read_arguments(call *c, const phstat_array *entry, const mxArray *values[]) {
    const phstat_array *inputs = phstat_field(entry, "inputs");
    bool needs_seed = phstat_scalar(phstat_field(entry, "random")) == 1;
    c->arguments = mxCalloc(c->count + 1, sizeof *c->arguments);
    for (size_t k = 0; k < c->count; k++) {
        const char *option = option_of(c, inputs, k);
        const char *input = phstat_characters(phstat_field(phstat_item(inputs, k), "name"));
        c->arguments[k] = describe_value(c, values[k], option ? option : input ? input : "an argument", 0);
        if (option && is_seed(option)) {
            needs_seed = mxIsEmpty(values[k]);
            c->arguments[k] = needs_seed ? phstat_matrix(&c->seed, 1, 1) : c->arguments[k];
        }
    }
    c->seed = needs_seed ? draw_seed() : NAN;
}
