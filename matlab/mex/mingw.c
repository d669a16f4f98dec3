/* Rust's standard library imports GetHostNameW, which MATLAB's MinGW add-on lacks up to at least R2022b. Nothing in
 * phstat asks for the host's name, so a function that fails takes its place. */
#include <stddef.h>

#ifdef __MINGW32__
int GetHostNameW(wchar_t *name, int length) {
    (void)name;
    (void)length;
    return -1;
}

/* The name by which code reaches a function that it expects in another library. */
int (*__imp_GetHostNameW)(wchar_t *, int) = GetHostNameW;
#endif
