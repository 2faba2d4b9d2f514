/* Craig interpolants for users, by the method that the option `interpolation` names. */
#ifndef LDC_INTERPOLATE_SEQUENCE_H
#define LDC_INTERPOLATE_SEQUENCE_H

#include "run/context.h"
#include "term/terms.h"

/* Fills `interpolants` with an inductive sequence of `count - 1` formulas for `count >= 2` groups,
 * each group one formula. Interpolant i follows from interpolant i - 1 and group i, contradicts
 * the later groups, and has only symbols that occur both up to group i and after it.
 *
 * The answer is that of the groups' conjunction, and only unsat comes with interpolants. After
 * unknown the context's stop says why; with the option `check`, a wrong interpolant is a fault. */
enum answer interpolate_sequence(struct terms *terms, const struct context *context,
                                 const term_id *groups, size_t count, term_id *interpolants);

#endif
