#include "strategy/strategy.h"

#include "conciliate/ldc.h"
#include "partition/partition.h"
#include "portfolio/portfolio.h"
#include "portfolio/team.h"
#include "strategy/sequential.h"
#include "transport/processors.h"

#include <inttypes.h>

static enum answer (*const modes[])(const struct problem *problem) = {
    [MODE_SEQUENTIAL] = sequential_solve,
    [MODE_LDC] = ldc_solve,
    [MODE_PORTFOLIO] = portfolio_solve,
    [MODE_PARTITION] = partition_solve,
};

static uint32_t width_of(const struct problem *problem) {
    const struct options *options = problem->context->options;
    return problem->transport ? transport_width(problem->transport, options)
                              : threads_wanted(options);
}

struct run {
    struct problem problem;
    enum mode mode;
    enum answer answer;
};

static void run_unguarded(void *argument) {
    struct run *run = argument;
    run->answer = modes[run->mode](&run->problem);
}

static enum answer run_mode(const struct problem *problem, enum mode mode) {
    struct run run = {.problem = *problem, .mode = mode};
    if (!problem->transport)
        run.problem.transport = thread_transport_new(solver_services);
    const bool had_memory = memory_guarded(run_unguarded, &run);
    transport_end(run.problem.transport);
    if (!problem->transport)
        transport_free(run.problem.transport);
    if (!had_memory)
        memory_exhausted();
    return run.answer;
}

static enum mode automatic_mode(const struct problem *problem) {
    return width_of(problem) > 1 ? MODE_PARTITION : MODE_SEQUENTIAL;
}

enum answer strategy_solve(const struct problem *problem) {
    const enum mode mode = (enum mode)problem->context->options->mode;
    return run_mode(problem, mode == MODE_AUTO ? automatic_mode(problem) : mode);
}

bool strategy_prefers_one_worker(const struct problem *problem) {
    const enum mode mode = (enum mode)problem->context->options->mode;
    return (mode == MODE_AUTO ? automatic_mode(problem) : mode) == MODE_SEQUENTIAL;
}
