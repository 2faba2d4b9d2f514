/* A model is checked against the clauses, and a refutation by replaying its proof. */
#include "container/random.h"
#include "sat/builtin/builtin.h"
#include "support/support.h"

enum {
    WIDTH = 3,
    MOST_ASSUMPTIONS = 6
};

struct run {
    struct test_context test;
    struct random random;
    uint32_t variables;
    struct sat *sat;
    struct proof proof;
    literal_array clauses;
    ARRAY(literal_array) derived; /* by step */
};

static void start(struct run *run, uint64_t seed, uint32_t variables) {
    *run = (struct run){.random = {seed}, .variables = variables};
    test_context_init(&run->test);
    run->sat = builtin_new(&run->test.context);
    run->sat->backend->record_proof(run->sat, &run->proof);
}

static void finish(struct run *run) {
    run->sat->backend->release(run->sat);
    ARRAY_EACH (literal_array, clause, run->derived)
        ARRAY_FREE(*clause);
    ARRAY_FREE(run->derived);
    ARRAY_FREE(run->clauses);
    proof_free(&run->proof);
}

static void add_random_clauses(struct run *run, uint32_t count) {
    while (count-- > 0) {
        run->proof.origin = run->clauses.count;
        for (unsigned i = 0; i < WIDTH; i++)
            ARRAY_PUSH(run->clauses, random_below(&run->random, 2 * run->variables));
        run->sat->backend->add_clause(
            run->sat, (struct literals){run->clauses.items + run->proof.origin, WIDTH});
    }
}

static bool take_out(literal_array *clause, literal l) {
    ARRAY_EACH (literal, each, *clause) {
        if (*each == l) {
            *each = ARRAY_POP(*clause);
            return true;
        }
    }
    return false;
}

static literal_array replay_step(struct run *run, step_id id) {
    const struct proof_step step = run->proof.steps.items[id];
    const uint32_t *words = proof_words(&run->proof, id);
    literal_array clause = {0};
    if (step.kind == STEP_INPUT)
        ARRAY_APPEND(clause, run->clauses.items + step.origin, WIDTH);
    for (uint32_t i = 0; step.kind == STEP_RESOLVENT && i < step.word_count; i += 2) {
        const literal_array *other = &run->derived.items[words[i]];
        ARRAY_APPEND(clause, other->items, other->count);
        clause.count = (uint32_t)words_sort_unique(clause.items, clause.count);
        if (i > 0 &&
            !(take_out(&clause, words[i - 1]) && take_out(&clause, literal_not(words[i - 1]))))
            ck_abort_msg("step %u lacks a pivot", id);
    }
    return clause;
}

static void check_refutation(struct run *run, struct literals assumptions) {
    while (run->derived.count < run->proof.steps.count)
        ARRAY_PUSH(run->derived, replay_step(run, run->derived.count));
    literal_array failed = {0};
    for (uint32_t i = 0; i < assumptions.count; i++)
        if (run->sat->backend->has_failed(run->sat, assumptions.items[i]))
            ARRAY_PUSH(failed, assumptions.items[i]);
    ARRAY_EACH (const literal, l, run->derived.items[run->proof.conclusion])
        ck_assert(take_out(&failed, literal_not(*l)));
    ck_assert_uint_eq(failed.count, 0);
    ARRAY_FREE(failed);
}

static void check_model(struct run *run, struct literals assumptions) {
    bool all_true = true;
    for (uint32_t i = 0; i < assumptions.count; i++)
        all_true &= run->sat->backend->is_true(run->sat, assumptions.items[i]);
    for (uint32_t first = 0; first < run->clauses.count; first += WIDTH) {
        bool some_true = false;
        for (unsigned i = 0; i < WIDTH; i++)
            some_true |= run->sat->backend->is_true(run->sat, run->clauses.items[first + i]);
        all_true &= some_true;
    }
    ck_assert(all_true);
}

static enum answer solve_and_check(struct run *run, uint32_t assumed) {
    literal literals[MOST_ASSUMPTIONS];
    for (uint32_t i = 0; i < assumed; i++)
        literals[i] = literal_of(i) + (random_below(&run->random, 4) == 0);
    const struct literals assumptions = {literals, assumed};
    const enum answer answer = run->sat->backend->solve(run->sat, assumptions, UNLIMITED);
    ck_assert_int_ne(answer, ANSWER_UNKNOWN);
    (answer == ANSWER_SAT ? check_model : check_refutation)(run, assumptions);
    return answer;
}

START_TEST(every_incremental_answer_has_a_model_or_a_proof) {
    struct run run;
    start(&run, (uint64_t)_i, 10 + 4 * (uint32_t)_i);
    do {
        add_random_clauses(&run, run.variables / 3);
        solve_and_check(&run, random_below(&run.random, MOST_ASSUMPTIONS + 1));
        solve_and_check(&run, random_below(&run.random, MOST_ASSUMPTIONS + 1));
    } while (solve_and_check(&run, 0) == ANSWER_SAT);
    finish(&run);
}
END_TEST

START_TEST(a_search_goes_on_after_its_budget_and_its_proof_survives_reductions) {
    struct run run;
    start(&run, 1, 200);
    add_random_clauses(&run, 920);
    ck_assert_int_eq(run.sat->backend->solve(run.sat, (struct literals){0}, 10), ANSWER_UNKNOWN);
    ck_assert_int_eq(solve_and_check(&run, 0), ANSWER_UNSAT);
    ck_assert_uint_gt(run.test.statistics.conflicts, 2000);
    finish(&run);
}
END_TEST

START_TEST(probing_counts_what_assumptions_imply) {
    struct run run;
    start(&run, 0, 3);
    const struct sat_backend *backend = run.sat->backend;
    const literal p = literal_of(0);
    const literal q = literal_of(1);
    backend->add_clause(run.sat, (struct literals){(literal[]){literal_not(p), q}, 2});
    ck_assert_uint_eq(backend->probe(run.sat, (struct literals){&p, 1}), 2);
    ck_assert_uint_eq(backend->probe(run.sat, (struct literals){&q, 1}), 1);
    ck_assert_uint_eq(backend->probe(run.sat, (struct literals){(literal[]){p, literal_not(q)}, 2}),
                      PROBE_CONFLICT);
    finish(&run);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("builtin");
    TCase *cases = suite_add_case(suite, "builtin");
    tcase_add_loop_test(cases, every_incremental_answer_has_a_model_or_a_proof, 0, 30);
    tcase_add_test(cases, a_search_goes_on_after_its_budget_and_its_proof_survives_reductions);
    tcase_add_test(cases, probing_counts_what_assumptions_imply);
    return suite;
}
