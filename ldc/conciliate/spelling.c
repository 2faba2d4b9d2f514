#include "conciliate/spelling.h"

#include <stdarg.h>
#include <stdio.h>

static bool is_full(const struct line *line) {
    return line->length >= LINE_SIZE;
}

void spell(struct line *line, const char *format, ...) {
    if (is_full(line))
        return;
    va_list arguments;
    va_start(arguments, format);
    const int length =
        vsnprintf(line->text + line->length, LINE_SIZE - line->length, format, arguments);
    va_end(arguments);
    line->length += length > 0 ? (size_t)length : 0;
    if (is_full(line))
        memcpy(line->text + LINE_SIZE - sizeof "...", "...", sizeof "...");
}

void spell_function(struct line *line, function_id function) {
    const struct logger *logger = &line->context->logger;
    const char *name =
        logger->function_name ? logger->function_name(logger->state, function) : NULL;
    if (name)
        spell(line, "%s", name);
    else
        spell(line, "@%u", function);
}

/* Each level of the recursion adds to the line, whose size therefore bounds the depth. */
void spell_term(struct line *line, term_id term) {
    static const char *const operators[] = {[KIND_EQUAL] = "=",
                                            [KIND_DISTINCT] = "distinct",
                                            [KIND_AND] = "and",
                                            [KIND_IFF] = "=",
                                            [KIND_ITE] = "ite"};
    const struct term *shape = term_get(line->terms, term);
    if (shape->kind == KIND_TRUE) {
        spell(line, "%s", term == TERM_TRUE ? "true" : "false");
        return;
    }
    const bool is_or = term_is_disjunction(line->terms, term);
    const bool is_not = term_is_negated(term) && !is_or;
    spell(line, "%s%s", is_not ? "(not " : "", shape->arity ? "(" : "");
    if (shape->kind == KIND_APPLY)
        spell_function(line, shape->function);
    else
        spell(line, "%s", is_or ? "or" : operators[shape->kind]);
    for (uint32_t i = 0; i < shape->arity && !is_full(line); i++) {
        spell(line, " ");
        spell_term(line, term_negate_if(term_argument(line->terms, term, i), is_or));
    }
    spell(line, "%s%s", shape->arity ? ")" : "", is_not ? ")" : "");
}
