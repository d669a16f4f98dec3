/* The part of MATLAB's documented C Matrix and MEX API that the gateway uses, with MATLAB's unsigned sizes.
 * matrix.c and mex.c implement it strictly: what the documentation leaves undefined ends the program. */
#ifndef STAND_IN_MEX_H
#define STAND_IN_MEX_H

#include <stdbool.h>
#include <stddef.h>

typedef size_t mwSize, mwIndex;
typedef unsigned short mxChar;
typedef struct mxArray mxArray;
typedef enum { mxREAL, mxCOMPLEX } mxComplexity;
typedef enum {
    mxUNKNOWN_CLASS,
    mxCELL_CLASS,
    mxSTRUCT_CLASS,
    mxLOGICAL_CLASS,
    mxCHAR_CLASS,
    mxVOID_CLASS,
    mxDOUBLE_CLASS,
    mxSINGLE_CLASS,
    mxINT8_CLASS,
    mxUINT8_CLASS,
    mxINT16_CLASS,
    mxUINT16_CLASS,
    mxINT32_CLASS,
    mxUINT32_CLASS,
    mxINT64_CLASS,
    mxUINT64_CLASS
} mxClassID;

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]);
int mexCallMATLAB(int nlhs, mxArray *plhs[], int nrhs, mxArray *prhs[], const char *name);
void mexErrMsgIdAndTxt(const char *identifier, const char *format, ...);
int mexPrintf(const char *format, ...);
bool mexIsLocked(void);
void mexLock(void);

void *mxCalloc(size_t count, size_t size);
mxArray *mxCreateNumericArray(mwSize dimensions, const mwSize *sizes, mxClassID kind, mxComplexity complexity);
mxArray *mxCreateDoubleMatrix(mwSize rows, mwSize cols, mxComplexity complexity);
mxArray *mxCreateDoubleScalar(double value);
mxArray *mxCreateSparse(mwSize rows, mwSize cols, mwSize room, mxComplexity complexity);
mxArray *mxCreateString(const char *text);
mxArray *mxCreateCharArray(mwSize dimensions, const mwSize *sizes);
mxArray *mxCreateCellMatrix(mwSize rows, mwSize cols);
mxArray *mxCreateStructMatrix(mwSize rows, mwSize cols, int fields, const char **names);

mxClassID mxGetClassID(const mxArray *array);
const char *mxGetClassName(const mxArray *array);
bool mxIsCell(const mxArray *array);
bool mxIsChar(const mxArray *array);
bool mxIsComplex(const mxArray *array);
bool mxIsDouble(const mxArray *array);
bool mxIsEmpty(const mxArray *array);
bool mxIsLogical(const mxArray *array);
bool mxIsNumeric(const mxArray *array);
bool mxIsSparse(const mxArray *array);
bool mxIsStruct(const mxArray *array);

size_t mxGetM(const mxArray *array);
size_t mxGetNumberOfElements(const mxArray *array);
mwSize mxGetNumberOfDimensions(const mxArray *array);
const mwSize *mxGetDimensions(const mxArray *array);
void *mxGetData(const mxArray *array);
mwIndex *mxGetIr(const mxArray *array);
mwIndex *mxGetJc(const mxArray *array);
mxChar *mxGetChars(const mxArray *array);
double mxGetScalar(const mxArray *array);
int mxGetString(const mxArray *array, char *text, mwSize room);
mxArray *mxGetCell(const mxArray *array, mwIndex index);
int mxGetNumberOfFields(const mxArray *array);
const char *mxGetFieldNameByNumber(const mxArray *array, int field);
mxArray *mxGetFieldByNumber(const mxArray *array, mwIndex index, int field);
void mxSetCell(mxArray *array, mwIndex index, mxArray *value);
void mxSetFieldByNumber(mxArray *array, mwIndex index, int field, mxArray *value);

#endif
