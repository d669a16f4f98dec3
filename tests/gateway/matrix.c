/* The stand-in's arrays. */
#include <ctype.h>
#include <stdint.h>
#include <string.h>

#include "host.h"

static const struct {
    const char *name;
    size_t bytes;
} kinds[] = {{"unknown", 0}, {"cell", sizeof(mxArray *)}, {"struct", sizeof(mxArray *)}, {"logical", 1}, {"char", 2},
             {"void", 0},    {"double", 8}, {"single", 4}, {"int8", 1},   {"uint8", 1}, {"int16", 2},  {"uint16", 2},
             {"int32", 4},   {"uint32", 4}, {"int64", 8},  {"uint64", 8}};

size_t item_bytes(mxClassID kind) {
    return kinds[kind].bytes;
}

static const mxArray *checked(const mxArray *array) {
    require_host_thread();
    REQUIRE(array && item_bytes(array->kind) > 0);
    return array;
}

mxArray *new_array(mxClassID kind, mwSize dimensions, const mwSize *sizes, size_t count) {
    REQUIRE(dimensions >= 2 && dimensions <= MOST_DIMENSIONS);
    mxArray *array = take(1, sizeof *array);
    while (dimensions > 2 && sizes[dimensions - 1] == 1) {
        dimensions--;
    }
    *array = (mxArray){.kind = kind, .dimensions = dimensions, .data = take(count, item_bytes(kind)), .count = count};
    memcpy(array->sizes, sizes, dimensions * sizeof *sizes);
    return array;
}

static size_t product(mwSize dimensions, const mwSize *sizes) {
    return dimensions ? sizes[0] * product(dimensions - 1, sizes + 1) : 1;
}

mxArray *mxCreateNumericArray(mwSize dimensions, const mwSize *sizes, mxClassID kind, mxComplexity complexity) {
    REQUIRE(kind >= mxDOUBLE_CLASS && complexity == mxREAL);
    return new_array(kind, dimensions, sizes, product(dimensions, sizes));
}

mxArray *mxCreateDoubleMatrix(mwSize rows, mwSize cols, mxComplexity complexity) {
    return mxCreateNumericArray(2, (mwSize[]){rows, cols}, mxDOUBLE_CLASS, complexity);
}

mxArray *mxCreateDoubleScalar(double value) {
    mxArray *array = mxCreateDoubleMatrix(1, 1, mxREAL);
    *(double *)array->data = value;
    return array;
}

mxArray *mxCreateSparse(mwSize rows, mwSize cols, mwSize room, mxComplexity complexity) {
    REQUIRE(room >= 1 && complexity == mxREAL);
    mxArray *array = new_array(mxDOUBLE_CLASS, 2, (mwSize[]){rows, cols}, room);
    array->starts = take(cols + 1, sizeof(mwIndex));
    array->rows = take(room, sizeof(mwIndex));
    return array;
}

/* mxCreateString and mxGetString use the locale's encoding. This one has ASCII alone, and substitutes all else. */
static mxChar in_locale(unsigned code) {
    return (mxChar)(code < 128 ? code : 26);
}

mxArray *mxCreateCharArray(mwSize dimensions, const mwSize *sizes) {
    return new_array(mxCHAR_CLASS, dimensions, sizes, product(dimensions, sizes));
}

mxChar *mxGetChars(const mxArray *array) {
    REQUIRE(mxIsChar(array));
    return array->data;
}

mxArray *mxCreateString(const char *text) {
    size_t length = strlen(text);
    mxArray *array = new_array(mxCHAR_CLASS, 2, (mwSize[]){length > 0, length}, length);
    for (size_t k = 0; k < length; k++) {
        ((uint16_t *)array->data)[k] = in_locale((unsigned char)text[k]);
    }
    return array;
}

mxArray *mxCreateCellMatrix(mwSize rows, mwSize cols) {
    return new_array(mxCELL_CLASS, 2, (mwSize[]){rows, cols}, rows * cols);
}

mxArray *mxCreateStructMatrix(mwSize rows, mwSize cols, int fields, const char **names) {
    REQUIRE(rows == 1 && cols == 1 && fields >= 0);
    mxArray *array = new_array(mxSTRUCT_CLASS, 2, (mwSize[]){1, 1}, (size_t)fields);
    array->fields = take((size_t)fields, NAME_BYTES);
    for (int k = 0; k < fields; k++) {
        REQUIRE(isalpha((unsigned char)names[k][0]) && strlen(names[k]) < NAME_BYTES);
        for (int before = 0; before < k; before++) {
            REQUIRE(strcmp(names[before], names[k]) != 0);
        }
        strcpy(array->fields[k], names[k]);
    }
    return array;
}

