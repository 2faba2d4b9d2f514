/* Constructive lemmas: they give a name, a new atom, to a step that recurs in conflicts, so that
 * the SAT solver can learn about the step once instead of about each way to take it.
 *
 * A congruence lemma says that equal arguments give equal applications; this is dynamic Ackermann
 * expansion. A shortcut lemma is transitivity over two edges of a path.
 * Start one as {.euf = ...} and set the host. */
#ifndef THEORY_SEARCH_LEMMAS_H
#define THEORY_SEARCH_LEMMAS_H

#include "euf/euf.h"
#include "euf/explanation.h"
#include "worker/theory.h"

struct recurring_step {
    node_id from, via, to; /* `via` is NODE_NONE for a congruence */
};

struct lemma_maker {
    const struct euf *euf;
    struct theory_host host;
    struct table occurrences; /* by the hash of a step; a collision only makes a lemma early */
    ARRAY(struct recurring_step) due;
    uint64_t conflicts, made;
    byte_array unused_conclusions; /* by variable: the kind of lemma, for statistics */
};

/* Counts the steps of a conflict's explanation. */
void lemma_maker_note_conflict(struct lemma_maker *maker, const struct explanation *tree);

/* Sets `clause` to a lemma that is due, making its atoms. Returns false if none is. */
bool lemma_maker_next(struct lemma_maker *maker, literal_array *clause);

/* Counts the lemmas whose conclusions this clause is the first to use. */
void lemma_maker_note_use(struct lemma_maker *maker, struct literals clause);

void lemma_maker_free(struct lemma_maker *maker);

#endif
