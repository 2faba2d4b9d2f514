#include "euf_ldc/euf_ldc.h"
#include "support/support.h"

#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>

enum {
    TRANSCRIPT_SIZE = 4096,
    MOST_PIGEONS = 24
};

/* A solver with the constants a, b and c, and a function f, all of one sort. */
struct fixture {
    euf_ldc *solver;
    euf_ldc_sort sort;
    euf_ldc_function f;
    euf_ldc_term a, b, c;
};

static struct fixture fixture_new(void) {
    euf_ldc *solver = euf_ldc_new();
    ck_assert_int_eq(euf_ldc_set_option(solver, "check", "true"), EUF_LDC_OK);
    struct fixture x = {solver, .sort = euf_ldc_declare_sort(solver, "U")};
    x.f = euf_ldc_declare_fun(solver, "f", &x.sort, 1, x.sort);
    x.a = euf_ldc_declare_const(solver, "a", x.sort);
    x.b = euf_ldc_declare_const(solver, "b", x.sort);
    x.c = euf_ldc_declare_const(solver, "c", x.sort);
    return x;
}

static euf_ldc_term f_of(const struct fixture *x, euf_ldc_term argument) {
    return euf_ldc_apply(x->solver, x->f, &argument, 1);
}

static euf_ldc_term differ(euf_ldc *solver, euf_ldc_term left, euf_ldc_term right) {
    return euf_ldc_not(solver, euf_ldc_equal(solver, left, right));
}

static euf_ldc_status run(euf_ldc *solver, const char *script) {
    return euf_ldc_run_text(solver, script, strlen(script));
}

static bool transcribe(void *state, euf_ldc_stream stream, const char *text, size_t length) {
    char *transcript = state;
    const size_t used = strlen(transcript);
    ck_assert_int_eq(stream, EUF_LDC_STDOUT);
    (void)snprintf(transcript + used, TRANSCRIPT_SIZE - used, "%.*s", (int)length, text);
    return used + length < TRANSCRIPT_SIZE;
}

static void assert_refused(euf_ldc *solver, bool failed, const char *cause) {
    ck_assert_msg(failed && strstr(euf_ldc_error(solver), cause), "expected \"%s\", not \"%s\"",
                  cause, euf_ldc_error(solver));
}

START_TEST(scopes_and_values_follow_the_assertions) {
    struct fixture x = fixture_new();
    euf_ldc_assert(x.solver, differ(x.solver, f_of(&x, x.a), f_of(&x, x.b)));
    euf_ldc_push(x.solver);
    euf_ldc_assert(x.solver, euf_ldc_equal(x.solver, x.a, x.b));
    ck_assert_int_eq(euf_ldc_check(x.solver), EUF_LDC_UNSAT);
    euf_ldc_pop(x.solver);
    euf_ldc_assert(x.solver, euf_ldc_equal(x.solver, x.a, x.c));
    ck_assert_int_eq(euf_ldc_check(x.solver), EUF_LDC_SAT);
    ck_assert_uint_ne(euf_ldc_value(x.solver, x.a), euf_ldc_value(x.solver, x.b));
    ck_assert_uint_eq(euf_ldc_value(x.solver, differ(x.solver, f_of(&x, x.c), f_of(&x, x.b))), 1);
    ck_assert_ptr_nonnull(strstr(euf_ldc_model_text(x.solver), "(define-fun f ((x!0 U)) U"));
    double checks = 0;
    ck_assert_int_eq(euf_ldc_statistic(x.solver, "checks", &checks), EUF_LDC_OK);
    ck_assert_int_eq((int)checks, 2);
    euf_ldc_free(x.solver);
}
END_TEST

START_TEST(a_core_can_be_assumed_again) {
    struct fixture x = fixture_new();
    const euf_ldc_term assumptions[] = {differ(x.solver, f_of(&x, x.a), f_of(&x, x.b)),
                                        euf_ldc_declare_const(x.solver, "p", EUF_LDC_BOOL),
                                        euf_ldc_equal(x.solver, x.a, x.b)};
    ck_assert_int_eq(euf_ldc_check_assuming(x.solver, assumptions, 3), EUF_LDC_UNSAT);
    const euf_ldc_term *core = NULL;
    size_t count = 0;
    ck_assert_int_eq(euf_ldc_unsat_core(x.solver, &core, &count), EUF_LDC_OK);
    ck_assert(count == 2 && core[0] == assumptions[0] && core[1] == assumptions[2]);
    ck_assert_int_eq(euf_ldc_check_assuming(x.solver, core, count), EUF_LDC_UNSAT);
    ck_assert_int_eq(euf_ldc_check(x.solver), EUF_LDC_SAT);
    euf_ldc_free(x.solver);
}
END_TEST

