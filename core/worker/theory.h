/* The table through which a worker reaches its theory. Every function takes `propagator.state`. */
#ifndef CORE_WORKER_THEORY_H
#define CORE_WORKER_THEORY_H

#include "model/model.h"
#include "sat/propagator.h"

/* What the theory may ask of its worker. */
struct theory_host {
    void *state;

    /* The literal of the equality of two of the theory's terms, made into an atom if it is new. */
    literal (*equality)(void *state, term_id left, term_id right);

    /* Asks the search to decide such a literal soon. */
    void (*promote)(void *state, literal l);
};

struct theory {
    struct propagator propagator;

    void (*release)(void *state);
    void (*attach)(void *state, struct theory_host host);

    /* Shows the listener every clause that the propagator hands out, whatever its length. */
    void (*listen)(void *state, struct clause_listener listener);

    /* Announces an argument of a function or of an atom, after its own arguments if it is an
     * application. Any other kind of term is opaque to the theory. Never during search. */
    void (*add_term)(void *state, term_id term);

    /* Announces that a new variable's positive literal stands for an equality or a `distinct` of
     * announced terms. A false `distinct` says nothing to the theory. */
    void (*add_relation)(void *state, term_id relation, literal l);

    /* Announces that a new variable's positive literal is the value of an announced Bool term. */
    void (*add_truth)(void *state, term_id term, literal l);

    /* For lazy search: whether exactly these literals are consistent. If they are not, the
     * propagator's next_clause hands out at least one clause that they falsify. */
    bool (*check)(void *state, struct literals assigned);

    /* While the last literals given are consistent: a number for the class of an announced term. */
    value_id (*value)(void *state, term_id term);
};

#endif
