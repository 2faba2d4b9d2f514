/* Runs the mode that the options name, and holds the choices of `auto`. */
#ifndef LDC_STRATEGY_STRATEGY_H
#define LDC_STRATEGY_STRATEGY_H

#include "problem.h"

/* The problem's transport may be NULL, for threads of the strategy's own. No thread outlives the
 * call, even if memory runs out in it. After unknown, the context's stop says why. */
enum answer strategy_solve(const struct problem *problem);

/* Whether even a short search by one worker would likely take longer than strategy_solve. */
bool strategy_beats_short_search(const struct problem *problem);

/* For how many conflicts a worker that already holds the formula should go on by itself, before the
 * problem goes to strategy_solve. UNLIMITED if all that that would do is run one such worker. */
uint64_t strategy_solo_budget(const struct problem *problem);

#endif
