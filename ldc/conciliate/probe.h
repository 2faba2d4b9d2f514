/* Made-up arrangements for a part to refute ahead of time.
 *
 * If each part of a chain passes on a fact only when it is given one, M_S takes a round to cross
 * each part. Probing finds such implications in all the parts at once. Any interpolant follows from
 * its part, so it does not matter to soundness where an arrangement came from. */
#ifndef LDC_CONCILIATE_PROBE_H
#define LDC_CONCILIATE_PROBE_H

#include "conciliate/shared_terms.h"

/* Sets the `number`th arrangement to try. False if the part is too wide, or has seen enough. */
bool probe_arrangement(const struct shared_terms *shared, const struct terms *terms,
                       uint32_t number, uint64_t seed, word_array *arrangement);

#endif
