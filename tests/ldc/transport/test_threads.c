#include "support/support.h"
#include "toy_service.h"

struct session {
    struct test_context test;
    struct transport *transport;
};

static void begin(struct session *session, uint32_t threads, int service, uint32_t endpoints) {
    test_context_init(&session->test);
    session->test.options.threads = threads;
    session->transport = thread_transport_new(toy_services);
    transport_begin(session->transport, &session->test.context);
    for (uint32_t i = 0; i < endpoints; i++)
        ck_assert_uint_eq(transport_open(session->transport, (enum service_id)service), i);
}

static void end(struct session *session) {
    transport_end(session->transport);
    transport_free(session->transport);
}

START_TEST(thousands_of_endpoints_keep_their_own_state) {
    const uint32_t endpoints = 2000, rounds = 5, threads = 1 + (uint32_t)_i / 2 * 2;
    struct session session;
    begin(&session, threads, _i % 2, endpoints);
    for (uint32_t round = 1; round <= rounds; round++) {
        for (uint32_t i = 0; i < endpoints; i++)
            toy_submit(session.transport, i, TOY_ADD, i);
        uint32_t right = 0;
        for (struct toy_reply reply; (reply = toy_collect(session.transport)).has_come;)
            right += reply.sum == round * reply.endpoint;
        ck_assert_uint_eq(right, endpoints);
    }
    end(&session);
    ck_assert_uint_eq(session.test.statistics.decisions, endpoints * rounds);
    ck_assert_uint_le(session.test.statistics.threads, threads);
}

START_TEST(one_thread_serves_in_the_order_of_submission) {
    struct session session;
    begin(&session, 1, _i, 3);
    const endpoint_id order[] = {2, 0, 1};
    for (size_t i = 0; i < COUNT_OF(order); i++)
        toy_submit(session.transport, order[i], TOY_ADD, 0);
    for (size_t i = 0; i < COUNT_OF(order); i++)
        ck_assert_uint_eq(toy_collect(session.transport).endpoint, order[i]);
    end(&session);
}

START_TEST(a_lone_request_of_a_round_starts_no_thread) {
    struct session session;
    begin(&session, 8, SERVICE_PART, 8);
    toy_submit(session.transport, 3, TOY_ADD, 1);
    ck_assert(toy_collect(session.transport).has_come);
    end(&session);
    ck_assert_uint_eq(session.test.statistics.threads, 0);
}

START_TEST(cancelling_stops_one_request_of_one_endpoint) {
    struct session session;
    begin(&session, 2, SERVICE_SEARCH, 2);
    toy_submit(session.transport, 0, TOY_WAIT_FOR_STOP, 1);
    toy_submit(session.transport, 1, TOY_WAIT_FOR_STOP, 1);
    transport_cancel(session.transport, 1);
    struct toy_reply reply = toy_collect(session.transport);
    ck_assert(reply.endpoint == 1 && reply.reason == STOP_CANCELLED);
    toy_submit(session.transport, 1, TOY_ADD, 1);
    reply = toy_collect(session.transport);
    ck_assert(reply.endpoint == 1 && reply.reason == STOP_NONE && reply.sum == 2);
    end(&session);
    ck_assert_int_eq(stop_reason(&session.test.stop), STOP_NONE);
}

START_TEST(a_settling_reply_frees_a_coordinator_that_is_serving) {
    struct session session;
    begin(&session, 2, SERVICE_PART, 2);
    toy_submit(session.transport, 0, TOY_WAIT_FOR_STOP, 0);
    toy_submit(session.transport, 1, TOY_SETTLE, 0);
    ck_assert_uint_eq(toy_collect(session.transport).endpoint, 1);
    ck_assert_int_eq(toy_collect(session.transport).reason, STOP_CANCELLED);
    end(&session);
}

START_TEST(a_timeout_ends_the_wait) {
    struct session session;
    begin(&session, 1 + (uint32_t)_i, SERVICE_SEARCH, 1);
    stop_arm(&session.test.stop, 0.01, 0);
    toy_submit(session.transport, 0, TOY_WAIT_FOR_STOP, 0);
    ck_assert(!toy_collect(session.transport).has_come);
    end(&session);
    ck_assert_int_eq(stop_reason(&session.test.stop), STOP_TIMEOUT);
}

START_TEST(a_failed_request_stops_the_check_and_spares_the_next) {
    struct session session;
    begin(&session, 2, SERVICE_SEARCH, 2);
    toy_submit(session.transport, 0, TOY_WAIT_FOR_STOP, 0);
    toy_submit(session.transport, 1, _i ? TOY_ORDERS : TOY_EXHAUST_MEMORY, 0);
    ck_assert(!toy_collect(session.transport).has_come);
    transport_end(session.transport);
    ck_assert_int_eq(stop_reason(&session.test.stop), _i ? STOP_FAULT : STOP_MEMORY);

    stop_arm(&session.test.stop, 0, 0);
    transport_begin(session.transport, &session.test.context);
    toy_submit(session.transport, transport_open(session.transport, SERVICE_SEARCH), TOY_ADD, 5);
    const struct toy_reply reply = toy_collect(session.transport);
    ck_assert(reply.has_come && reply.sum == 5 && reply.reason == STOP_NONE);
    end(&session);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("threads");
    TCase *cases = suite_add_case(suite, "threads");
    tcase_add_loop_test(cases, thousands_of_endpoints_keep_their_own_state, 0, 6);
    tcase_add_loop_test(cases, one_thread_serves_in_the_order_of_submission, 0, 2);
    tcase_add_test(cases, a_lone_request_of_a_round_starts_no_thread);
    tcase_add_test(cases, cancelling_stops_one_request_of_one_endpoint);
    tcase_add_test(cases, a_settling_reply_frees_a_coordinator_that_is_serving);
    tcase_add_loop_test(cases, a_timeout_ends_the_wait, 0, 2);
    tcase_add_loop_test(cases, a_failed_request_stops_the_check_and_spares_the_next, 0, 2);
    return suite;
}
