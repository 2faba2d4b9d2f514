#include "dimacs/dimacs.h"

#include <stdio.h>

enum {
    LINE_WIDTH = 78,
    MOST_UNUSED_VARIABLES = 1 << 20, /* that a model lists */
    STATUS_UNKNOWN = 0,
    STATUS_SAT = 10,
    STATUS_UNSAT = 20
};

struct value_lines {
    byte_array *output;
    size_t width; /* of the last line */
};

static void append(byte_array *output, const char *text) {
    ARRAY_APPEND(*output, text, strlen(text));
}

/* Too few clauses may mean a file cut short at a line end, so this is never passed over. */
static void warn_of_wrong_header(byte_array *output, const struct cnf *cnf) {
    if (!cnf->has_header || (cnf->declared_clauses == cnf->clauses.count &&
                             cnf->declared_variables >= cnf->largest_variable))
        return;
    char line[200];
    snprintf(line, sizeof line,
             "c warning: the header says %u variables and %u clauses, the file has %u and %u%s\n",
             cnf->declared_variables, cnf->declared_clauses, cnf->largest_variable,
             cnf->clauses.count,
             cnf->clauses.count < cnf->declared_clauses ? "; it may be truncated" : "");
    append(output, line);
}

static void write_literal(struct value_lines *lines, long literal) {
    char word[16];
    const size_t length = snprintf(word, sizeof word, " %ld", literal);
    if (lines->width + length > LINE_WIDTH) {
        append(lines->output, "\nv");
        lines->width = 1;
    }
    append(lines->output, word);
    lines->width += length;
}

static long true_literal(const struct cnf *cnf, const struct terms *terms,
                         const struct model *model, uint32_t variable) {
    const term_id constant = table_get(&cnf->constants, variable);
    const struct model_entry *entry =
        constant == TABLE_NONE ? NULL : model_find(model, term_function(terms, constant), NULL, 0);
    return (entry ? entry->value : MODEL_DEFAULT) ? (long)variable : -(long)variable;
}

/* Every variable up to the last, unless a header or a numbering with huge gaps forbids it. */
static word_array variables_to_list(const struct cnf *cnf) {
    const uint32_t last = cnf->declared_variables > cnf->largest_variable ? cnf->declared_variables
                                                                          : cnf->largest_variable;
    word_array variables = {0};
    if (last - cnf->variables.count > MOST_UNUSED_VARIABLES) {
        ARRAY_APPEND(variables, cnf->variables.items, cnf->variables.count);
        words_sort(variables.items, variables.count);
    } else {
        for (uint32_t variable = 1; variable <= last; variable++)
            ARRAY_PUSH(variables, variable);
    }
    return variables;
}

static void write_model(byte_array *output, const struct cnf *cnf, const struct terms *terms,
                        const struct model *model) {
    word_array variables = variables_to_list(cnf);
    struct value_lines lines = {output, 1};
    append(output, "v");
    ARRAY_EACH (uint32_t, variable, variables)
        write_literal(&lines, true_literal(cnf, terms, model, *variable));
    write_literal(&lines, 0);
    append(output, "\n");
    ARRAY_FREE(variables);
}

int dimacs_write_answer(byte_array *output, const struct cnf *cnf, const struct terms *terms,
                        enum answer answer, const struct model *model) {
    warn_of_wrong_header(output, cnf);
    if (answer == ANSWER_SAT) {
        append(output, "s SATISFIABLE\n");
        write_model(output, cnf, terms, model);
        return STATUS_SAT;
    }
    append(output, answer == ANSWER_UNSAT ? "s UNSATISFIABLE\n" : "s UNKNOWN\n");
    return answer == ANSWER_UNSAT ? STATUS_UNSAT : STATUS_UNKNOWN;
}
