/* The terms whose values a part and the coordinator must agree on. Zeroed, the list is empty.
 *
 * Each is an application of a shared symbol to earlier terms of the list, or to true and false. */
#ifndef LDC_CONCILIATE_SHARED_TERMS_H
#define LDC_CONCILIATE_SHARED_TERMS_H

#include "model/model.h"

/* A term that a model leaves open, or that an arrangement says nothing of. */
#define VALUE_OPEN ((value_id)UINT32_MAX)

struct shared_terms {
    term_array list;
    struct table positions;
};

static inline uint32_t shared_terms_position(const struct shared_terms *shared, term_id term) {
    return table_get(&shared->positions, term);
}

void shared_terms_append(struct shared_terms *shared, term_id term);

/* Appends the term and its subterms, as far as they are new. */
void shared_terms_include(struct shared_terms *shared, const struct terms *terms, term_id term);

/* Collects the values of a term's arguments, given those of the list. False if one is open. */
bool shared_terms_arguments(const struct shared_terms *shared, const struct terms *terms,
                            term_id term, const word_array *values, word_array *arguments);

/* Sets a value for each term: the one that the model's entries give it, if they do. */
void shared_terms_evaluate(const struct shared_terms *shared, const struct terms *terms,
                           const struct model *model, word_array *values);

/* Turns values into an arrangement, which is the same for isomorphic models: a Bool value stays,
 * and any other becomes the position of the first term that has it. `scratch` is left empty. */
void shared_terms_arrange(const struct shared_terms *shared, const struct terms *terms,
                          word_array *values, struct model *scratch);

void shared_terms_free(struct shared_terms *shared);

#endif