mxClassID mxGetClassID(const mxArray *array) { return checked(array)->kind; }
const char *mxGetClassName(const mxArray *array) { return kinds[mxGetClassID(array)].name; }
bool mxIsCell(const mxArray *array) { return mxGetClassID(array) == mxCELL_CLASS; }
bool mxIsChar(const mxArray *array) { return mxGetClassID(array) == mxCHAR_CLASS; }
bool mxIsComplex(const mxArray *array) { return !checked(array); }
bool mxIsDouble(const mxArray *array) { return mxGetClassID(array) == mxDOUBLE_CLASS; }
bool mxIsEmpty(const mxArray *array) { return mxGetNumberOfElements(array) == 0; }
bool mxIsLogical(const mxArray *array) { return mxGetClassID(array) == mxLOGICAL_CLASS; }
bool mxIsNumeric(const mxArray *array) { return mxGetClassID(array) >= mxDOUBLE_CLASS; }
bool mxIsSparse(const mxArray *array) { return checked(array)->starts != NULL; }
bool mxIsStruct(const mxArray *array) { return mxGetClassID(array) == mxSTRUCT_CLASS; }
size_t mxGetM(const mxArray *array) { return checked(array)->sizes[0]; }
size_t mxGetNumberOfElements(const mxArray *array) { return product(checked(array)->dimensions, array->sizes); }
mwSize mxGetNumberOfDimensions(const mxArray *array) { return checked(array)->dimensions; }
const mwSize *mxGetDimensions(const mxArray *array) { return checked(array)->sizes; }

void *mxGetData(const mxArray *array) {
    REQUIRE(mxIsNumeric(array) || mxIsLogical(array));
    return array->data;
}

mwIndex *mxGetIr(const mxArray *array) {
    REQUIRE(mxIsSparse(array));
    return array->rows;
}

mwIndex *mxGetJc(const mxArray *array) {
    REQUIRE(mxIsSparse(array));
    return array->starts;
}

double mxGetScalar(const mxArray *array) {
    const void *data = mxGetData(array);
    REQUIRE(!mxIsEmpty(array) && !mxIsSparse(array));
    switch (array->kind) {
    case mxDOUBLE_CLASS: return *(const double *)data;
    case mxSINGLE_CLASS: return *(const float *)data;
    case mxINT8_CLASS: return *(const int8_t *)data;
    case mxINT16_CLASS: return *(const int16_t *)data;
    case mxUINT16_CLASS: return *(const uint16_t *)data;
    case mxINT32_CLASS: return *(const int32_t *)data;
    case mxUINT32_CLASS: return *(const uint32_t *)data;
    case mxINT64_CLASS: return (double)*(const int64_t *)data;
    case mxUINT64_CLASS: return (double)*(const uint64_t *)data;
    default: return *(const uint8_t *)data;
    }
}

int mxGetString(const mxArray *array, char *text, mwSize room) {
    REQUIRE(mxIsChar(array) && room > 0);
    size_t length = array->count < room ? array->count : room - 1;
    for (size_t k = 0; k < length; k++) {
        text[k] = (char)in_locale(((const uint16_t *)array->data)[k]);
    }
    text[length] = '\0';
    return length < array->count;
}

mxArray *mxGetCell(const mxArray *array, mwIndex index) {
    REQUIRE(mxIsCell(array) && index < array->count);
    return ((mxArray **)array->data)[index];
}

int mxGetNumberOfFields(const mxArray *array) {
    REQUIRE(mxIsStruct(array));
    return (int)array->count;
}

const char *mxGetFieldNameByNumber(const mxArray *array, int field) {
    REQUIRE(field >= 0 && field < mxGetNumberOfFields(array));
    return array->fields[field];
}

mxArray *mxGetFieldByNumber(const mxArray *array, mwIndex index, int field) {
    REQUIRE(index == 0 && field >= 0 && field < mxGetNumberOfFields(array));
    return ((mxArray **)array->data)[field];
}

/* An array with two owners would be freed twice, and an input must not change. */
static void adopt(mxArray *array, size_t index, mxArray *value) {
    REQUIRE(!array->is_owned && index < array->count && !checked(value)->is_owned);
    value->is_owned = true;
    ((mxArray **)array->data)[index] = value;
}

void mxSetCell(mxArray *array, mwIndex index, mxArray *value) {
    REQUIRE(mxIsCell(array));
    adopt(array, index, value);
}

void mxSetFieldByNumber(mxArray *array, mwIndex index, int field, mxArray *value) {
    REQUIRE(mxIsStruct(array) && index == 0);
    adopt(array, (size_t)field, value);
}
