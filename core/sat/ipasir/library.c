#include "sat/ipasir/library.h"

#include "container/array.h"
#include "run/shared_library.h"

#include <dlfcn.h>
#include <stdio.h>

#ifdef EUF_LDC_LINKED_IPASIR

const char *ipasir_signature(void);
void *ipasir_init(void);
void ipasir_release(void *solver);
void ipasir_add(void *solver, int literal_or_zero);
void ipasir_assume(void *solver, int assumption);
int ipasir_solve(void *solver);
int ipasir_val(void *solver, int queried);
int ipasir_failed(void *solver, int assumption);

/* Weak, so that a solver may lack them without the linker taking CaDiCaL's instead. */
__attribute__((weak)) void ipasir_set_terminate(void *solver, void *state,
                                                int (*terminate)(void *));
__attribute__((weak)) void ipasir_set_learn(void *solver, void *state, int longest,
                                            void (*learn)(void *, int *));

static const struct ipasir linked = {
    .signature = ipasir_signature,
    .init = ipasir_init,
    .release = ipasir_release,
    .add = ipasir_add,
    .assume = ipasir_assume,
    .solve = ipasir_solve,
    .val = ipasir_val,
    .failed = ipasir_failed,
    .set_terminate = ipasir_set_terminate,
    .set_learn = ipasir_set_learn,
};

#else

static const struct ipasir linked = {0};

#endif

static const struct symbol {
    const char *name;
    size_t offset;
    bool required;
} symbols[] = {
    {"ipasir_signature", offsetof(struct ipasir, signature), true},
    {"ipasir_init", offsetof(struct ipasir, init), true},
    {"ipasir_release", offsetof(struct ipasir, release), true},
    {"ipasir_add", offsetof(struct ipasir, add), true},
    {"ipasir_assume", offsetof(struct ipasir, assume), true},
    {"ipasir_solve", offsetof(struct ipasir, solve), true},
    {"ipasir_val", offsetof(struct ipasir, val), true},
    {"ipasir_failed", offsetof(struct ipasir, failed), true},
    {"ipasir_set_terminate", offsetof(struct ipasir, set_terminate), false},
    {"ipasir_set_learn", offsetof(struct ipasir, set_learn), false},
};

static bool load_shared(struct ipasir *functions, const char *path, char *error, size_t size) {
    void *library = shared_library_open(path, "SAT solver", error, size);
    if (!library)
        return false;
    *functions = (struct ipasir){0};
    for (const struct symbol *symbol = symbols; symbol < symbols + COUNT_OF(symbols); symbol++) {
        void *address = dlsym(library, symbol->name);
        if (!address && symbol->required) {
            (void)snprintf(error, size, "the symbol %s is missing from %s", symbol->name, path);
            return false;
        }
        memcpy((char *)functions + symbol->offset, &address, sizeof address);
    }
    return true;
}

bool ipasir_load(struct ipasir *functions, const char *name, char *error, size_t error_size) {
    if (strcmp(name, LINKED_LIBRARY) != 0)
        return load_shared(functions, name, error, error_size);
    *functions = linked;
    if (!functions->init)
        (void)snprintf(error, error_size,
                       "no IPASIR library is linked in; build with EUF_LDC_IPASIR_LIBRARY");
    return functions->init != NULL;
}
