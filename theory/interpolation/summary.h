/* Sums up what one side contributes to a theory conflict.
 *
 * Each maximal run of a side's edges in the coloured explanation becomes one fact over shared
 * terms: its ends are equal, given the ends of the other side's runs that it rests on. The side's
 * premises imply its facts, and the facts contradict the other side's premises. So A's facts are
 * an interpolant, and so is the negation of B's. */
#ifndef THEORY_INTERPOLATION_SUMMARY_H
#define THEORY_INTERPOLATION_SUMMARY_H

#include "interpolation/conflict.h"

/* Appends the facts of `side`. False if the premises are no conflict. */
bool summarise(struct terms *terms, const struct context *context, struct vocabulary *vocabulary,
               const premise_array *premises, enum side side, term_array *facts);

#endif
