/* Huge pages for a large result that Octave is about to allocate.
 *
 * Octave zeroes a new array on one thread, and with small pages the faults take longer than computing the result. The
 * array's address is not known in time to advise the kernel, but a block of this size that was just freed shows where
 * it will lie. A short-lived thread gives the advice as soon as that range is mapped again. The advice changes no data,
 * so a wrong or late guess costs nothing but the gain. */
#include "gateway.h"

#if defined(HAVE_OCTAVE) && defined(__linux__) && defined(__GLIBC__)
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/mman.h>

static const size_t HUGE_PAGE = (size_t)1 << 21;

static bool expecting;
static uintptr_t start;
static size_t length;

static void *advise(void *unused) {
    for (int attempt = 0; attempt < 20000 && __atomic_load_n(&expecting, __ATOMIC_RELAXED); attempt++) {
        void *address = (void *)__atomic_load_n(&start, __ATOMIC_ACQUIRE);
        if (address && madvise(address, __atomic_load_n(&length, __ATOMIC_RELAXED), MADV_HUGEPAGE) == 0) {
            break;
        }
        sched_yield();
    }
    return unused;
}

void expect_allocation(size_t bytes) {
    pthread_t thread;
    __atomic_store_n(&start, 0, __ATOMIC_RELEASE);
    __atomic_store_n(&expecting, bytes >= 2 * HUGE_PAGE, __ATOMIC_RELAXED);
    /* The thread comes first, because its stack would otherwise take the place. */
    if (bytes < 2 * HUGE_PAGE || pthread_create(&thread, NULL, advise, NULL) != 0) {
        return;
    }
    pthread_detach(thread);
    void *volatile probe = malloc(bytes);
    uintptr_t address = (uintptr_t)probe, first = address / HUGE_PAGE + 1;
    free(probe);
    if (address) {
        __atomic_store_n(&length, ((address + bytes) / HUGE_PAGE - first) * HUGE_PAGE, __ATOMIC_RELAXED);
        __atomic_store_n(&start, first * HUGE_PAGE, __ATOMIC_RELEASE);
    }
}
#else
void expect_allocation(size_t bytes) {
    (void)bytes;
}
#endif
