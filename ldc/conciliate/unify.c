#include "conciliate/unify.h"

static struct element *find_element(struct unifier *unifier, sort_id sort, value_id value) {
    const struct model_entry *known = model_find(&unifier->element_index, sort, &value, 1);
    if (known)
        return &unifier->elements.items[known->value];
    model_set(&unifier->element_index, sort, &value, 1, unifier->elements.count);
    struct element element = {VALUE_OPEN, TERM_NONE, TABLE_NONE};
    if (sort == SORT_BOOL) { /* its two elements are the same in every model */
        element.image = value != 0;
        element.name = term_negate_if(TERM_TRUE, value == 0);
    }
    ARRAY_PUSH(unifier->elements, element);
    return &ARRAY_LAST(unifier->elements);
}

struct element *entry_element(struct unifier *unifier, const struct model_entry *entry,
                              uint32_t position) {
    const struct terms *terms = unifier->conciliation->terms;
    const term_id sample = unifier->conciliation->symbols.items[entry->function].sample;
    if (position == entry->arity)
        return find_element(unifier, term_sort(terms, sample), entry->value);
    return find_element(unifier, term_sort(terms, term_argument(terms, sample, position)),
                        model_arguments(unifier->model, entry)[position]);
}

bool rename_element(struct unifier *unifier, struct element *element, sort_id sort,
                    value_id image) {
    if (model_find(&unifier->images, sort, &image, 1))
        return false;
    model_set(&unifier->images, sort, &image, 1, true);
    element->image = image;
    return true;
}

void unify(struct unifier *unifier, const struct shared_terms *shared, const struct model *model,
           const value_id *images, byte_array *is_done) {
    const struct conciliation *conciliation = unifier->conciliation;
    const struct terms *terms = conciliation->terms;
    unifier->model = model;
    unifier->elements.count = is_done->count = 0;
    model_clear(&unifier->element_index);
    model_clear(&unifier->images);
    ARRAY_EXTEND(*is_done, model->entries.count, 0);

    shared_terms_evaluate(shared, terms, model, &unifier->values);
    for (uint32_t i = 0; i < shared->list.count; i++) {
        if (unifier->values.items[i] == VALUE_OPEN)
            continue;
        const term_id term = shared->list.items[i];
        word_array *arguments = &unifier->arguments;
        shared_terms_arguments(shared, terms, term, &unifier->values, arguments);
        const struct model_entry *entry =
            model_find(model, term_function(terms, term), arguments->items, arguments->count);
        is_done->items[entry - model->entries.items] = true;

        const uint32_t position = shared_terms_position(&conciliation->shared, term);
        struct element *element = entry_element(unifier, entry, entry->arity);
        if (element->name == TERM_NONE) {
            element->name = term;
            rename_element(unifier, element, term_sort(terms, term),
                           images ? images[position] : unifier->fresh_value++);
        }
        assert(!images || element->image == images[position]);
    }
}

void unifier_free(struct unifier *unifier) {
    ARRAY_FREE(unifier->elements);
    model_free(&unifier->element_index);
    model_free(&unifier->images);
    ARRAY_FREE(unifier->values);
    ARRAY_FREE(unifier->arguments);
    ARRAY_FREE(unifier->names);
}
