/* The EUF module behind the worker's theory table. */
#ifndef THEORY_SEARCH_EUF_THEORY_H
#define THEORY_SEARCH_EUF_THEORY_H

#include "run/context.h"
#include "worker/theory.h"

/* Fills the table. Without `may_make_atoms`, no lemma has an atom that the formulas lack.
 * Returns false, with the context stopped, if the explanation heuristic cannot start. */
bool euf_theory_new(const struct terms *terms, const struct context *context, bool may_make_atoms,
                    struct theory *table);

#endif
