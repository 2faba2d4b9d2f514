/* The transport over a pool of threads.
 *
 * An endpoint belongs to whoever took it off a queue: to a thread from `waiting`, and to the
 * coordinator from `served`. The lock guards only the queues and the counts beside them. One queue
 * feeds all threads, so none idles while a request waits, and messages move without
 * being copied. */
#include "transport/backend.h"
#include "transport/endpoint.h"
#include "transport/processors.h"

#include <pthread.h>
#include <signal.h>

struct pool {
    struct transport transport;
    const struct service *const *services;
    ARRAY(struct endpoint *) endpoints;
    ARRAY(pthread_t) threads;
    uint32_t width;
    struct stop stop;              /* the session's: between the check's and the endpoints' */
    struct endpoint_queue arrived; /* taken from `served` in one go; the coordinator's own */

    pthread_mutex_t lock;
    pthread_cond_t has_request, has_reply;
    struct endpoint_queue waiting, served;
    uint32_t unserved; /* waiting, or being served */
    bool is_ending;
};

static struct pool *pool_of(struct transport *transport) {
    return (struct pool *)transport;
}

/* Called with the lock, which it gives up meanwhile. */
static void serve_next(struct pool *pool) {
    struct endpoint *endpoint = queue_pop(&pool->waiting);
    pthread_mutex_unlock(&pool->lock);
    endpoint_serve(endpoint);
    pthread_mutex_lock(&pool->lock);
    queue_push(&pool->served, endpoint);
    pool->unserved--;
    if (endpoint->settles)
        stop_request(&pool->stop, STOP_CANCELLED);
}

static void *run_thread(void *argument) {
    struct pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_ending) {
        if (pool->waiting.first) {
            serve_next(pool);
            pthread_cond_signal(&pool->has_reply);
        } else {
            pthread_cond_wait(&pool->has_request, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Signals are left to the application's threads. If the system refuses a thread, the pool makes do
 * with those that it has. */
static void start_thread(struct pool *pool) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&pool->threads.items[pool->threads.count], NULL, run_thread, pool) == 0)
        pool->threads.count++;
    else
        pool->width = pool->threads.count;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static uint32_t pool_width(const struct transport *transport, const struct options *options) {
    (void)transport;
    return threads_wanted(options);
}

static void pool_begin(struct transport *transport) {
    struct pool *pool = pool_of(transport);
    pool->width = threads_wanted(transport->context->options);
    pool->stop.parent = transport->context->stop;
    stop_arm(&pool->stop, 0, 0);
    ARRAY_RESERVE(pool->threads, pool->width);
}

static endpoint_id pool_open(struct transport *transport, enum service_id service) {
    struct pool *pool = pool_of(transport);
    struct context context = *transport->context;
    context.stop = &pool->stop;
    const endpoint_id id = pool->endpoints.count;
    ARRAY_PUSH(pool->endpoints, endpoint_new(id, pool->services[service], &context));
    return id;
}

static void *pool_start_here(struct transport *transport, endpoint_id id) {
    return endpoint_state(pool_of(transport)->endpoints.items[id]);
}

static void pool_submit(struct transport *transport, endpoint_id id, struct message *request) {
    struct pool *pool = pool_of(transport);
    struct endpoint *endpoint = pool->endpoints.items[id];
    endpoint_load(endpoint, request);
    pthread_mutex_lock(&pool->lock);
    queue_push(&pool->waiting, endpoint);
    const uint32_t unserved = ++pool->unserved;
    pthread_mutex_unlock(&pool->lock);

    /* In rounds the coordinator is one of the threads, and a lone request is left to it. */
    const uint32_t own_share = endpoint->service->works_in_rounds || pool->width == 1;
    if (unserved <= own_share)
        return;
    const uint32_t hands = pool->threads.count + own_share;
    if (hands < unserved && hands < pool->width)
        start_thread(pool);
    pthread_cond_signal(&pool->has_request);
    uint64_t *most = &transport->context->statistics->threads;
    if (*most < pool->threads.count + own_share)
        *most = pool->threads.count + own_share;
}

static void await_replies(struct pool *pool) {
    pthread_mutex_lock(&pool->lock);
    while (!pool->served.first) {
        const struct endpoint *next = pool->waiting.first;
        if (next && (next->service->works_in_rounds || !pool->threads.count))
            serve_next(pool);
        else
            pthread_cond_wait(&pool->has_reply, &pool->lock);
    }
    pool->arrived = pool->served;
    pool->served = (struct endpoint_queue){0};
    pthread_mutex_unlock(&pool->lock);
}

static bool pool_collect(struct transport *transport, struct delivery *delivery) {
    struct pool *pool = pool_of(transport);
    if (!pool->arrived.first)
        await_replies(pool);
    struct endpoint *endpoint = queue_pop(&pool->arrived);
    delivery->endpoint = endpoint->id;
    delivery->work = endpoint->work;
    message_swap(delivery->reply, &endpoint->reply);
    return true;
}

static void pool_cancel(struct transport *transport, endpoint_id id) {
    stop_request(&pool_of(transport)->endpoints.items[id]->stop, STOP_CANCELLED);
}

static void pool_end(struct transport *transport) {
    struct pool *pool = pool_of(transport);
    stop_request(&pool->stop, STOP_CANCELLED);
    pthread_mutex_lock(&pool->lock);
    pool->is_ending = true;
    pthread_cond_broadcast(&pool->has_request);
    pthread_mutex_unlock(&pool->lock);
    while (pool->threads.count)
        pthread_join(ARRAY_POP(pool->threads), NULL);
    while (pool->endpoints.count)
        endpoint_free(ARRAY_POP(pool->endpoints), transport->context->statistics);
    pool->waiting = pool->served = pool->arrived = (struct endpoint_queue){0};
    pool->unserved = 0;
    pool->is_ending = false;
}

static void pool_release(struct transport *transport) {
    struct pool *pool = pool_of(transport);
    ARRAY_FREE(pool->endpoints);
    ARRAY_FREE(pool->threads);
    pthread_mutex_destroy(&pool->lock);
    pthread_cond_destroy(&pool->has_request);
    pthread_cond_destroy(&pool->has_reply);
    free(pool);
}

struct transport *thread_transport_new(const struct service *const *services) {
    static const struct transport_backend backend = {
        .release = pool_release,
        .width = pool_width,
        .begin = pool_begin,
        .open = pool_open,
        .start_here = pool_start_here,
        .submit = pool_submit,
        .collect = pool_collect,
        .cancel = pool_cancel,
        .end = pool_end,
    };
    struct pool *pool = NEW(struct pool);
    pool->transport.backend = &backend;
    pool->services = services;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->has_request, NULL);
    pthread_cond_init(&pool->has_reply, NULL);
    return &pool->transport;
}
