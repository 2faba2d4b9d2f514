/* A check goes one of two ways. The lasting worker takes it incrementally, with all that it has
 * learnt. Or the whole formula of the moment, assumptions included, goes to a strategy, after
 * steps that would be wrong if anything were added later, such as symmetry breaking. */
#include "engine/engine.h"

#include "ackermann/choose.h"
#include "ackermann/expansion.h"
#include "engine/assertions.h"
#include "euf_worker.h"
#include "finite/domains.h"
#include "model/evaluator.h"
#include "strategy/strategy.h"
#include "term/conjuncts.h"

#include <stdio.h>

enum {

    GLANCE_CONFLICTS = 4,
    CORE_SEARCH_CONFLICTS = 50000
};

struct engine {
    struct terms *terms;
    const struct context *context;
    struct transport *transport;
    struct assertions assertions;
    bool has_checked;

    /* Of the last check. */
    term_array assumptions, simplified_assumptions, whole;
    struct expansion expansion;
    bool answered_by_worker, has_model, has_core;
    struct model model;
    term_array core;
};

struct engine *engine_new(struct terms *terms, const struct context *context,
                          struct transport *transport) {
    struct engine *engine = NEW(struct engine);
    *engine = (struct engine){terms, context, transport,
                              .assertions = {.terms = terms, .context = context}};
    return engine;
}

void engine_forget(struct engine *engine) {
    assertions_forget(&engine->assertions);
    ARRAY_FREE(engine->assumptions);
    ARRAY_FREE(engine->simplified_assumptions);
    ARRAY_FREE(engine->whole);
    ARRAY_FREE(engine->core);
    expansion_free(&engine->expansion);
    model_free(&engine->model);
}

void engine_free(struct engine *engine) {
    if (!engine)
        return;
    engine_forget(engine);
    assertions_free(&engine->assertions);
    free(engine);
}

void engine_assert(struct engine *engine, term_id formula) {
    ARRAY_PUSH(engine->assertions.asserted, formula);
}

void engine_push(struct engine *engine) {
    assertions_push(&engine->assertions);
}

void engine_pop(struct engine *engine) {
    assertions_pop(&engine->assertions);
}

static enum answer ask_worker(struct engine *engine, uint64_t conflict_budget) {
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
    if (untried || changed || is_finite_model_problem(engine, &engine->whole))
        return ask_strategy(engine, &problem);

    uint64_t budget = strategy_solo_budget(&problem);
    const bool hands_over = budget == UNLIMITED &&
                            strcmp(engine->context->options->sat, "auto") == 0 &&
                            is_propositional(&problem);
    if (hands_over)
        budget = engine->context->options->cadical_after;
    const enum answer answer = budget > 0 ? ask_worker(engine, budget) : ANSWER_UNKNOWN;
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

static enum answer solve(struct engine *engine) {
    if (!starts_with_worker(engine))
        return solve_whole(engine, true);
    enum answer answer = ask_worker(engine, GLANCE_CONFLICTS);
    const struct problem asserted = problem_of(engine, &engine->assertions.simplified);
    if (!is_settled(engine, answer) && !strategy_beats_short_search(&asserted))
        answer = ask_worker(engine, engine->context->options->short_search);
    return is_settled(engine, answer) ? answer : solve_whole(engine, false);
}

static bool model_is_right(struct engine *engine) {
    const struct model *model = engine_model(engine);
    const term_array *asserted = &engine->assertions.asserted;
    if (model_satisfies(model, engine->terms, asserted->items, asserted->count) &&
        model_satisfies(model, engine->terms, engine->assumptions.items, engine->assumptions.count))
        return true;
    stop_with_fault(engine->context->stop, "self-check failed: the model falsifies an assertion");
    return false;
}

enum answer engine_check(struct engine *engine, const term_id *assumptions, size_t count) {
    const struct context *context = engine->context;
    const uint64_t start = timer_start(context);
    context->statistics->checks++;
    engine->has_model = engine->has_core = false;
    model_clear(&engine->model);

    assertions_simplify(&engine->assertions);
    engine->assumptions.count = engine->simplified_assumptions.count = 0;
    ARRAY_APPEND(engine->assumptions, assumptions, count);
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(engine->simplified_assumptions,
                   preprocess_assumption(engine->assertions.preprocessor, assumptions[i]));

    enum answer answer = solve(engine);
    engine->has_checked = true;
    if (stop_reason(context->stop) == STOP_FAULT ||
        (answer == ANSWER_SAT && context->options->check && !model_is_right(engine)))
        answer = ANSWER_UNKNOWN;
    timer_stop(&context->statistics->check_time, start);
    return answer;
}

const struct model *engine_model(struct engine *engine) {
    if (!engine->has_model) {
        if (engine->answered_by_worker)
            worker_model(engine->assertions.worker, &engine->model);
        preprocessor_restore_batches(engine->assertions.preprocessor, &engine->model);
        engine->has_model = true;
    }
    return &engine->model;
}

/* A new worker on the original formulas has had no part in the answer. */
static void check_core(struct engine *engine) {
    const term_array *asserted = &engine->assertions.asserted;
    struct worker *worker =
        euf_worker_for(engine->terms, engine->context, asserted->items, asserted->count, false);
    if (worker &&
        worker_solve(worker, engine->core.items, engine->core.count, UNLIMITED) == ANSWER_SAT)
        stop_with_fault(engine->context->stop, "self-check failed: the core is satisfiable");
    worker_free(worker);
}

/* A strategy does not tell assumptions from assertions. The worker then gets a bounded try at a
 * smaller core than all of them. */
static void find_core(struct engine *engine) {
    const bool worker_knows = engine->answered_by_worker || engine->assumptions.count == 0 ||
                              ask_worker(engine, CORE_SEARCH_CONFLICTS) == ANSWER_UNSAT;
    engine->answered_by_worker &= worker_knows;
    engine->core.count = 0;
    for (uint32_t i = 0; i < engine->assumptions.count; i++)
        if (!worker_knows ||
            worker_has_failed(engine->assertions.worker, engine->simplified_assumptions.items[i]))
            ARRAY_PUSH(engine->core, engine->assumptions.items[i]);
    if (engine->context->options->check && engine->core.count < engine->assumptions.count)
        check_core(engine);
}

const term_array *engine_core(struct engine *engine) {
    if (!engine->has_core)
        find_core(engine);
    engine->has_core = stop_reason(engine->context->stop) != STOP_FAULT;
    return engine->has_core ? &engine->core : NULL;
}
