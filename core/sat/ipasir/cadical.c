/* CaDiCaL through its C interface, which is IPASIR under other names. The names proper are left
 * free for a solver that the user links in. */
#include "sat/ipasir/cadical.h"

#include "sat/ipasir/ipasir.h"

#include <ccadical.h>

enum {
    SEED_RANGE = 2000000000
};

static void release(void *solver) {
    ccadical_release(solver);
}

static void add(void *solver, int literal_or_zero) {
    ccadical_add(solver, literal_or_zero);
}

static void assume(void *solver, int assumption) {
    ccadical_assume(solver, assumption);
}

static int solve(void *solver) {
    return ccadical_solve(solver);
}

static int val(void *solver, int queried) {
    return ccadical_val(solver, queried);
}

static int failed(void *solver, int assumption) {
    return ccadical_failed(solver, assumption);
}

static void set_terminate(void *solver, void *state, int (*terminate)(void *)) {
    ccadical_set_terminate(solver, state, terminate);
}

static void set_learn(void *solver, void *state, int longest, void (*learn)(void *, int *)) {
    ccadical_set_learn(solver, state, longest, learn);
}

static void limit_conflicts(void *solver, int conflicts) {
    ccadical_limit(solver, "conflicts", conflicts);
}

static const struct ipasir functions = {
    .signature = ccadical_signature,
    .release = release,
    .add = add,
    .assume = assume,
    .solve = solve,
    .val = val,
    .failed = failed,
    .set_terminate = set_terminate,
    .set_learn = set_learn,
    .limit_conflicts = limit_conflicts,
};

struct sat *cadical_new(const struct context *context) {
    CCaDiCaL *solver = ccadical_init();
    ccadical_set_option(solver, "quiet", 1);
    ccadical_set_option(solver, "seed", (int)(context->options->seed % SEED_RANGE));
    return ipasir_sat_new(&functions, solver, context);
}
