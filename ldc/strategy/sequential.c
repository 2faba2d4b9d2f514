#include "strategy/sequential.h"

#include "euf_worker.h"

struct attempt {
    const struct problem *problem;
    struct worker *worker;
    enum answer answer;
};

static void search(void *argument) {
    struct attempt *attempt = argument;
    attempt->answer = worker_solve(attempt->worker, NULL, 0, UNLIMITED);
    if (attempt->answer == ANSWER_SAT)
        worker_model(attempt->worker, attempt->problem->model);
}

/* A worker that has used up the memory must give it back, or no later check could run. */
enum answer sequential_solve(const struct problem *problem) {
    struct attempt attempt = {
        .problem = problem,
        .worker = euf_worker_for(problem->terms, problem->context, problem->formulas,
                                 problem->count, true),
    };
    if (!attempt.worker)
        return ANSWER_UNKNOWN;
    const bool had_memory = memory_guarded(search, &attempt);
    worker_free(attempt.worker);
    if (!had_memory)
        memory_exhausted();
    return attempt.answer;
}
