/* The decomposers. Each fills `parts->group_of`, which has a word for each vertex, so that none of
 * the `parts->count` parts is empty. There are more vertices than parts. */
#ifndef LDC_DECOMPOSE_DECOMPOSERS_H
#define LDC_DECOMPOSE_DECOMPOSERS_H

#include "decompose/hypergraph.h"

void decompose_greedy(struct grouping *parts, const struct hypergraph *graph);
void decompose_metis(struct grouping *parts, const struct hypergraph *graph);

#endif
