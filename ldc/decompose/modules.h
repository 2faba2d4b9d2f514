/* Finds a formula's modules: groups of conjuncts that keep most of their symbols to themselves.
 * They follow from the graph alone, so the order of the conjuncts only breaks ties. */
#ifndef LDC_DECOMPOSE_MODULES_H
#define LDC_DECOMPOSE_MODULES_H

#include "decompose/hypergraph.h"

/* Fills the empty grouping. A module of several vertices weighs at most `heaviest`. */
void find_modules(struct grouping *modules, const struct hypergraph *graph, uint64_t heaviest);

#endif
