/* IPASIR for CryptoMiniSat, from Debian's package libcryptominisat5-dev.
 *
 *     cc -O2 -shared -fPIC examples/ipasir/cryptominisat.c -lcryptominisat5 -o cryptominisat.so
 *
 * Its C interface cannot interrupt a search, so there is no ipasir_set_terminate.
 */
#include "ipasir.h"

#include <cryptominisat5/cryptominisat_c.h>
#include <stdlib.h>

struct list {
    c_Lit *items;
    size_t count, capacity;
};

struct adapter {
    SATSolver *solver;
    struct list clause, assumptions;
};

static c_Lit convert(int literal) {
    return (c_Lit){2 * (uint32_t)(abs(literal) - 1) + (literal < 0)};
}

/* CryptoMiniSat wants variables declared before their first use. */
static void push(struct adapter *adapter, struct list *list, int literal) {
    const unsigned declared = cmsat_nvars(adapter->solver);
    if ((unsigned)abs(literal) > declared)
        cmsat_new_vars(adapter->solver, (unsigned)abs(literal) - declared);
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 8;
        c_Lit *grown = realloc(list->items, list->capacity * sizeof *grown);
        if (!grown)
            abort();
        list->items = grown;
    }
    list->items[list->count++] = convert(literal);
}

const char *ipasir_signature(void) {
    return "cryptominisat5";
}

void *ipasir_init(void) {
    struct adapter *adapter = calloc(1, sizeof *adapter);
    if (adapter)
        adapter->solver = cmsat_new();
    return adapter;
}

void ipasir_release(void *solver) {
    struct adapter *adapter = solver;
    cmsat_free(adapter->solver);
    free(adapter->clause.items);
    free(adapter->assumptions.items);
    free(adapter);
}

void ipasir_add(void *solver, int literal_or_zero) {
    struct adapter *adapter = solver;
    if (literal_or_zero) {
        push(adapter, &adapter->clause, literal_or_zero);
        return;
    }
    cmsat_add_clause(adapter->solver, adapter->clause.items, adapter->clause.count);
    adapter->clause.count = 0;
}

void ipasir_assume(void *solver, int literal) {
    struct adapter *adapter = solver;
    push(adapter, &adapter->assumptions, literal);
}

int ipasir_solve(void *solver) {
    struct adapter *adapter = solver;
    const c_lbool result = cmsat_solve_with_assumptions(adapter->solver, adapter->assumptions.items,
                                                        adapter->assumptions.count);
    adapter->assumptions.count = 0;
    if (result.x == L_UNDEF)
        return 0;
    return result.x == L_TRUE ? 10 : 20;
}

int ipasir_val(void *solver, int literal) {
    const struct adapter *adapter = solver;
    const slice_lbool model = cmsat_get_model(adapter->solver);
    const size_t variable = (size_t)abs(literal) - 1;
    if (variable >= model.num_vals || model.vals[variable].x == L_UNDEF)
        return 0;
    return model.vals[variable].x == L_TRUE ? abs(literal) : -abs(literal);
}

/* The final conflict is a clause of negated assumptions. */
int ipasir_failed(void *solver, int literal) {
    const struct adapter *adapter = solver;
    const slice_Lit conflict = cmsat_get_conflict(adapter->solver);
    for (size_t i = 0; i < conflict.num_vals; i++)
        if (conflict.vals[i].x == convert(-literal).x)
            return 1;
    return 0;
}