START_TEST(an_interpolant_lies_between_its_parts) {
    struct fixture x = fixture_new();
    const euf_ldc_term parts[] = {euf_ldc_parse_term(x.solver, "(= a c b)"),
                                  euf_ldc_parse_term(x.solver, "(distinct (f a) (f b))")};
    euf_ldc_term between = EUF_LDC_NONE;
    ck_assert_int_eq(euf_ldc_interpolate(x.solver, parts, 2, &between), EUF_LDC_OK);
    const euf_ldc_term left[] = {parts[0], euf_ldc_not(x.solver, between)};
    ck_assert_int_eq(euf_ldc_check_assuming(x.solver, left, 2), EUF_LDC_UNSAT);
    const euf_ldc_term right[] = {between, parts[1]};
    ck_assert_int_eq(euf_ldc_check_assuming(x.solver, right, 2), EUF_LDC_UNSAT);
    ck_assert_ptr_null(strchr(euf_ldc_term_text(x.solver, between), 'c'));
    assert_refused(x.solver,
                   euf_ldc_interpolate(x.solver, (euf_ldc_term[]){parts[0], parts[0]}, 2, &between),
                   "satisfiable");
    euf_ldc_free(x.solver);
}
END_TEST

START_TEST(a_printed_term_reads_back_as_an_equivalent) {
    struct fixture x = fixture_new();
    euf_ldc_term formulas[200] = {euf_ldc_declare_const(x.solver, "?1", EUF_LDC_BOOL),
                                  euf_ldc_declare_const(x.solver, "let", EUF_LDC_BOOL),
                                  euf_ldc_declare_const(x.solver, "", EUF_LDC_BOOL),
                                  euf_ldc_parse_term(x.solver, "(distinct a (f a) (f (f a)))")};
    unsigned state = 1;
    for (unsigned count = 4; count < 200; count++) {
        euf_ldc_term arguments[3];
        for (unsigned i = 0; i < 3; i++) {
            state = state * 69069 + 1;
            arguments[i] = formulas[(state >> 16) % count];
        }
        const euf_ldc_operator op = (euf_ldc_operator)(count % (EUF_LDC_ITE + 1));
        if (op == EUF_LDC_DISTINCT)
            arguments[0] = euf_ldc_equal(
                x.solver, x.c,
                euf_ldc_make(x.solver, EUF_LDC_ITE, (euf_ldc_term[]){arguments[0], x.a, x.b}, 3));
        const size_t arity = op == EUF_LDC_NOT ? 1 : op == EUF_LDC_DISTINCT ? 2 : 3;
        formulas[count] = euf_ldc_make(x.solver, op, arguments, arity);
        const char *text = euf_ldc_term_text(x.solver, formulas[count]);
        ck_assert_ptr_nonnull(text);
        /* Reading flattens nested conjunctions, so the two need only be equivalent. */
        const euf_ldc_term changed =
            differ(x.solver, euf_ldc_parse_term(x.solver, text), formulas[count]);
        ck_assert_int_eq(euf_ldc_check_assuming(x.solver, &changed, 1), EUF_LDC_UNSAT);
    }
    euf_ldc_free(x.solver);
}
END_TEST

