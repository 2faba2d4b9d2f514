/* Rank 0's checks on what the other ranks send, over a link that the test stands in for. */
#include "protocol.h"
#include "support/support.h"

enum {
    RANKS = 3
};

struct link {
    struct frame_handler handler;
    uint32_t ranks_to_end; /* a set */
};

static bool deliver(struct link *link, uint32_t peer, uint32_t kind, const uint32_t *words,
                    size_t count) {
    struct frame frame = {peer, kind, {{0}}};
    ARRAY_APPEND(frame.message.words, words, count);
    const bool is_taken = link->handler.handle(link->handler.state, &frame);
    message_free(&frame.message);
    return is_taken;
}

uint32_t link_size(const struct link *link) {
    (void)link;
    return RANKS;
}

void link_lock(struct link *link) {
    (void)link;
}

void link_unlock(struct link *link) {
    (void)link;
}

void link_listen(struct link *link, struct frame_handler handler) {
    link->handler = handler;
}

void link_send(struct link *link, uint32_t peer, uint32_t kind, struct message *message) {
    link->ranks_to_end |= (uint32_t)(kind == FRAME_END) << peer;
    message_free(message);
}

void link_poll(struct link *link) {
    ck_assert_msg(link->ranks_to_end, "rank 0 waits for a frame that will not come");
    struct message farewell = {0};
    message_put_statistics(&farewell, &(struct statistics){.decisions = 7});
    for (uint32_t rank = 1; rank < RANKS; rank++)
        if (link->ranks_to_end >> rank & 1)
            ck_assert(deliver(link, rank, FRAME_ENDED, farewell.words.items, farewell.words.count));
    link->ranks_to_end = 0;
    message_free(&farewell);
}

/* Endpoints 0 and 2 are on rank 1, and only endpoint 0 has been asked. Rank 2 has not joined. */
struct session {
    struct test_context test;
    struct link link;
    struct transport *transport;
    struct message message;
};

static void begin(struct session *session) {
    *session = (struct session){0};
    test_context_init(&session->test);
    session->transport = mpi_transport_new(&session->link);
    transport_begin(session->transport, &session->test.context);
    for (int i = 0; i < 3; i++)
        transport_open(session->transport, SERVICE_SEARCH);
    transport_submit(session->transport, 0, &session->message);
}

static void end(struct session *session) {
    transport_end(session->transport);
    transport_free(session->transport);
    message_free(&session->message);
    ck_assert_uint_eq(session->test.statistics.decisions, 7);
}

static const struct bad_frame {
    uint32_t peer, kind, count, words[4];
} bad_frames[] = {
    {1, FRAME_REPLY, 2, {0, 0}},               /* too short */
    {1, FRAME_REPLY, 3, {9, 0, 0}},            /* no such endpoint */
    {1, FRAME_REPLY, 3, {2, 0, 0}},            /* not asked */
    {2, FRAME_REPLY, 3, {0, 0, 0}},            /* from another rank */
    {1, FRAME_REQUEST, 2, {0, 0}},             /* in the wrong direction */
    {1, 99, 0, {0}},                           /* of no kind */
    {1, FRAME_LOG, 2, {5, 'a'}},               /* cut short */
    {1, FRAME_STOPPED, 2, {STOP_NONE, 0}},     /* for no reason */
    {1, FRAME_STOPPED, 3, {STOP_FAULT, 0, 0}}, /* too long */
    {1, FRAME_ENDED, 1, {0}},                  /* unasked, and without statistics */
};

START_TEST(a_frame_that_makes_no_sense_is_rejected) {
    const struct bad_frame *bad = &bad_frames[_i];
    struct session session;
    begin(&session);
    ck_assert(!deliver(&session.link, bad->peer, bad->kind, bad->words, bad->count));
    end(&session);
}

START_TEST(a_reply_is_taken_once) {
    const uint32_t words[] = {42, 0, 0, 0};
    struct session session;
    begin(&session);
    ck_assert(deliver(&session.link, 1, FRAME_REPLY, words, COUNT_OF(words)));
    ck_assert(!deliver(&session.link, 1, FRAME_REPLY, words, COUNT_OF(words)));
    endpoint_id endpoint = 1;
    ck_assert(transport_collect(session.transport, &endpoint, &session.message));
    ck_assert(endpoint == 0 && session.message.words.count == 1);
    ck_assert_uint_eq(session.message.words.items[0], 42);
    end(&session);
}

START_TEST(a_fault_on_a_rank_ends_the_wait_for_its_reply) {
    const uint32_t words[] = {STOP_FAULT, 2, 'n', 'o'};
    struct session session;
    begin(&session);
    ck_assert(deliver(&session.link, 1, FRAME_STOPPED, words, COUNT_OF(words)));
    ck_assert(!transport_collect(session.transport, &(endpoint_id){0}, &session.message));
    ck_assert_str_eq(session.test.stop.fault, "on rank 1: no");
    end(&session);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("MPI protocol");
    TCase *cases = suite_add_case(suite, "rank 0");
    tcase_add_loop_test(cases, a_frame_that_makes_no_sense_is_rejected, 0, COUNT_OF(bad_frames));
    tcase_add_test(cases, a_reply_is_taken_once);
    tcase_add_test(cases, a_fault_on_a_rank_ends_the_wait_for_its_reply);
    return suite;
}
