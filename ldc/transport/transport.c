#include "transport/backend.h"

void transport_free(struct transport *transport) {
    if (!transport)
        return;
    assert(!transport->context);
    transport->backend->release(transport);
}

uint32_t transport_width(const struct transport *transport, const struct options *options) {
    return transport->backend->width(transport, options);
}

void transport_begin(struct transport *transport, const struct context *context) {
    assert(!transport->context);
    transport->context = context;
    transport->due = 0;
    transport->backend->begin(transport);
}

endpoint_id transport_open(struct transport *transport, enum service_id service) {
    return transport->backend->open(transport, service);
}

static void count_message(const struct transport *transport, const struct message *message) {
    struct statistics *statistics = transport->context->statistics;
    statistics->messages++;
    statistics->message_bytes += message->words.count * sizeof(uint32_t);
}

void transport_submit(struct transport *transport, endpoint_id endpoint, struct message *request) {
    count_message(transport, request);
    transport->due++;
    transport->backend->submit(transport, endpoint, request);
    message_clear(request);
}

bool transport_collect(struct transport *transport, endpoint_id *endpoint, struct message *reply) {
    if (!transport->due || !transport->backend->collect(transport, endpoint, reply))
        return false;
    transport->due--;
    count_message(transport, reply);
    return !stop_requested(transport->context->stop);
}

void transport_cancel(struct transport *transport, endpoint_id endpoint) {
    transport->backend->cancel(transport, endpoint);
}

void transport_end(struct transport *transport) {
    if (!transport->context)
        return;
    transport->backend->end(transport);
    transport->context = NULL;
}

bool transport_accept(struct transport *transport, struct reader *reply) {
    if (!reader_finish(reply))
        stop_with_fault(transport->context->stop, "a worker sent a malformed reply");
    return !reply->failed;
}
