/* A worker encodes a large false `distinct` with a constant of its own, which belongs to neither
 * side of an interpolation problem. Pairs of disequalities need none. */
#ifndef LDC_INTERPOLATE_DISTINCTS_H
#define LDC_INTERPOLATE_DISTINCTS_H

#include "term/terms.h"

/* An equivalent formula whose only `distinct` terms are top-level conjuncts. */
term_id expand_distincts(struct terms *terms, term_id formula);

#endif
