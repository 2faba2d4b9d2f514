/* Learnt clauses as formulas, for other workers.
 *
 * Any model of the assertions satisfies the encoding once each variable takes the value of its
 * meaning. So a learnt clause without helper variables, read as a formula, follows from them. */
#include "term/rewrite.h"
#include "worker/state.h"

enum {
    MOST_KEPT_WORDS = 1 << 16
};

static void keep_clause(void *state, struct literals clause) {
    struct worker *worker = state;
    if (worker->kept_clauses.count > MOST_KEPT_WORDS)
        return;
    for (uint32_t i = 0; i < clause.count; i++)
        if (worker_meaning(worker, clause.items[i]) == TERM_NONE)
            return;
    ARRAY_PUSH(worker->kept_clauses, clause.count);
    for (uint32_t i = 0; i < clause.count; i++)
        ARRAY_PUSH(worker->kept_clauses, worker_meaning(worker, clause.items[i]));
}

void worker_collect_lemmas(struct worker *worker, uint32_t longest) {
    if (worker->sat->backend->listen)
        worker->sat->backend->listen(worker->sat,
                                     (struct clause_listener){worker, longest, keep_clause});
}

/* A private constant is this worker's choice, and does not follow from the assertions. */
void worker_take_lemmas(struct worker *worker, term_array *lemmas) {
    const word_array *kept = &worker->kept_clauses;
    for (uint32_t i = 0; i < kept->count && !worker->has_private_terms; i += 1 + kept->items[i])
        ARRAY_PUSH(*lemmas, make_or(worker->terms, kept->items + i + 1, kept->items[i]));
    worker->kept_clauses.count = 0;
}

void worker_add_lemma(struct worker *worker, term_id lemma) {
    const struct sat_backend *backend = worker->sat->backend;
    if (!backend->add_lemma || !term_is_disjunction(worker->terms, lemma)) {
        worker_encode_assertion(worker, lemma, LITERAL_NONE);
        return;
    }
    worker->lemma.count = 0;
    for (uint32_t i = 0; i < term_arity(worker->terms, lemma); i++)
        ARRAY_PUSH(worker->lemma,
                   worker_encode(worker, term_not(term_argument(worker->terms, lemma, i))));
    backend->add_lemma(worker->sat, LITERALS_OF(worker->lemma));
}
