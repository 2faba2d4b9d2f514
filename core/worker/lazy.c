/* Lazy search, on plain IPASIR: the theory checks the relevant part of each full model. */
#include "worker/state.h"

/* A round costs a whole assignment, which the budget counts as this many conflicts. */
enum {
    CONFLICTS_PER_ROUND = 10
};

enum answer worker_solve_lazily(struct worker *worker, uint64_t conflict_budget) {
    const struct propagator *theory = &worker->theory.propagator;
    for (;;) {
        const enum answer answer =
            worker->sat->backend->solve(worker->sat, LITERALS_OF(worker->assumed), conflict_budget);
        if (answer != ANSWER_SAT)
            return answer;
        worker->context->statistics->lazy_rounds++;
        worker_find_relevant(worker);
        if (worker->theory.check(theory->state, LITERALS_OF(worker->relevant_literals)))
            return ANSWER_SAT;

        for (struct literals clause; theory->next_clause(theory->state, &clause);)
            worker_add_clause(worker, clause.items, clause.count);
        if (conflict_budget < CONFLICTS_PER_ROUND || stop_requested(worker->context->stop))
            return ANSWER_UNKNOWN;
        if (conflict_budget != UNLIMITED)
            conflict_budget -= CONFLICTS_PER_ROUND;
    }
}
