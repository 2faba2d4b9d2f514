/* A resolution proof. Zeroed, it is empty. A step refers only to earlier steps. */
#ifndef CORE_SAT_PROOF_H
#define CORE_SAT_PROOF_H

#include "sat/literal.h"

typedef uint32_t step_id;

#define STEP_NONE ((step_id)UINT32_MAX)

enum step_kind {
    STEP_INPUT,     /* a clause given to add_clause; its words are its literals */
    STEP_LEMMA,     /* a clause from the theory; its words are its literals */
    STEP_RESOLVENT, /* its words are a first step, then pairs of a pivot and a step: resolve them in
                       turn. The pivot is the literal as the step beside it has it. */
};

struct proof_step {
    enum step_kind kind;
    uint32_t origin; /* of an input */
    uint32_t first_word, word_count;
};

struct proof {
    ARRAY(struct proof_step) steps;
    word_array words;

    /* The caller's label for the inputs that it adds from now on. */
    uint32_t origin;

    /* After unsat: the step whose clause is the negation of the failed assumptions. It is STEP_NONE
     * if two assumptions are each other's negation. */
    step_id conclusion;
};

step_id proof_add(struct proof *proof, enum step_kind kind, const uint32_t *words, uint32_t count);
void proof_free(struct proof *proof);

static inline const uint32_t *proof_words(const struct proof *proof, step_id step) {
    return proof->words.items + proof->steps.items[step].first_word;
}

#endif
