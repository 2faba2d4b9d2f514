/* Formulas from text, so that a test can quote an example.
 *
 * The syntax is SMT-LIB's, with not, and, or, =>, = and distinct. Symbols need no declaration: one
 * that starts with a letter from p to t is Bool, and any other has the sort U. */
#ifndef TESTS_SUPPORT_NOTATION_H
#define TESTS_SUPPORT_NOTATION_H

#include "support/support.h"
#include "term/terms.h"

/* A context that logs into `log`, with the symbols' names. It must not move. */
struct notation {
    struct test_context test;
    struct terms terms;
    ARRAY(const char *) names; /* by function */
    struct arena texts;
    ARRAY(char) log; /* a string */
};

void notation_init(struct notation *notation);
void notation_free(struct notation *notation);

term_id term_of(struct notation *notation, const char *text);

/* Appends each of the formulas in the text. */
void formulas_of(struct notation *notation, const char *text, term_array *formulas);

/* The same way on every run. */
void shuffle_formulas(term_array *formulas);

/* Whether the two formulas have the same models, by enumeration. */
bool are_equivalent(struct notation *notation, term_id left, term_id right);

#endif
