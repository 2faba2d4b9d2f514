/* ComputeSharedInterp and RefineSharedInterp: Algorithms 3 and 6 of Cheng et al.
 *
 * A term that G leaves open gets a new value, as in the paper's running example, and not one of the
 * shared domain. That asks least of the parts, and draws out the equalities that they imply. */
#include "conciliate/conciliation.h"

#include "conciliate/trace.h"

static void value_new_terms(struct conciliation *conciliation) {
    const struct terms *terms = conciliation->terms;
    struct model *interpretation = &conciliation->interpretation;
    word_array *values = &conciliation->values, *arguments = &conciliation->scratch;
    while (values->count < conciliation->shared.list.count) {
        const term_id term = conciliation->shared.list.items[values->count];
        const function_id function = term_function(terms, term);
        shared_terms_arguments(&conciliation->shared, terms, term, values, arguments);
        const struct model_entry *entry =
            model_find(interpretation, function, arguments->items, arguments->count);
        if (entry) {
            ARRAY_PUSH(*values, entry->value);
            continue;
        }
        ARRAY_PUSH(*values, term_is_bool(terms, term) ? false : conciliation->fresh_value++);
        model_set(interpretation, function, arguments->items, arguments->count,
                  ARRAY_LAST(*values));
    }
    struct statistics *statistics = conciliation->context->statistics;
    if (statistics->shared_terms < values->count)
        statistics->shared_terms = values->count;
}

static value_id first_unused_value(const struct model *model) {
    value_id unused = 0;
    ARRAY_EACH (const struct model_entry, entry, model->entries)
        if (unused <= entry->value)
            unused = entry->value + 1;
    ARRAY_EACH (const value_id, argument, model->arguments)
        if (unused <= *argument)
            unused = *argument + 1;
    return unused;
}

enum answer compute_shared_interp(struct conciliation *conciliation) {
    const uint64_t begun = timer_start(conciliation->context);
    const enum answer answer =
        invariant_solve(&conciliation->invariant, &conciliation->interpretation);
    if (answer == ANSWER_SAT) {
        conciliation->fresh_value = first_unused_value(&conciliation->interpretation);
        conciliation->values.count = 0;
        value_new_terms(conciliation);
    }
    timer_stop(&conciliation->context->statistics->compute_shared_time, begun);
    trace_interpretation(conciliation, "ComputeSharedInterp", answer);
    return answer;
}

/* False if the part has no promotion. */
static bool promote(struct conciliation *conciliation, struct part_view *part) {
    if (part->promotions.count == 0)
        return false;
    ARRAY_EACH (term_id, term, part->promotions) {
        shared_terms_include(&part->shared, conciliation->terms, *term);
        shared_terms_include(&conciliation->shared, conciliation->terms, *term);
    }
    part->promotions.count = part->discoveries.count = part->probes = 0;
    part->has_model = part->refuted_a_probe = false;
    return true;
}

void refine_shared_interp(struct conciliation *conciliation) {
    const uint64_t begun = timer_start(conciliation->context);
    bool is_refined = false;
    ARRAY_EACH (struct part_view, part, conciliation->parts)
        is_refined |= promote(conciliation, part);
    value_new_terms(conciliation);
    conciliation->context->statistics->refinements += is_refined;
    timer_stop(&conciliation->context->statistics->refine_time, begun);
    if (is_refined)
        trace_interpretation(conciliation, "RefineSharedInterp", ANSWER_SAT);
}
