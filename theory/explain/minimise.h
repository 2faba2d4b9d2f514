/* Removes the redundant equalities from an explanation. */
#ifndef THEORY_EXPLAIN_MINIMISE_H
#define THEORY_EXPLAIN_MINIMISE_H

#include "euf/euf.h"

/* `edges` are explicit edges of the module, oldest first, that make each goal's sides equal. This
 * keeps a subset that does so and has no proper subset that does. It drops young edges first. */
void minimise(const struct euf *euf, const struct node_pair *goals, size_t goal_count,
              word_array *edges);

#endif
