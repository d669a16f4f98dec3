/* A stand-in for MATLAB's libut. */
#include <stdbool.h>

bool utIsInterruptPending(void) {
    return false;
}
