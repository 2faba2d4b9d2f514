/* Loads libm and METIS when the program first calls them, which most runs never do.
 *
 * Neither can be linked statically, and loading them is a fifth of the time that a small problem
 * takes. Only the program holds these stand-ins. Calling a function that has none is no fault:
 * the linker then keeps its library, which is loaded at the start as usual. */
#include <dlfcn.h>
#include <gnu/lib-names.h>
#include <math.h>
#include <metis.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

/* A failure ends the program as it would have ended in the dynamic loader. */
static void *resolve(void *_Atomic *slot, const char *library, const char *name) {
    void *address = atomic_load(slot);
    if (address)
        return address;
    void *handle = dlopen(library, RTLD_NOW);
    address = handle ? dlsym(handle, name) : NULL;
    if (!address) {
        fprintf(stderr, "euf-ldc: %s\n", dlerror());
        _exit(127);
    }
    atomic_store(slot, address);
    return address;
}

/* The body of a stand-in. Its slot is written once, like the loader's own table of addresses. */
#define FORWARD(library, function, ...)                                                            \
    static void *_Atomic slot;                                                                     \
    return ((__typeof__(&function))resolve(&slot, library, #function))(__VA_ARGS__)

double fmin(double x, double y) {
    FORWARD(LIBM_SO, fmin, x, y);
}

double log(double x) {
    FORWARD(LIBM_SO, log, x);
}

double log2(double x) {
    FORWARD(LIBM_SO, log2, x);
}

double pow(double x, double y) {
    FORWARD(LIBM_SO, pow, x, y);
}

int METIS_SetDefaultOptions(idx_t *options) {
    FORWARD(METIS_SO, METIS_SetDefaultOptions, options);
}

int METIS_PartGraphRecursive(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                             idx_t *vsize, idx_t *adjwgt, idx_t *nparts, real_t *tpwgts,
                             real_t *ubvec, idx_t *options, idx_t *edgecut, idx_t *part) {
    FORWARD(METIS_SO, METIS_PartGraphRecursive, nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt,
            nparts, tpwgts, ubvec, options, edgecut, part);
}
