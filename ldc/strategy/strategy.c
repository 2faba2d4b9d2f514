#include "strategy/strategy.h"

#include "conciliate/ldc.h"
#include "partition/partition.h"
#include "portfolio/portfolio.h"
#include "sat/sat.h"
#include "strategy/sequential.h"
#include "transport/processors.h"
#include "transport/transport.h"

enum {
    /* A team starts with nothing learnt, and its lemmas do not outlast the check. */
    SOLO_CONFLICTS = 5000,

    /* One worker's conflict costs time in proportion to the whole formula, and a part's does not.
     */
    MANY_CONJUNCTS = 1000
};

static const char DENSE[] = "the formula has no small cut";

static uint32_t width_of(const struct problem *problem) {
    const struct options *options = problem->context->options;
    return problem->transport ? transport_width(problem->transport, options)
                              : threads_wanted(options);
}

static void report_choice(const struct problem *problem, const char *choice, const char *reason) {
    if (problem->context->options->verbose)
        context_log(problem->context, "auto: %s, because %s (workers: %u)", choice, reason,
                    width_of(problem));
}

/* LDC wins by its many small parts, so it is worth trying even on one thread. */
static enum answer auto_solve(const struct problem *problem) {
    const char *reason = DENSE;
    if (ldc_is_sparse(problem)) {
        report_choice(problem, "ldc", "the formula falls into modules that share few symbols");
        const enum answer answer = ldc_attempt(problem);
        if (answer != ANSWER_UNKNOWN || stop_requested(problem->context->stop))
            return answer;
        reason = "conciliation made too little progress";
    }
    const bool is_alone = width_of(problem) == 1;
    report_choice(problem, is_alone ? "sequential" : "partition", reason);
    return is_alone ? sequential_solve(problem) : partition_solve(problem);
}

static enum answer (*const modes[])(const struct problem *problem) = {
    [MODE_AUTO] = auto_solve,
    [MODE_SEQUENTIAL] = sequential_solve,
    [MODE_LDC] = ldc_solve,
    [MODE_PORTFOLIO] = portfolio_solve,
    [MODE_PARTITION] = partition_solve,
};

struct run {
    struct problem problem;
    enum answer answer;
};

static void run_mode(void *argument) {
    struct run *run = argument;
    run->answer = modes[run->problem.context->options->mode](&run->problem);
}

enum answer strategy_solve(const struct problem *problem) {
    struct run run = {.problem = *problem};
    if (!problem->transport)
        run.problem.transport = thread_transport_new(solver_services);
    const bool had_memory = memory_guarded(run_mode, &run);
    transport_end(run.problem.transport);
    if (!problem->transport)
        transport_free(run.problem.transport);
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

bool strategy_prefers_one_worker(const struct problem *problem) {
    return strategy_solo_budget(problem) == UNLIMITED;
}
