/* How a coordinator reaches its workers: requests and replies, to services on numbered endpoints.
 *
 * A session runs from transport_begin to transport_end, and only the thread that began it calls
 * these functions. Endpoints are cheap, and there may be far more of them than threads. With one
 * thread, transport_collect serves the requests itself, in the order in which they
 * were submitted. */
#ifndef LDC_TRANSPORT_TRANSPORT_H
#define LDC_TRANSPORT_TRANSPORT_H

#include "transport/service.h"

typedef uint32_t endpoint_id;

struct transport;

/* A transport over threads, which start when first needed and end with the session. `services` is
 * a table by service_id, which outlives the transport: `solver_services`, except in tests. */
struct transport *thread_transport_new(const struct service *const *services);

/* Between sessions. */
void transport_free(struct transport *transport);

/* How many requests can be served at once under these options; at least 1. */
uint32_t transport_width(const struct transport *transport, const struct options *options);

/* The context outlives the session. Services get its options and logger. */
void transport_begin(struct transport *transport, const struct context *context);

/* A session numbers its endpoints from 0. */
endpoint_id transport_open(struct transport *transport, enum service_id service);

/* Starts a new endpoint's service now, and returns its state, which the caller may prepare until
 * the first request. NULL if the endpoint is in another process. */
void *transport_start_here(struct transport *transport, endpoint_id endpoint);

/* Sends a request to an endpoint whose last reply was collected, and leaves `request` empty. */
void transport_submit(struct transport *transport, endpoint_id endpoint, struct message *request);

/* Waits for any reply, and puts it in place of what `reply` held. False if none is due, or if the
 * check was stopped (by a limit, a signal or a fault): then only transport_end is left to call. */
bool transport_collect(struct transport *transport, endpoint_id *endpoint, struct message *reply);

/* Requests the endpoint's stop, for its current request alone. That request is still served, so
 * that the service misses nothing, and its reply is still due. */
void transport_cancel(struct transport *transport, endpoint_id endpoint);

/* Cancels what is running, drops what is waiting, releases the services, and adds their statistics
 * to the context's. Outside a session it does nothing. */
void transport_end(struct transport *transport);

/* Whether all of a reply was read, and was good. If not, this stops the check with a fault. */
bool transport_accept(struct transport *transport, struct reader *reply);

#endif
