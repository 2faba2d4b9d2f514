#include "sat/ipasir/isolated.h"

#include "sat/ipasir/child.h"
#include "sat/ipasir/ipasir.h"

#include <errno.h>

/* Each solve sends one of these, then the new clauses, each closed by LITERAL_NONE, and then the
 * assumptions. The reply is a byte for the answer and, unless that is unknown, one for each
 * literal: whether it is true, or has failed. Or else it is REPLY_FAULT and a message. */
struct request {
    uint64_t clause_words, assumption_count, literal_count, conflict_budget;
};

enum {
    REPLY_FAULT = UINT8_MAX
};

struct isolated_sat {
    struct sat sat;
    struct ipasir functions;
    const struct context *context;
    struct child child;
    literal_array clauses;
    uint32_t words_sent;
    uint32_t literal_count;
    byte_array message; /* sent in one piece, which wakes the child once */
    byte_array results; /* by literal */
};

/* The child's side. */

static void add_clauses(struct sat *sat, const literal *words, uint64_t count) {
    for (uint32_t first = 0, end = 0; end < count; end++) {
        if (words[end] == LITERAL_NONE) {
            sat->backend->add_clause(sat, (struct literals){words + first, end - first});
            first = end + 1;
        }
    }
}

static bool receive_request(int socket, struct request *request, literal_array *words) {
    if (!socket_receive(socket, request, sizeof *request, NULL))
        return false;
    const size_t word_count = request->clause_words + request->assumption_count;
    ARRAY_RESERVE(*words, word_count + 1);
    return socket_receive(socket, words->items, word_count * sizeof(literal), NULL);
}

static void answer_request(struct sat *sat, struct request request, const literal_array *words,
                           byte_array *reply) {
    add_clauses(sat, words->items, request.clause_words);
    const struct literals assumed = {words->items + request.clause_words,
                                     (uint32_t)request.assumption_count};
    const enum answer answer = sat->backend->solve(sat, assumed, request.conflict_budget);
    reply->count = 0;
    ARRAY_PUSH(*reply, (uint8_t)answer);
    for (literal l = 0; answer != ANSWER_UNKNOWN && l < request.literal_count; l++)
        ARRAY_PUSH(*reply, answer == ANSWER_SAT ? sat->backend->is_true(sat, l)
                                                : sat->backend->has_failed(sat, l));
}

static void serve(void *state, int socket) {
    const struct isolated_sat *self = state;
    struct stop stop = {0};
    const struct context context = {.options = self->context->options, .stop = &stop};
    struct sat *sat = ipasir_sat_new(&self->functions, self->functions.init(), &context);
    literal_array words = {0};
    byte_array reply = {0};
    struct request request;
    while (!stop_requested(&stop) && receive_request(socket, &request, &words)) {
        answer_request(sat, request, &words, &reply);
        if (!stop_requested(&stop))
            socket_send(socket, reply.items, reply.count);
    }
    if (stop_requested(&stop) && socket_send(socket, &(uint8_t){REPLY_FAULT}, 1))
        socket_send(socket, stop.fault, sizeof stop.fault);
    if (sat)
        sat->backend->release(sat);
    ARRAY_FREE(words);
    ARRAY_FREE(reply);
}

/* The parent's side. */

static struct isolated_sat *downcast(struct sat *sat) {
    return (struct isolated_sat *)sat;
}

static void release(struct sat *sat) {
    struct isolated_sat *self = downcast(sat);
    child_dismiss(&self->child);
    ARRAY_FREE(self->clauses);
    ARRAY_FREE(self->message);
    ARRAY_FREE(self->results);
    free(self);
}

static void count_literals(struct isolated_sat *self, struct literals used) {
    for (uint32_t i = 0; i < used.count; i++)
        if (used.items[i] >= self->literal_count)
            self->literal_count = literal_of(literal_variable(used.items[i]) + 1);
}

static void add_clause(struct sat *sat, struct literals clause) {
    struct isolated_sat *self = downcast(sat);
    count_literals(self, clause);
    ARRAY_APPEND(self->clauses, clause.items, clause.count);
    ARRAY_PUSH(self->clauses, LITERAL_NONE);
}

static bool ensure_child(struct isolated_sat *self) {
    if (self->child.pid)
        return true;
    self->words_sent = 0;
    if (child_start(&self->child, serve, self, self->context->options->verbose))
        return true;
    stop_with_fault(self->context->stop, "cannot start a process for %s: %s",
                    ipasir_name(&self->functions), strerror(errno));
    return false;
}

/* A child that has gone shows when the reply is due, along with any last words. */
static void send_request(struct isolated_sat *self, struct literals assumptions, uint64_t budget) {
    const struct request request = {self->clauses.count - self->words_sent, assumptions.count,
                                    self->literal_count, budget};
    byte_array *message = &self->message;
    message->count = 0;
    ARRAY_APPEND(*message, &request, sizeof request);
    ARRAY_APPEND(*message, self->clauses.items + self->words_sent,
                 request.clause_words * sizeof(literal));
    ARRAY_APPEND(*message, assumptions.items, assumptions.count * sizeof(literal));
    socket_send(self->child.socket, message->items, message->count);
    self->words_sent = self->clauses.count;
}

static bool receive_reply(struct isolated_sat *self, uint8_t *answer) {
    struct stop *stop = self->context->stop;
    const int socket = self->child.socket;
    if (!socket_receive(socket, answer, sizeof *answer, stop))
        return false;
    if (*answer == REPLY_FAULT) {
        char fault[STOP_FAULT_SIZE];
        if (socket_receive(socket, fault, sizeof fault, stop))
            stop_with_fault(stop, "%.*s", (int)sizeof fault, fault);
        return false;
    }
    ARRAY_EXTEND(self->results, self->literal_count, 0);
    return *answer == ANSWER_UNKNOWN ||
           socket_receive(socket, self->results.items, self->results.count, stop);
}

static void give_up_child(struct isolated_sat *self) {
    char ending[STOP_FAULT_SIZE];
    child_describe_end(child_end(&self->child), ending, sizeof ending);
    if (!stop_requested(self->context->stop))
        stop_with_fault(self->context->stop, "the SAT solver %s %s", ipasir_name(&self->functions),
                        ending);
}

static enum answer solve(struct sat *sat, struct literals assumptions, uint64_t conflict_budget) {
    struct isolated_sat *self = downcast(sat);
    if (stop_requested(self->context->stop) || !ensure_child(self))
        return ANSWER_UNKNOWN;
    count_literals(self, assumptions);
    send_request(self, assumptions, conflict_budget);
    uint8_t answer = ANSWER_UNKNOWN;
    if (receive_reply(self, &answer))
        return (enum answer)answer;
    give_up_child(self);
    return ANSWER_UNKNOWN;
}

static bool is_true(struct sat *sat, literal l) {
    const struct isolated_sat *self = downcast(sat);
    return l < self->results.count ? self->results.items[l] : literal_is_negated(l);
}

static bool has_failed(struct sat *sat, literal assumption) {
    const struct isolated_sat *self = downcast(sat);
    return assumption < self->results.count && self->results.items[assumption];
}

static const struct sat_backend backend = {
    .release = release,
    .add_clause = add_clause,
    .solve = solve,
    .is_true = is_true,
    .has_failed = has_failed,
};

struct sat *isolated_sat_new(const struct ipasir *functions, const struct context *context) {
    struct isolated_sat *self = NEW(struct isolated_sat);
    self->sat.backend = &backend;
    self->functions = *functions;
    self->context = context;
    return &self->sat;
}
