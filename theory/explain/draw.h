/* Draws the equality graph for Graphviz, with one conflict's explanation in colour. Of a graph
 * with over 100 edges, it draws only the classes that the explanation touches. */
#ifndef THEORY_EXPLAIN_DRAW_H
#define THEORY_EXPLAIN_DRAW_H

#include "euf/euf.h"
#include "euf/explanation.h"

struct drawing {
    const struct euf *euf;
    struct node_pair conflict;      /* the sides of the violated inequality */
    const word_array *edges;        /* the explicit edges of the explanation, ascending */
    const struct explanation *tree; /* for its implicit edges, or NULL */
};

/* Replaces the file. If it cannot, this stops the module's context with a fault. */
void draw_conflict(struct drawing drawing, const char *path);

#endif
