#include "conciliate/ldc.h"

#include "conciliate/conciliation.h"
#include "conciliate/graphviz.h"
#include "conciliate/trace.h"
#include "decompose/decompose.h"

/* The values of the option `lift`, in its order. */
enum lift {
    LIFT_AUTO,
    LIFT_SHARED,
    LIFT_NONE
};

static bool all_parts_agree(const struct conciliation *conciliation) {
    ARRAY_EACH (const struct part_view, part, conciliation->parts)
        if (!part->is_absorbed && !part->has_model)
            return false;
    return true;
}

static enum answer run_rounds(struct conciliation *conciliation, struct model *model) {
    const struct invariant *invariant = &conciliation->invariant;
    if (!solve_parts(conciliation))
        return ANSWER_UNKNOWN;
    for (bool has_changed = true;;) {
        if (conciliation->absorbed > conciliation->most_absorbed && !invariant->is_false)
            return ANSWER_UNKNOWN;
        const enum answer answer = has_changed ? compute_shared_interp(conciliation) : ANSWER_SAT;
        if (answer != ANSWER_SAT)
            return answer;

        conciliation->round++;
        conciliation->context->statistics->rounds++;
        const size_t known = invariant->formulas.count, absorbed = conciliation->absorbed;
        if (!interpolate_parts(conciliation))
            return ANSWER_UNKNOWN;
        if (all_parts_agree(conciliation) && conciliation->absorbed == absorbed &&
            combine_interp(conciliation, model))
            return ANSWER_SAT;
        if (!probe_parts(conciliation))
            return ANSWER_UNKNOWN;
        refine_shared_interp(conciliation);
        has_changed = invariant->formulas.count > known;
    }
}

static uint64_t time_in_steps(const struct statistics *statistics) {
    return statistics->solve_time + statistics->compute_shared_time + statistics->formulate_time +
           statistics->interpolate_time + statistics->combine_time + statistics->refine_time;
}

enum answer conciliate(struct conciliation *conciliation, struct model *model) {
    const struct context *context = conciliation->context;
    const uint64_t begun = timer_start(context), busy_before = time_in_steps(context->statistics);
    transport_begin(conciliation->transport, context);
    const enum answer answer = run_rounds(conciliation, model);
    transport_end(conciliation->transport);
    trace_answer(conciliation, answer);

    uint64_t available = 0;
    timer_stop(&available, begun);
    available *= transport_width(conciliation->transport, context->options);
    const uint64_t busy = time_in_steps(context->statistics) - busy_before;
    context->statistics->conciliation_idle_time += available > busy ? available - busy : 0;
    return answer;
}

static bool is_propositional(const struct problem *problem) {
    struct walk walk = {0};
    walk_visit_all(&walk, problem->terms, problem->formulas, problem->count);
    bool propositional = true;
    ARRAY_EACH (term_id, term, walk.order)
        propositional &= term_is_bool(problem->terms, *term);
    walk_free(&walk);
    return propositional;
}

/* Hamadi et al. gain most on formulas whose variables are all shared. G then gets the clauses back
 * one by one, but as circuits, whose gates let it learn what it could not say without them. Lifting
 * or absorbing would hand it the flat clauses instead. */
static void rely_on_interpolants(struct conciliation *conciliation) {
    conciliation->invariant.keeps_worker = true;
    if (!conciliation->context->options->patience)
        conciliation->patience = UINT32_MAX;
    if (!conciliation->context->options->interpolant_limit)
        conciliation->interpolant_limit = 1;
}

static void distribute(struct conciliation *conciliation, const struct problem *problem) {
    const struct context *context = problem->context;
    const struct options *options = context->options;
    const uint64_t begun = timer_start(context);
    struct grouping parts = {0};
    decompose(&parts, problem->terms, problem->formulas, problem->count,
              (enum decomposer)options->decomposer, options->parts);

    conciliation_init(conciliation, problem->terms, context, problem->transport, parts.count);
    for (size_t i = 0; i < problem->count; i++)
        ARRAY_PUSH(conciliation->parts.items[parts.group_of.items[i]].formulas,
                   problem->formulas[i]);
    if (parts.count == 1) /* Algorithm 1 is then just Solve, which G's worker does */
        lift_part(conciliation, &conciliation->parts.items[0]);
    const bool follows_hamadi = is_propositional(problem);
    if (follows_hamadi)
        rely_on_interpolants(conciliation);
    share_symbols(conciliation,
                  options->lift == LIFT_AUTO ? !follows_hamadi : options->lift == LIFT_SHARED);
    if (context->statistics->parts < parts.count)
        context->statistics->parts = parts.count;
    ARRAY_FREE(parts.group_of);
    timer_stop(&context->statistics->decompose_time, begun);
}

static enum answer solve(const struct problem *problem, size_t most_absorbed) {
    struct conciliation conciliation;
    distribute(&conciliation, problem);
    conciliation.most_absorbed = most_absorbed;
    trace_decomposition(&conciliation);
    const enum answer answer =
        write_graphviz(&conciliation) ? conciliate(&conciliation, problem->model) : ANSWER_UNKNOWN;
    conciliation_free(&conciliation);
    return answer;
}

enum answer ldc_solve(const struct problem *problem) {
    return solve(problem, SIZE_MAX);
}

enum answer ldc_attempt(const struct problem *problem) {
    return solve(problem, problem->count / 2);
}

bool ldc_is_sparse(const struct problem *problem) {
    return is_sparse(problem->terms, problem->formulas, problem->count);
}
