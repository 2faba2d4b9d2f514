/* What a kind of transport implements. Each function is as transport.h describes it. */
#ifndef LDC_TRANSPORT_BACKEND_H
#define LDC_TRANSPORT_BACKEND_H

#include "transport/transport.h"

/* A transport's own struct starts with this one. */
struct transport {
    const struct transport_backend *backend;
    const struct context *context; /* of the session, or NULL */
    uint32_t due;                  /* replies not yet collected */
    uint64_t resumed; /* for the trace: the coordinator's processor time at its last line */
};

/* A reply as it arrives. */
struct delivery {
    struct message *reply;
    endpoint_id endpoint;
    uint64_t work; /* processor nanoseconds, if statistics or a trace were asked for */
};

struct transport_backend {
    void (*release)(struct transport *transport);
    uint32_t (*width)(const struct transport *transport, const struct options *options);
    void (*begin)(struct transport *transport);
    endpoint_id (*open)(struct transport *transport, enum service_id service);
    void *(*start_here)(struct transport *transport, endpoint_id endpoint); /* or NULL */
    void (*submit)(struct transport *transport, endpoint_id endpoint, struct message *request);

    /* Only while a reply is due. False only once the check is stopped. */
    bool (*collect)(struct transport *transport, struct delivery *delivery);
    void (*cancel)(struct transport *transport, endpoint_id endpoint);
    void (*end)(struct transport *transport);
};

#endif
