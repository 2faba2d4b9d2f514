/* A check goes one of two ways. The lasting worker takes it incrementally, with all that it has
 * learnt. Or the whole formula of the moment, assumptions included, goes to a strategy, after
 * steps that would be wrong if anything were added later, such as symmetry breaking. */
#include "ackermann/choose.h"
#include "engine/state.h"
#include "finite/domains.h"
#include "strategy/strategy.h"
#include "term/conjuncts.h"

#include <stdio.h>

/* A check that takes no more conflicts than this is not even weighed for a strategy. */
enum {
    GLANCE_CONFLICTS = 4
};

enum answer engine_ask_worker(struct engine *engine, uint64_t conflict_budget) {
    struct worker *worker = assertions_load(&engine->assertions);
    if (!worker)
        return ANSWER_UNKNOWN;
    const term_array *assumptions = &engine->simplified_assumptions;
    engine->answered_by_worker = true;
    return worker_solve(worker, assumptions->items, assumptions->count, conflict_budget);
}

static bool is_settled(const struct engine *engine, enum answer answer) {
    return answer != ANSWER_UNKNOWN || stop_requested(engine->context->stop);
}

static bool is_finite_model_problem(const struct engine *engine, const term_array *formulas) {
    const struct options *options = engine->context->options;
    return options->preprocess && (options->symmetry || options->finite_domains) &&
           has_finite_domain(engine->terms, formulas->items, formulas->count);
}

/* Returns whether the result differs from what the lasting worker would be given. */
static bool gather_whole(struct engine *engine) {
    const struct assertions *assertions = &engine->assertions;
    term_array *whole = &engine->whole;
    whole->count = 0;
    ARRAY_APPEND(*whole, assertions->simplified.items, assertions->simplified.count);
    ARRAY_APPEND(*whole, engine->simplified_assumptions.items,
                 engine->simplified_assumptions.count);
    const bool changed = preprocess_whole(assertions->preprocessor, whole);
    expansion_free(&engine->expansion);
    if (engine->context->options->ackermann != ACKERMANN_ALL)
        return changed;
    expand_conjunction(&engine->expansion, engine->terms, whole, engine->context);
    conjuncts_split(engine->terms, whole);
    return true;
}

static struct problem problem_of(struct engine *engine, const term_array *formulas) {
    return (struct problem){.terms = engine->terms,
                            .formulas = formulas->items,
                            .count = formulas->count,
                            .context = engine->context,
                            .transport = engine->transport,
                            .model = &engine->model};
}

static enum answer ask_strategy(struct engine *engine, const struct problem *problem) {
    engine->answered_by_worker = false;
    const enum answer answer = strategy_solve(problem);
    if (answer == ANSWER_SAT) {
        expansion_complete_model(&engine->expansion, engine->terms, &engine->model);
        preprocessor_restore_whole(engine->assertions.preprocessor, &engine->model);
    }
    return answer;
}

static bool is_propositional(const struct problem *problem) {
    struct walk walk = {0};
    walk_visit_all(&walk, problem->terms, problem->formulas, problem->count);
    bool propositional = true;
    ARRAY_EACH (const term_id, term, walk.order)
        propositional &= term_is_constant(problem->terms, *term)
                             ? term_is_bool(problem->terms, *term)
                             : term_kind(problem->terms, *term) != KIND_APPLY;
    walk_free(&walk);
    return propositional;
}

/* A long Boolean search repays CaDiCaL's inprocessing, which the built-in solver lacks. */
static enum answer hand_over_to_cadical(struct engine *engine, struct problem problem) {
    struct options options = *engine->context->options;
    struct context context = *engine->context;
    (void)snprintf(options.sat, sizeof options.sat, "cadical");
    context.options = &options;
    problem.context = &context;
    if (options.verbose)
        context_log(&context, "a long propositional search: going on with CaDiCaL");
    return ask_strategy(engine, &problem);
}

static enum answer solve_whole(struct engine *engine, bool untried) {
    const bool changed = gather_whole(engine);
    if (stop_requested(engine->context->stop))
        return ANSWER_UNKNOWN;
    struct problem problem = problem_of(engine, &engine->whole);
    problem.untried = untried;
    /* Once checks repeat, the lasting worker's lemmas outweigh a small simplification. */
    if (untried || (changed && !engine->has_checked) ||
        is_finite_model_problem(engine, &engine->whole))
        return ask_strategy(engine, &problem);

    uint64_t budget = strategy_solo_budget(&problem);
    const bool hands_over = budget == UNLIMITED &&
                            strcmp(engine->context->options->sat, "auto") == 0 &&
                            is_propositional(&problem);
    if (hands_over)
        budget = engine->context->options->cadical_after;
    const enum answer answer = budget > 0 ? engine_ask_worker(engine, budget) : ANSWER_UNKNOWN;
    if (is_settled(engine, answer))
        return answer;
    return hands_over ? hand_over_to_cadical(engine, problem) : ask_strategy(engine, &problem);
}

/* Even an easy finite model problem gains from symmetry breaking, so a first check of one, with no
 * sign that more will follow, does not wait for a short search to fail. */
static bool starts_with_worker(const struct engine *engine) {
    const struct options *options = engine->context->options;
    if ((options->mode != MODE_AUTO && options->mode != MODE_SEQUENTIAL) ||
        options->ackermann == ACKERMANN_ALL || options->short_search == 0)
        return false;
    return engine->has_checked || engine->assumptions.count > 0 ||
           engine->assertions.frames.count > 0 ||
           !is_finite_model_problem(engine, &engine->assertions.simplified);
}

enum answer engine_solve(struct engine *engine) {
    if (!starts_with_worker(engine))
        return solve_whole(engine, true);
    enum answer answer = engine_ask_worker(engine, GLANCE_CONFLICTS);
    const struct problem asserted = problem_of(engine, &engine->assertions.simplified);
    if (!is_settled(engine, answer) && !strategy_beats_short_search(&asserted))
        answer = engine_ask_worker(engine, engine->context->options->short_search);
    return is_settled(engine, answer) ? answer : solve_whole(engine, false);
}
