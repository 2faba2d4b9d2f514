/* The assertion stack, and the collection of what its popped levels leave behind.
 *
 * Terms, symbols and sorts are numbered in the order of their making, so all that a popped level
 * made lies past one extent. Cutting the tables there costs the engine what it has learnt, so it
 * waits until the garbage outweighs the work that must then be done again. */
#include "solver/application.h"
#include "solver/solver.h"

#include <inttypes.h>

enum {
    LEAST_GARBAGE = 10000
};

#define DEEPEST_STACK ((uint64_t)UINT32_MAX)

void solver_assert(euf_ldc *solver, term_id formula, symbol_id name, const text_buffer *text) {
    require_sort(&solver->signature, formula, SORT_BOOL, "the assertion");
    ARRAY_RESERVE(solver->assertions, (size_t)solver->assertions.count + 1);
    ARRAY_RESERVE(solver->assertion_texts, (size_t)solver->assertion_texts.count + text->count);
    if (name != SYMBOL_NONE && solver->options.produce_unsat_cores)
        ARRAY_PUSH(solver->tracked, solver->assertions.count);
    else
        engine_assert(solver->engine, formula);
    ARRAY_APPEND(solver->assertion_texts, text->items, text->count);
    ARRAY_PUSH(solver->assertions,
               (struct assertion){formula, name, solver->assertion_texts.count});
    solver->result.valid = false;
}

void solver_push(euf_ldc *solver, uint64_t levels) {
    if (levels > DEEPEST_STACK - solver->depth)
        fail(&solver->failure, "this push passes the limit of %" PRIu64 " levels", DEEPEST_STACK);
    if (levels == 0)
        return;
    struct scope scope = {levels,
                          solver->signature.declarations.count,
                          solver->assertions.count,
                          solver->tracked.count,
                          solver->incomplete,
                          signature_extent(&solver->signature)};
    /* With nothing declared or asserted since the last pop, all that was made since is garbage. */
    if (scope.declarations == solver->settled.declarations &&
        scope.assertions == solver->settled.assertions)
        scope.extent = solver->settled.extent;
    ARRAY_RESERVE(solver->scopes, (size_t)solver->scopes.count + 1);
    engine_push(solver->engine);
    ARRAY_PUSH(solver->scopes, scope);
    solver->settled = scope;
    solver->depth += levels;
    solver->result.valid = false;
}

void solver_pin(euf_ldc *solver) {
    solver->pinned = signature_extent(&solver->signature);
    solver->pinned_declarations = solver->signature.declarations.count;
}

static uint64_t size_of(struct extent extent) {
    return (uint64_t)extent.terms + extent.functions + extent.symbols + extent.domains +
           extent.sorts;
}

void solver_note_working_size(euf_ldc *solver) {
    if (solver->working_size == 0)
        solver->working_size = size_of(signature_extent(&solver->signature));
}

/* Extents that are in use were taken at different times of one growth, so one covers the other. */
static void collect_garbage(euf_ldc *solver, struct extent needed) {
    if (size_of(solver->pinned) > size_of(needed))
        needed = solver->pinned;
    const uint64_t worth =
        size_of(needed) > solver->working_size ? size_of(needed) : solver->working_size;
    if (size_of(signature_extent(&solver->signature)) < 2 * worth + LEAST_GARBAGE)
        return;
    engine_forget(solver->engine);
    signature_truncate(&solver->signature, needed);
    solver->working_size = 0;
}

static void restore(euf_ldc *solver, struct scope scope) {
    if (!solver->options.global_declarations)
        signature_unwind(&solver->signature, scope.declarations);
    else if (solver->pinned_declarations != solver->signature.declarations.count)
        solver_pin(solver);
    solver->assertions.count = scope.assertions;
    solver->assertion_texts.count = scope.assertions ? ARRAY_LAST(solver->assertions).text_end : 0;
    solver->tracked.count = scope.tracked;
    solver->incomplete = scope.incomplete;
    solver->settled = scope;
    solver->result.valid = false;
    collect_garbage(solver, scope.extent);
}

void solver_pop(euf_ldc *solver, uint64_t levels) {
    if (levels > solver->depth)
        fail(&solver->failure, "cannot pop %" PRIu64 " level%s, with %" PRIu64 " pushed", levels,
             plural(levels), solver->depth);
    if (levels == 0)
        return;
    solver->depth -= levels;
    struct scope *scope = NULL;
    while (levels > 0) {
        scope = &ARRAY_LAST(solver->scopes);
        const uint64_t popped = levels < scope->levels ? levels : scope->levels;
        levels -= popped;
        scope->levels -= popped;
        engine_pop(solver->engine);
        if (scope->levels > 0)
            engine_push(solver->engine);
        else
            solver->scopes.count--;
    }
    restore(solver, *scope);
}

static void renew_engine(euf_ldc *solver) {
    struct engine *fresh =
        engine_new(&solver->signature.terms, &solver->context, solver->transport);
    engine_free(solver->engine);
    solver->engine = fresh;
    solver->scopes.count = 0;
    solver->depth = 0;
}

static void restore_empty_stack(euf_ldc *solver) {
    restore(solver, (struct scope){.extent = solver->pinned});
}

void solver_reset_assertions(euf_ldc *solver) {
    renew_engine(solver);
    restore_empty_stack(solver);
}

void solver_reset(euf_ldc *solver) {
    renew_engine(solver);
    signature_unwind(&solver->signature, 0);
    solver->pinned_declarations = 0;
    solver->options = solver->configured;
    restore_empty_stack(solver);
    solver->logic.count = 0;
    solver->met_other_theory = false;
}