START_TEST(misuse_is_named_and_changes_nothing) {
    struct fixture x = fixture_new();
    euf_ldc *s = x.solver;
    assert_refused(s, euf_ldc_assert(s, x.a) == EUF_LDC_ERROR_USAGE, "has sort U");
    assert_refused(s, euf_ldc_assert(s, 123456), "not a term");
    assert_refused(s, euf_ldc_sort_of(s, x.a + 1) == EUF_LDC_NONE, "not a term");
    assert_refused(s, euf_ldc_declare_const(s, "d", 99) == EUF_LDC_NONE, "not a sort");
    assert_refused(s, euf_ldc_declare_const(s, "a", x.sort) == EUF_LDC_NONE, "already declared");
    assert_refused(s, euf_ldc_declare_sort(s, "a|b") == EUF_LDC_NONE, "cannot spell");
    assert_refused(s, euf_ldc_declare_sort(s, NULL) == EUF_LDC_NONE, "is NULL");
    assert_refused(s, euf_ldc_apply(s, 99, &x.a, 1) == EUF_LDC_NONE, "not a function");
    assert_refused(s, euf_ldc_apply(s, x.f, NULL, 1) == EUF_LDC_NONE, "is NULL");
    assert_refused(s, euf_ldc_apply(s, x.f, NULL, 0) == EUF_LDC_NONE, "takes 1 argument");
    assert_refused(s, euf_ldc_make(s, (euf_ldc_operator)99, NULL, 0) == EUF_LDC_NONE, "operator");
    assert_refused(s, euf_ldc_parse_term(s, "(! a :named n) b") == EUF_LDC_NONE, "end of the text");
    assert_refused(s, euf_ldc_parse_term(s, "n") == EUF_LDC_NONE, "unknown symbol");
    assert_refused(s, euf_ldc_pop(s), "cannot pop");
    assert_refused(s, euf_ldc_value(s, x.a) == EUF_LDC_NONE, "no model");
    assert_refused(s, euf_ldc_unsat_core(s, NULL, NULL), "is NULL");
    assert_refused(s, euf_ldc_check_assuming(s, &x.a, 1) == EUF_LDC_FAILED, "has sort U");
    assert_refused(s, euf_ldc_set_option(s, "colour", "red"), "unknown option");
    assert_refused(s, euf_ldc_set_option(s, "timeout", "-1"), "takes a number");
    ck_assert_str_eq(euf_ldc_get_option(s, "timeout"), "0");
    ck_assert(!euf_ldc_interrupt(s));
    ck_assert_int_eq(euf_ldc_check(s), EUF_LDC_SAT);
    ck_assert_int_eq(euf_ldc_check(NULL), EUF_LDC_FAILED);
    ck_assert_ptr_null(euf_ldc_model_text(NULL));
    euf_ldc_free(s);
    euf_ldc_free(NULL);
}
END_TEST

START_TEST(nested_calls_keep_the_first_cause) {
    struct fixture x = fixture_new();
    const euf_ldc_term formula = differ(x.solver, x.a, f_of(&x, EUF_LDC_TRUE));
    assert_refused(x.solver, euf_ldc_assert(x.solver, formula), "argument 1 of 'f'");
    euf_ldc_free(x.solver);
}
END_TEST

START_TEST(scripts_and_calls_share_one_solver) {
    struct fixture x = fixture_new();
    char transcript[TRANSCRIPT_SIZE] = "";
    euf_ldc_set_writer(x.solver, transcribe, transcript);
    euf_ldc_set_option(x.solver, "produce-assertions", "true");
    euf_ldc_assert(x.solver, euf_ldc_equal(x.solver, x.a, x.b));
    ck_assert_int_eq(run(x.solver, "(assert (distinct a b)) (get-assertions)"), EUF_LDC_OK);
    ck_assert_int_eq(run(x.solver, "(pop 1) (check-sat)"), EUF_LDC_ERROR_INPUT);
    ck_assert_str_eq(euf_ldc_error(x.solver), "<text>:1:1: cannot pop 1 level, with 0 pushed");
    ck_assert_int_eq(euf_ldc_last_answer(x.solver), EUF_LDC_UNSAT);
    ck_assert_str_eq(transcript, "((= a b) (distinct a b))\n"
                                 "(error \"<text>:1:1: cannot pop 1 level, with 0 pushed\")\n"
                                 "unsat\n");
    memset(transcript, '.', TRANSCRIPT_SIZE - 1);
    ck_assert_int_eq(run(x.solver, "(check-sat)"), EUF_LDC_ERROR_OUTPUT);
    euf_ldc_free(x.solver);
}
END_TEST

