/* Checks for the C and C++ tests. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition)                                                                                               \
    ((condition) ? (void)0                                                                                             \
                 : (fprintf(stderr, "%s:%d: %s (%s)\n", __FILE__, __LINE__, #condition, phstat_last_error()), exit(1)))
#define SUCCEEDS(call) CHECK((call) == PHSTAT_OK)
#define FAILS(call, status, words) CHECK((call) == PHSTAT_ERROR_##status && strstr(phstat_last_error(), words))
