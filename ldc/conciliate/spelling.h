/* Short text for people to read. Zeroed, with `context` and `terms` set, a line is empty.
 * What does not fit is cut off, and ends in dots. */
#ifndef LDC_CONCILIATE_SPELLING_H
#define LDC_CONCILIATE_SPELLING_H

#include "run/context.h"
#include "term/terms.h"

enum {
    LINE_SIZE = 200
};

struct line {
    const struct context *context;
    const struct terms *terms;
    char text[LINE_SIZE];
    size_t length;
};

void spell(struct line *line, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A function that the user did not name is `@` and its number. */
void spell_function(struct line *line, function_id function);

/* In SMT-LIB's syntax. */
void spell_term(struct line *line, term_id term);

#endif