START_TEST(terms_outlast_their_scope_and_its_collection) {
    struct fixture x = fixture_new();
    euf_ldc_push(x.solver);
    const euf_ldc_term held = f_of(&x, euf_ldc_declare_const(x.solver, "inner", x.sort));
    euf_ldc_pop(x.solver);
    for (int round = 0; round < 5000; round++) {
        char script[128];
        (void)snprintf(script, sizeof script,
                       "(push 1)(declare-const x%d U)(assert (= a (f x%d)))(pop 1)", round, round);
        ck_assert(run(x.solver, script) == EUF_LDC_OK);
    }
    double terms = 0;
    euf_ldc_statistic(x.solver, "terms", &terms);
    ck_assert(terms < 10000);
    ck_assert_int_eq(run(x.solver, "(reset)"), EUF_LDC_OK);
    ck_assert_str_eq(euf_ldc_term_text(x.solver, held), "(f inner)");
    euf_ldc_assert(x.solver, differ(x.solver, held, x.a));
    ck_assert_int_eq(euf_ldc_check(x.solver), EUF_LDC_SAT);
    euf_ldc_free(x.solver);
}
END_TEST

/* Each pigeon avoids the hole of its own number, so that no symmetry helps. */
static void assert_pigeonholes(euf_ldc *solver, unsigned pigeons) {
    euf_ldc_term in[MOST_PIGEONS][MOST_PIGEONS];
    for (unsigned pigeon = 0; pigeon < pigeons; pigeon++) {
        for (unsigned hole = 0; hole + 1 < pigeons; hole++) {
            char name[32];
            (void)snprintf(name, sizeof name, "in %u %u", pigeon, hole);
            in[pigeon][hole] =
                hole == pigeon ? EUF_LDC_FALSE : euf_ldc_declare_const(solver, name, EUF_LDC_BOOL);
            for (unsigned other = 0; other < pigeon; other++) {
                const euf_ldc_term both[] = {in[pigeon][hole], in[other][hole]};
                euf_ldc_assert(solver,
                               euf_ldc_not(solver, euf_ldc_make(solver, EUF_LDC_AND, both, 2)));
            }
        }
        euf_ldc_assert(solver, euf_ldc_make(solver, EUF_LDC_OR, in[pigeon], pigeons - 1));
    }
}

static void *interrupt_a_check(void *solver) {
    while (!euf_ldc_interrupt(solver))
        sched_yield();
    return NULL;
}

START_TEST(another_thread_can_interrupt_a_check) {
    euf_ldc *solver = euf_ldc_new();
    euf_ldc_push(solver);
    assert_pigeonholes(solver, MOST_PIGEONS);
    pthread_t thread;
    pthread_create(&thread, NULL, interrupt_a_check, solver);
    ck_assert_int_eq(euf_ldc_check(solver), EUF_LDC_UNKNOWN);
    pthread_join(thread, NULL);
    ck_assert_str_eq(euf_ldc_reason_unknown(solver), "interrupted");
    euf_ldc_pop(solver);
    ck_assert_int_eq(euf_ldc_check(solver), EUF_LDC_SAT);
    euf_ldc_free(solver);
}
END_TEST

static void *refute_pigeonholes(void *answer) {
    euf_ldc *solver = euf_ldc_new();
    assert_pigeonholes(solver, 7);
    *(euf_ldc_answer *)answer = euf_ldc_check(solver);
    euf_ldc_free(solver);
    return NULL;
}

START_TEST(separate_solvers_run_in_separate_threads) {
    pthread_t threads[4];
    euf_ldc_answer answers[4];
    for (int i = 0; i < 4; i++)
        pthread_create(&threads[i], NULL, refute_pigeonholes, &answers[i]);
    for (int i = 0; i < 4; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_int_eq(answers[i], EUF_LDC_UNSAT);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("api");
    TCase *tests = suite_add_case(suite, "api");
    tcase_add_test(tests, scopes_and_values_follow_the_assertions);
    tcase_add_test(tests, a_core_can_be_assumed_again);
    tcase_add_test(tests, an_interpolant_lies_between_its_parts);
    tcase_add_test(tests, a_printed_term_reads_back_as_an_equivalent);
    tcase_add_test(tests, misuse_is_named_and_changes_nothing);
    tcase_add_test(tests, nested_calls_keep_the_first_cause);
    tcase_add_test(tests, scripts_and_calls_share_one_solver);
    tcase_add_test(tests, terms_outlast_their_scope_and_its_collection);
    tcase_add_test(tests, another_thread_can_interrupt_a_check);
    tcase_add_test(tests, separate_solvers_run_in_separate_threads);
    return suite;
}
