#include "euf_worker.h"

#include "search/euf_theory.h"

static struct worker *start(struct terms *terms, const struct context *context, const char *sat,
                            struct worker_parts parts) {
    if (!euf_theory_new(terms, context, !parts.proof, &parts.theory))
        return NULL;
    parts.sat = sat_new(sat, context);
    if (!parts.sat) {
        parts.theory.release(parts.theory.propagator.state);
        return NULL;
    }
    return worker_new(terms, context, parts);
}

struct worker *euf_worker_new(struct terms *terms, const struct context *context,
                              struct proof *proof) {
    if (proof)
        return start(terms, context, "builtin", (struct worker_parts){.proof = proof});
    return start(terms, context, context->options->sat,
                 (struct worker_parts){.lazy = context->options->search == SEARCH_LAZY});
}

struct worker *euf_worker_for(struct terms *terms, const struct context *context,
                              const term_id *formulas, size_t count, bool eager) {
    (void)eager;
    struct worker *worker = euf_worker_new(terms, context, NULL);
    for (size_t i = 0; worker && i < count; i++)
        worker_assert(worker, formulas[i]);
    return worker;
}
