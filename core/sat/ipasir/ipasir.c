#include "sat/ipasir/ipasir.h"

#include <limits.h>

struct ipasir_sat {
    struct sat sat;
    struct ipasir functions;
    void *solver;
    const struct context *context;
    struct clause_listener listener;
    literal_array learnt;
};

static struct ipasir_sat *downcast(struct sat *sat) {
    return (struct ipasir_sat *)sat;
}

static void release(struct sat *sat) {
    struct ipasir_sat *self = downcast(sat);
    self->functions.release(self->solver);
    ARRAY_FREE(self->learnt);
    free(self);
}

static void add_clause(struct sat *sat, struct literals clause) {
    struct ipasir_sat *self = downcast(sat);
    for (uint32_t i = 0; i < clause.count; i++)
        self->functions.add(self->solver, ipasir_literal(clause.items[i]));
    self->functions.add(self->solver, 0);
}

static int should_terminate(void *state) {
    const struct ipasir_sat *self = state;
    return stop_requested(self->context->stop);
}

static enum answer solve(struct sat *sat, struct literals assumptions, uint64_t conflict_budget) {
    struct ipasir_sat *self = downcast(sat);
    if (stop_requested(self->context->stop))
        return ANSWER_UNKNOWN;
    for (uint32_t i = 0; i < assumptions.count; i++)
        self->functions.assume(self->solver, ipasir_literal(assumptions.items[i]));
    if (self->functions.limit_conflicts && conflict_budget < INT_MAX)
        self->functions.limit_conflicts(self->solver, (int)conflict_budget);
    const int status = self->functions.solve(self->solver);
    if (status == IPASIR_SAT)
        return ANSWER_SAT;
    return status == IPASIR_UNSAT ? ANSWER_UNSAT : ANSWER_UNKNOWN;
}

static bool is_true(struct sat *sat, literal l) {
    struct ipasir_sat *self = downcast(sat);
    const int value = self->functions.val(self->solver, abs(ipasir_literal(l)));
    return (value > 0) != literal_is_negated(l);
}

static bool has_failed(struct sat *sat, literal assumption) {
    struct ipasir_sat *self = downcast(sat);
    return self->functions.failed(self->solver, ipasir_literal(assumption));
}

static void pass_on_learnt(void *state, int *clause) {
    struct ipasir_sat *self = state;
    self->learnt.count = 0;
    for (; *clause; clause++)
        ARRAY_PUSH(self->learnt, literal_from_ipasir(*clause));
    self->listener.learnt(self->listener.state, LITERALS_OF(self->learnt));
}

static void listen(struct sat *sat, struct clause_listener listener) {
    struct ipasir_sat *self = downcast(sat);
    self->listener = listener;
    if (self->functions.set_learn)
        self->functions.set_learn(self->solver, self, (int)listener.longest, pass_on_learnt);
}

static const struct sat_backend backend = {
    .release = release,
    .add_clause = add_clause,
    .solve = solve,
    .is_true = is_true,
    .has_failed = has_failed,
    .listen = listen,
};

struct sat *ipasir_sat_new(const struct ipasir *functions, void *solver,
                           const struct context *context) {
    struct ipasir_sat *self = NEW(struct ipasir_sat);
    *self = (struct ipasir_sat){
        .sat = {&backend}, .functions = *functions, .solver = solver, .context = context};
    if (functions->set_terminate)
        functions->set_terminate(solver, self, should_terminate);
    return &self->sat;
}
