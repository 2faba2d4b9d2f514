#include "strategy/strategy.h"

#include "conciliate/ldc.h"
#include "euf_worker.h"
#include "partition/partition.h"
#include "portfolio/portfolio.h"
#include "portfolio/searcher.h"
#include "transport/processors.h"
#include "transport/transport.h"

enum {
    /* A team's lemmas do not outlast the check, and those of the engine's worker do. */
    SOLO_CONFLICTS = 5000,

    /* One worker's conflict costs time in proportion to the whole formula; a part's does not. */
    MANY_CONJUNCTS = 1000,

    /* Starting and stopping a team takes about a millisecond. */
    HEAD_START_NANOSECONDS = 4000000,
    HEAD_START_SLICE = 100
};

static const char DENSE[] = "the formula has no small cut";

/* One check, and what must be given back even if memory runs out in it. */
struct run {
    struct problem problem;
    struct head_start first; /* its worker is NULL unless a step has started one */
    enum answer answer;
};

static uint32_t width_of(const struct problem *problem) {
    const struct options *options = problem->context->options;
    return problem->transport ? transport_width(problem->transport, options)
                              : threads_wanted(options);
}

static void report_choice(const struct problem *problem, const char *choice, const char *reason) {
    if (problem->context->options->verbose)
        context_log(problem->context, "auto: %s, because %s (cores: %u)", choice, reason,
                    width_of(problem));
}

static bool is_open(const struct run *run) {
    return run->answer == ANSWER_UNKNOWN && !stop_requested(run->problem.context->stop);
}

/* One worker, on the calling thread and in the problem's own store. */
static void search_alone(struct run *run, uint64_t conflict_budget) {
    const struct problem *problem = &run->problem;
    if (!run->first.worker)
        run->first.worker = euf_worker_for(problem->terms, &run->first.context, problem->formulas,
                                           problem->count, true);
    if (run->first.worker)
        run->answer = worker_solve(run->first.worker, NULL, 0, conflict_budget);
    if (run->answer == ANSWER_SAT)
        worker_model(run->first.worker, problem->model);
}

/* The team goes on with the first worker, so that nothing of its search is lost. */
static void search_together(struct run *run, const char *reason) {
    const uint64_t end_of_head_start = clock_nanoseconds() + HEAD_START_NANOSECONDS;
    while (run->problem.untried && is_open(run) && clock_nanoseconds() < end_of_head_start)
        search_alone(run, HEAD_START_SLICE);
    if (!is_open(run))
        return;
    report_choice(&run->problem, "partition", reason);
    run->answer = partition_take_over(&run->problem, run->first.worker ? &run->first : NULL);
}

static void run_auto(struct run *run) {
    const struct problem *problem = &run->problem;
    const char *reason = DENSE;
    if (problem->untried)
        search_alone(run, HEAD_START_SLICE);
    /* LDC wins by its many small parts, so it is worth trying even on one thread. */
    if (is_open(run) && ldc_is_sparse(problem)) {
        report_choice(problem, "ldc", "the formula falls into modules that share few symbols");
        run->answer = ldc_attempt(problem);
        reason = "conciliation made too little progress";
    }
    if (!is_open(run))
        return;
    if (width_of(problem) > 1) {
        search_together(run, reason);
    } else {
        report_choice(problem, "sequential", reason);
        search_alone(run, UNLIMITED);
    }
}

static void run_mode(void *argument) {
    struct run *run = argument;
    switch ((enum mode)run->problem.context->options->mode) {
    case MODE_AUTO:
        run_auto(run);
        break;
    case MODE_SEQUENTIAL:
        search_alone(run, UNLIMITED);
        break;
    case MODE_LDC:
        run->answer = ldc_solve(&run->problem);
        break;
    case MODE_PORTFOLIO:
        run->answer = portfolio_solve(&run->problem);
        break;
    case MODE_PARTITION:
        run->answer = partition_solve(&run->problem);
        break;
    }
}

enum answer strategy_solve(const struct problem *problem) {
    struct run run = {.problem = *problem, .first.context = *problem->context};
    if (!problem->transport)
        run.problem.transport = thread_transport_new(solver_services);
    const bool had_memory = memory_guarded(run_mode, &run);
    transport_end(run.problem.transport);
    if (!problem->transport)
        transport_free(run.problem.transport);
    run.first.context = *problem->context;
    worker_free(run.first.worker);
    if (!had_memory)
        memory_exhausted();
    return run.answer;
}

bool strategy_beats_short_search(const struct problem *problem) {
    return problem->context->options->mode == MODE_AUTO && problem->count >= MANY_CONJUNCTS &&
           ldc_is_sparse(problem);
}

uint64_t strategy_solo_budget(const struct problem *problem) {
    const enum mode mode = (enum mode)problem->context->options->mode;
    if (mode != MODE_AUTO)
        return mode == MODE_SEQUENTIAL ? UNLIMITED : 0;
    if (ldc_is_sparse(problem))
        return 0;
    const bool is_alone = width_of(problem) == 1;
    report_choice(problem, is_alone ? "sequential" : "sequential at first", DENSE);
    return is_alone ? UNLIMITED : SOLO_CONFLICTS;
}
