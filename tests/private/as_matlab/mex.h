/* Octave's MEX API without the macro that tells the hosts apart. */
#include <mex.h>
#undef HAVE_OCTAVE
