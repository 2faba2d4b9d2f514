/* A back end over the functions of IPASIR, wherever they come from. */
#ifndef CORE_SAT_IPASIR_IPASIR_H
#define CORE_SAT_IPASIR_IPASIR_H

#include "sat/sat.h"

enum {
    IPASIR_INTERRUPTED = 0,
    IPASIR_SAT = 10,
    IPASIR_UNSAT = 20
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

    /* Beyond IPASIR: bounds the next solve. */
    void (*limit_conflicts)(void *solver, int conflicts);
};

/* Takes over `solver`, which came from the functions' init. */
struct sat *ipasir_sat_new(const struct ipasir *functions, void *solver,
                           const struct context *context);

static inline int ipasir_literal(literal l) {
    const int number = (int)literal_variable(l) + 1;
    return literal_is_negated(l) ? -number : number;
}

static inline literal literal_from_ipasir(int number) {
    return literal_negate_if(literal_of((variable)abs(number) - 1), number < 0);
}

#endif
