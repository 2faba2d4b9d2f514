#include "euf_worker.h"

#include "finite/one_hot.h"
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

bool euf_has_finite_part(const struct terms *terms, const struct context *context,
                         const term_id *formulas, size_t count) {
    struct domains domains = {0};
    if (context->options->preprocess && context->options->finite_domains)
        domains_find(&domains, terms, formulas, count);
    const bool found = domains.all.count > 0;
    domains_free(&domains);
    return found;
}

struct worker *euf_worker_for(struct terms *terms, const struct context *context,
                              const term_id *formulas, size_t count, bool eager) {
    const struct options *options = context->options;
    struct finite_part part = {0};
    eager = eager && options->preprocess && options->finite_domains &&
            finite_part_find(&part, terms, formulas, count);
    const bool lazy = options->search == SEARCH_LAZY || (eager && part.complete);
    struct worker *worker =
        start(terms, context, options->sat, (struct worker_parts){.lazy = lazy});
    for (size_t i = 0; worker && i < count; i++)
        worker_assert(worker, formulas[i]);
    if (worker && eager)
        one_hot_encode(worker, terms, &part, context);
    finite_part_free(&part);
    return worker;
}
