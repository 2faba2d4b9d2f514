/* The global invariant G: a growing conjunction of consequences of the formula, and its worker.
 * Start one as {.terms = ..., .context = ...}. */
#ifndef LDC_CONCILIATE_INVARIANT_H
#define LDC_CONCILIATE_INVARIANT_H

#include "worker/worker.h"

struct invariant {
    struct terms *terms;
    const struct context *context;
    term_array formulas;
    struct table members;
    bool is_false; /* one of the formulas is `false` itself */

    struct worker *worker;
    uint32_t asserted;
};

/* False if the formula is there already. */
bool invariant_add(struct invariant *invariant, term_id formula);

/* After sat, the model holds the entries on which G's truth rests, and no others. */
enum answer invariant_solve(struct invariant *invariant, struct model *model);

void invariant_free(struct invariant *invariant);

#endif
