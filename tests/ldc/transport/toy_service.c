#include "toy_service.h"

#include <sched.h>

struct toy {
    const struct context *context;
    uint32_t sum;
};

static void *start(const struct context *context) {
    struct toy *toy = NEW(struct toy);
    toy->context = context;
    return toy;
}

static bool serve(void *state, struct reader *request, struct message *reply) {
    struct toy *toy = state;
    const uint32_t order = read_below(request, TOY_ORDERS);
    toy->sum += read_word(request);
    toy->context->statistics->decisions++;
    if (order == TOY_EXHAUST_MEMORY)
        memory_exhausted();
    while (!stop_requested(toy->context->stop) && order == TOY_WAIT_FOR_STOP)
        sched_yield();
    message_put(reply, toy->sum);
    message_put(reply, stop_reason(toy->context->stop));
    return order == TOY_SETTLE;
}

static const struct service in_rounds = {start, serve, free, true};
static const struct service at_will = {start, serve, free, false};

const struct service *const toy_services[SERVICE_COUNT] = {
    [SERVICE_PART] = &in_rounds,
    [SERVICE_SEARCH] = &at_will,
};

void toy_submit(struct transport *transport, endpoint_id endpoint, uint32_t order,
                uint32_t number) {
    struct message request = {0};
    message_put(&request, order);
    message_put(&request, number);
    transport_submit(transport, endpoint, &request);
    message_free(&request);
}

struct toy_reply toy_collect(struct transport *transport) {
    struct toy_reply reply = {0};
    struct message message = {0};
    if (transport_collect(transport, &reply.endpoint, &message)) {
        struct reader reader = message_reader(&message);
        reply.sum = read_word(&reader);
        reply.reason = (enum stop_reason)read_word(&reader);
        reply.has_come = transport_accept(transport, &reader);
    }
    message_free(&message);
    return reply;
}
