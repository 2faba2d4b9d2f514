/* Serves the callbacks of IPASIR-UP from a theory's propagator. Set the theory and zero the rest.
 *
 * IPASIR-UP asks for propagations before clauses, and one at a time. The theory expects its clauses
 * to be taken first, and propagates in batches. So a clause waits here, as does a batch. */
#ifndef CORE_SAT_IPASIR_USER_PROPAGATOR_H
#define CORE_SAT_IPASIR_USER_PROPAGATOR_H

#include "sat/ipasir/functions.h"
#include "sat/propagator.h"

typedef ARRAY(int) ipasir_clause;

struct user_propagator {
    struct propagator theory;
    literal_array trail;
    word_array level_starts; /* in the trail */
    byte_array is_assigned;  /* by variable */
    literal_array implied;   /* the rest of the batch, last first */
    ipasir_clause clause, reason;
    bool clause_waits;
};

struct ipasir_callbacks user_propagator_callbacks(struct user_propagator *propagator);
void user_propagator_free(struct user_propagator *propagator);

#endif
