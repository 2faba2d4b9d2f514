/* Finds the shared symbols of a decomposition, and what each part has of them. */
#include "conciliate/conciliation.h"

#define NO_OWNER UINT32_MAX

static void claim_symbols(struct conciliation *conciliation, const term_array *formulas,
                          uint32_t owner) {
    const struct terms *terms = conciliation->terms;
    walk_visit_all(&conciliation->walk, terms, formulas->items, formulas->count);
    ARRAY_EACH (term_id, term, conciliation->walk.order) {
        if (term_kind(terms, *term) != KIND_APPLY)
            continue;
        struct symbol *symbol = &conciliation->symbols.items[term_function(terms, *term)];
        symbol->is_shared |= symbol->owner != owner && symbol->owner != NO_OWNER;
        symbol->owner = owner;
        symbol->sample = *term;
    }
    walk_clear(&conciliation->walk);
}

static void lift_shared_conjuncts(struct conciliation *conciliation, struct part_view *part) {
    const struct terms *terms = conciliation->terms;
    struct walk *walk = &conciliation->walk;
    word_array *is_local = &conciliation->scratch; /* by place in the walk */
    is_local->count = 0;
    walk_visit_all(walk, terms, part->formulas.items, part->formulas.count);
    ARRAY_EACH (term_id, term, walk->order) {
        bool local = term_kind(terms, *term) == KIND_APPLY &&
                     !conciliation->symbols.items[term_function(terms, *term)].is_shared;
        for (uint32_t i = 0; i < term_arity(terms, *term) && !local; i++)
            local = is_local->items[walk_position(walk, term_argument(terms, *term, i))];
        ARRAY_PUSH(*is_local, local);
    }
    uint32_t kept = 0;
    ARRAY_EACH (term_id, formula, part->formulas) {
        if (is_local->items[walk_position(walk, *formula)])
            part->formulas.items[kept++] = *formula;
        else
            invariant_add(&conciliation->invariant, *formula);
    }
    conciliation->context->statistics->lifted_conjuncts += part->formulas.count - kept;
    conciliation->absorbed += part->formulas.count - kept;
    part->formulas.count = kept;
    walk_clear(walk);
}

void lift_part(struct conciliation *conciliation, struct part_view *part) {
    ARRAY_EACH (term_id, formula, part->formulas)
        invariant_add(&conciliation->invariant, *formula);
    conciliation->absorbed += part->formulas.count;
    part->formulas.count = 0;
}

/* At first the shared terms are the shared constants. */
static void list_shared_symbols(struct conciliation *conciliation, struct part_view *part) {
    const struct terms *terms = conciliation->terms;
    walk_visit_all(&conciliation->walk, terms, part->formulas.items, part->formulas.count);
    ARRAY_EACH (term_id, term, conciliation->walk.order) {
        if (term_kind(terms, *term) != KIND_APPLY)
            continue;
        if (conciliation->symbols.items[term_function(terms, *term)].is_shared)
            ARRAY_PUSH(part->symbols, term_function(terms, *term));
        else
            part->local_constants += term_is_constant(terms, *term);
    }
    part->size = conciliation->walk.order.count;
    walk_clear(&conciliation->walk);

    part->symbols.count = (uint32_t)words_sort_unique(part->symbols.items, part->symbols.count);
    ARRAY_EACH (function_id, function, part->symbols) {
        const term_id sample = conciliation->symbols.items[*function].sample;
        if (term_is_constant(terms, sample))
            shared_terms_append(&part->shared, sample);
    }
}

static void drop_empty_parts(struct conciliation *conciliation) {
    uint32_t kept = 0;
    ARRAY_EACH (struct part_view, part, conciliation->parts) {
        if (part->formulas.count > 0)
            conciliation->parts.items[kept++] = *part;
        else
            ARRAY_FREE(part->formulas);
    }
    conciliation->parts.count = kept;
}

void share_symbols(struct conciliation *conciliation, bool lift) {
    for (function_id function = 0; function < conciliation->terms->function_count; function++)
        ARRAY_PUSH(conciliation->symbols, (struct symbol){TERM_NONE, NO_OWNER, false});
    for (uint32_t i = 0; i < conciliation->parts.count; i++)
        claim_symbols(conciliation, &conciliation->parts.items[i].formulas, i);
    claim_symbols(conciliation, &conciliation->invariant.formulas, conciliation->parts.count);

    for (uint32_t i = 0; i < conciliation->parts.count && lift; i++)
        lift_shared_conjuncts(conciliation, &conciliation->parts.items[i]);
    drop_empty_parts(conciliation);
    ARRAY_EACH (struct part_view, part, conciliation->parts)
        list_shared_symbols(conciliation, part);

    uint64_t shared_count = 0;
    ARRAY_EACH (struct symbol, symbol, conciliation->symbols) {
        shared_count += symbol->is_shared;
        if (symbol->is_shared && term_is_constant(conciliation->terms, symbol->sample))
            shared_terms_append(&conciliation->shared, symbol->sample);
    }
    struct statistics *statistics = conciliation->context->statistics;
    if (statistics->shared_symbols < shared_count)
        statistics->shared_symbols = shared_count;
}
