/* The functions of an IPASIR solver, wherever they come from. This header is also read as C++. */
#ifndef CORE_SAT_IPASIR_FUNCTIONS_H
#define CORE_SAT_IPASIR_FUNCTIONS_H

#include <stdbool.h>
#include <stddef.h>

enum {
    IPASIR_INTERRUPTED = 0,
    IPASIR_SAT = 10,
    IPASIR_UNSAT = 20
};

/* The callbacks of IPASIR-UP. A clause ends with 0, and is lent until the next callback. */
struct ipasir_callbacks {
    void *state;
    void (*assigned)(void *state, const int *literals, size_t count);
    void (*decided)(void *state);
    void (*backtracked)(void *state, size_t level);
    int (*propagate)(void *state); /* 0 if there is nothing to propagate */
    const int *(*reason)(void *state, int propagated);
    const int *(*next_clause)(void *state); /* NULL if there is none */
    bool (*accepts)(void *state, const int *model, size_t count);
};

struct ipasir {
    const char *(*signature)(void);
    void *(*init)(void);
    void (*release)(void *solver);
    void (*add)(void *solver, int literal_or_zero);
    void (*assume)(void *solver, int assumption);
    int (*solve)(void *solver);
    int (*val)(void *solver, int queried);
    int (*failed)(void *solver, int assumption);

    /* Each of the rest may be NULL. */
    void (*set_terminate)(void *solver, void *state, int (*terminate)(void *state));
    void (*set_learn)(void *solver, void *state, int longest,
                      void (*learn)(void *state, int *clause));

    /* These go beyond IPASIR. A limit holds for the next solve. */
    void (*set_option)(void *solver, const char *name, int value);
    void (*limit_conflicts)(void *solver, int conflicts);
    void (*connect)(void *solver, struct ipasir_callbacks callbacks);
    void (*observe)(void *solver, int observed);
};

#endif
