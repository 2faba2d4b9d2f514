#include "solver/configure.h"

/* general.def comes first in the table, and the search reads its options afresh at each check. */
static bool shapes_the_search(const struct option_row *row) {
    return row->offset > offsetof(struct options, model_values) || OPTION_IS(row, seed);
}

static void refuse_if_too_late(euf_ldc *solver, const struct option_row *row) {
    if (OPTION_IS(row, global_declarations) &&
        (solver->signature.declarations.count > 0 || solver->depth > 0))
        fail(&solver->failure, "option '%s' cannot change after a declaration or a push",
             row->name);
    if ((OPTION_IS(row, produce_unsat_cores) || OPTION_IS(row, produce_assertions)) &&
        solver->assertions.count > 0)
        fail(&solver->failure, "option '%s' cannot change after an assertion", row->name);
}

void solver_configure(euf_ldc *solver, const struct option_row *row, const char *value) {
    struct options changed = solver->options;
    option_parse(row, value, &changed, &solver->failure);
    if (option_equal(row, &changed, &solver->options))
        return;
    refuse_if_too_late(solver, row);
    if (shapes_the_search(row)) {
        engine_forget(solver->engine);
        solver->result.valid = false;
    }
    option_copy(row, &solver->options, &changed);
}

void solver_print_sat_signatures(euf_ldc *solver, text_buffer *text) {
    (void)solver, (void)text;
}
