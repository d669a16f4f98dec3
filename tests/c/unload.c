/* A host unloads the library while a thread that called it is exiting, as Octave with Qt does at its end.
 *
 * The C library runs a thread's key destructors last, in the order in which the keys were made. This program's key is
 * older than any of the library's, and its destructor unloads the library. The library's destructors come next. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "phstat.h"

enum { NODES = 60, NETWORKS = 40 };

static pthread_key_t key;
static phstat_status status = PHSTAT_ERROR_VALUE;

static void unload(void *library) {
    usleep(200000); /* lets the library's helper threads finish */
    dlclose(library);
}

static void *use(void *path) {
    static double weights[NODES * NODES * NETWORKS];
    void *library = dlopen(path, RTLD_NOW);
    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        return NULL;
    }
    __typeof__(WS_pdist2) *distances;
    __typeof__(phstat_free) *release;
    *(void **)&distances = dlsym(library, "WS_pdist2");
    *(void **)&release = dlsym(library, "phstat_free");
    phstat_array stack = {.type = PHSTAT_DOUBLE, .rows = NODES, .cols = NODES, .pages = NETWORKS, .data = weights};
    phstat_array *result = NULL;
    status = distances(&stack, NULL, NULL, &result);
    release(result);
    pthread_setspecific(key, library);
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t thread;
    if (argc != 2 || pthread_key_create(&key, unload) || pthread_create(&thread, NULL, use, argv[1])) {
        return EXIT_FAILURE;
    }
    pthread_join(thread, NULL);
    return status == PHSTAT_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
