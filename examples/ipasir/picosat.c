/* IPASIR for PicoSAT, from Debian's package picosat.
 *
 *     cc -O2 -shared -fPIC examples/ipasir/picosat.c -lpicosat -o picosat.so
 */
#include "ipasir.h"

#include <picosat/picosat.h>

enum {
    NO_DECISION_LIMIT = -1
};

const char *ipasir_signature(void) {
    return "picosat";
}

void *ipasir_init(void) {
    return picosat_init();
}

void ipasir_release(void *solver) {
    picosat_reset(solver);
}

void ipasir_add(void *solver, int literal_or_zero) {
    picosat_add(solver, literal_or_zero);
}

void ipasir_assume(void *solver, int literal) {
    picosat_assume(solver, literal);
}

int ipasir_solve(void *solver) {
    return picosat_sat(solver, NO_DECISION_LIMIT);
}

int ipasir_val(void *solver, int literal) {
    return picosat_deref(solver, literal) * literal;
}

int ipasir_failed(void *solver, int literal) {
    return picosat_failed_assumption(solver, literal);
}

void ipasir_set_terminate(void *solver, void *state, int (*terminate)(void *state)) {
    picosat_set_interrupt(solver, state, terminate);
}
