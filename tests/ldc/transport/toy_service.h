/* A service that does as it is told, for testing transports. */
#ifndef TESTS_LDC_TRANSPORT_TOY_SERVICE_H
#define TESTS_LDC_TRANSPORT_TOY_SERVICE_H

#include "transport/transport.h"

/* A request is an order and a number. The reply is the sum of the endpoint's numbers so far, and
 * the reason of its stop. Each request counts as one decision in the statistics. */
enum toy_order {
    TOY_ADD,
    TOY_WAIT_FOR_STOP,
    TOY_SETTLE,
    TOY_EXHAUST_MEMORY,
    TOY_ORDERS
};

/* SERVICE_PART works in rounds, and SERVICE_SEARCH does not. */
extern const struct service *const toy_services[SERVICE_COUNT];

struct toy_reply {
    bool has_come;
    endpoint_id endpoint;
    uint32_t sum;
    enum stop_reason reason;
};

void toy_submit(struct transport *transport, endpoint_id endpoint, uint32_t order, uint32_t number);
struct toy_reply toy_collect(struct transport *transport);

#endif
