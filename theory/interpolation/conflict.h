/* A theory conflict, replayed in an EUF module of its own to get its explanation tree. */
#ifndef THEORY_INTERPOLATION_CONFLICT_H
#define THEORY_INTERPOLATION_CONFLICT_H

#include "explain/explainer.h"
#include "interpolation/vocabulary.h"

/* A literal of the conflict, as a formula, and the one side that asserts it. */
struct premise {
    term_id formula;
    enum side side;
};

typedef ARRAY(struct premise) premise_array;

struct conflict {
    const struct explanation *tree; /* its first path joins two terms that must differ */
    enum side separating_side;      /* which says that they differ */
    byte_array sides;               /* by the variable of an explicit edge */

    const struct terms *terms;
    struct euf euf; /* each node's label is its term */
    struct explainer *explainer;
    struct table nodes; /* by term */
    word_array stack, arguments;
    struct context context;
    struct statistics statistics;
};

/* False if the premises are consistent. Either way, free the conflict, and do not move it. */
bool conflict_init(struct conflict *conflict, const struct terms *terms,
                   const struct context *context, const premise_array *premises);
void conflict_free(struct conflict *conflict);

static inline term_id conflict_term(const struct conflict *conflict, node_id node) {
    if (node == NODE_TRUE || node == NODE_FALSE)
        return term_negate_if(TERM_TRUE, node == NODE_FALSE);
    return conflict->euf.nodes.items[node].term;
}

#endif
