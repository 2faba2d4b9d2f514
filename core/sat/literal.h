/* Variables count from 0. A literal is twice its variable, plus 1 if it is negated. */
#ifndef CORE_SAT_LITERAL_H
#define CORE_SAT_LITERAL_H

#include "container/array.h"

typedef uint32_t variable;
typedef uint32_t literal;
typedef word_array literal_array;

#define LITERAL_NONE ((literal)UINT32_MAX)

static inline literal literal_of(variable v) {
    return v << 1;
}

static inline variable literal_variable(literal l) {
    return l >> 1;
}

static inline literal literal_not(literal l) {
    return l ^ 1;
}

static inline bool literal_is_negated(literal l) {
    return l & 1;
}

static inline literal literal_negate_if(literal l, bool negate) {
    return l ^ (literal)negate;
}

/* Literals that their owner lends until the next call to it. */
struct literals {
    const literal *items;
    uint32_t count;
};

/* Is shown clauses of up to `longest` literals. */
struct clause_listener {
    void *state;
    uint32_t longest;
    void (*learnt)(void *state, struct literals clause);
};

#define LITERALS_OF(array) ((struct literals){(array).items, (array).count})

#endif
