/* Pairs a SAT solver with the EUF module. */
#ifndef THEORY_EUF_WORKER_H
#define THEORY_EUF_WORKER_H

#include "worker/worker.h"

/* A worker on the SAT solver that the context's options name. With a proof it runs on `builtin`,
 * records there, and makes no atom that its formulas lack.
 * If it cannot start, this stops the context with a fault and returns NULL. */
struct worker *euf_worker_new(struct terms *terms, const struct context *context,
                              struct proof *proof);

/* A worker that has the formulas asserted and, if `eager` and the options allow it, their finite
 * part encoded, once a short search has failed and where that pays. NULL as above. */
struct worker *euf_worker_for(struct terms *terms, const struct context *context,
                              const term_id *formulas, size_t count, bool eager);

#endif
