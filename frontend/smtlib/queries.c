/* The commands that ask for the assertions, or for the results of a check. */
#include "smtlib/commands.h"
#include "term/rewrite.h"

static void require_option(struct script *script, bool is_set, const char *option) {
    if (!is_set)
        reader_fail(&script->reader, "this command needs (set-option :%s true)", option);
}

static void open_list(struct script *script) {
    text_add_char(&script->response, '(');
}

static void start_item(struct script *script) {
    if (script->response.count > 1)
        text_add_char(&script->response, ' ');
}

static void close_list(struct script *script) {
    text_add_char(&script->response, ')');
}

static void add_symbol(struct script *script, symbol_id symbol) {
    print_symbol(&script->response, &script->solver->signature.symbols, symbol);
}

/* Ends a pair of a term and its value. */
static void close_with_value(struct script *script, term_id term) {
    euf_ldc *solver = script->solver;
    text_add_char(&script->response, ' ');
    print_value(&script->response, &script->model_printer,
                term_sort(&solver->signature.terms, term), solver_value(solver, term));
    close_list(script);
}

void command_get_model(struct script *script) {
    next_close(&script->reader);
    require_option(script, script->solver->options.produce_models, "produce-models");
    print_model(&script->response, &script->model_printer);
}

void command_get_value(struct script *script) {
    next_expect(&script->reader, TOKEN_OPEN, "a list of terms");
    script_read_terms(script);
    if (script->terms.count == 0)
        reader_expected(&script->reader, "a term");
    next_close(&script->reader);
    require_option(script, script->solver->options.produce_models, "produce-models");
    const char *text = script->texts.items;
    open_list(script);
    ARRAY_EACH (term_id, term, script->terms) {
        start_item(script);
        open_list(script);
        text_add(&script->response, text);
        close_with_value(script, *term);
        text += strlen(text) + 1;
    }
    close_list(script);
}

void command_get_assignment(struct script *script) {
    euf_ldc *solver = script->solver;
    next_close(&script->reader);
    require_option(script, solver->options.produce_assignments, "produce-assignments");
    solver_require_answer(solver, ANSWER_SAT, "assignment");
    open_list(script);
    ARRAY_EACH (struct declaration, label, solver->signature.declarations) {
        if (label->kind != LABEL || !term_is_bool(&solver->signature.terms, label->value))
            continue;
        start_item(script);
        open_list(script);
        add_symbol(script, label->name);
        close_with_value(script, label->value);
    }
    close_list(script);
}

/* What came through the C API has no text of its own. */
static void add_formula(struct script *script, term_id formula, const text_buffer *texts,
                        size_t start, size_t end) {
    start_item(script);
    if (start < end)
        ARRAY_APPEND(script->response, texts->items + start, end - start);
    else
        print_term(&script->response, &script->printer, formula);
}

void command_get_assertions(struct script *script) {
    euf_ldc *solver = script->solver;
    next_close(&script->reader);
    require_option(script, solver->options.produce_assertions, "produce-assertions");
    open_list(script);
    size_t start = 0;
    ARRAY_EACH (struct assertion, assertion, solver->assertions) {
        add_formula(script, assertion->formula, &solver->assertion_texts, start,
                    assertion->text_end);
        start = assertion->text_end;
    }
    close_list(script);
}

void command_get_unsat_core(struct script *script) {
    euf_ldc *solver = script->solver;
    next_close(&script->reader);
    require_option(script, solver->options.produce_unsat_cores, "produce-unsat-cores");
    solver_find_core(solver);
    open_list(script);
    for (uint32_t place = 0; place < solver->tracked.count; place++) {
        if (solver_in_core(solver, place)) {
            start_item(script);
            add_symbol(script, solver->assertions.items[solver->tracked.items[place]].name);
        }
    }
    close_list(script);
}

void command_get_unsat_assumptions(struct script *script) {
    euf_ldc *solver = script->solver;
    next_close(&script->reader);
    require_option(script, solver->options.produce_unsat_assumptions, "produce-unsat-assumptions");
    solver_find_core(solver);
    const text_buffer *texts = &solver->result.assumption_texts;
    open_list(script);
    size_t start = 0;
    for (uint32_t place = solver->tracked.count; place < solver->result.assumptions.count;
         place++) {
        const size_t end = start < texts->count ? start + strlen(texts->items + start) : start;
        if (solver_in_core(solver, place))
            add_formula(script, solver->result.assumptions.items[place], texts, start, end);
        start = end + 1;
    }
    close_list(script);
}

/* In `names`, each name of an assertion maps to its place in the stack, and then to this. */
#define ALREADY_LISTED (TABLE_NONE - 1)

static void read_member(struct script *script) {
    struct reader *reader = &script->reader;
    if (reader->lexer.token != TOKEN_SYMBOL)
        reader_expected(reader, "the name of an assertion");
    const symbol_id name = reader->lexer.symbol;
    const uint32_t place = table_get(&script->names, name);
    if (place == TABLE_NONE || place == ALREADY_LISTED)
        reader_fail(reader, NAME " %s", signature_name(reader->signature, name),
                    place == TABLE_NONE ? "names no assertion" : "is listed twice");
    table_put(&script->names, name, ALREADY_LISTED);
    ARRAY_PUSH(script->terms, script->solver->assertions.items[place].formula);
}

/* Replaces the terms from `start` on with their conjunction. */
static void conjoin_from(struct script *script, uint32_t start) {
    term_array *terms = &script->terms;
    const term_id conjunction =
        make_and(&script->solver->signature.terms, terms->items + start, terms->count - start);
    terms->count = start;
    ARRAY_PUSH(*terms, conjunction);
}

static void read_part(struct script *script) {
    struct reader *reader = &script->reader;
    if (reader->lexer.token != TOKEN_OPEN) {
        read_member(script);
        return;
    }
    if (next_token(reader) != TOKEN_SYMBOL || reader->lexer.symbol != WORD_AND)
        reader_expected(reader, "'and' (a part is a name or a conjunction of names)");
    const uint32_t start = script->terms.count;
    next_token(reader);
    do
        read_member(script);
    while (next_token(reader) != TOKEN_CLOSE);
    conjoin_from(script, start);
}

static void add_rest_to_last_part(struct script *script) {
    euf_ldc *solver = script->solver;
    const uint32_t last = script->terms.count - 1;
    ARRAY_EACH (struct assertion, assertion, solver->assertions)
        if (table_get(&script->names, assertion->name) != ALREADY_LISTED)
            ARRAY_PUSH(script->terms, assertion->formula);
    for (uint32_t place = solver->tracked.count; place < solver->result.assumptions.count; place++)
        ARRAY_PUSH(script->terms, solver->result.assumptions.items[place]);
    conjoin_from(script, last);
}

void command_get_interpolants(struct script *script) {
    euf_ldc *solver = script->solver;
    table_clear(&script->names);
    for (uint32_t place = 0; place < solver->assertions.count; place++)
        if (solver->assertions.items[place].name != SYMBOL_NONE)
            table_put(&script->names, solver->assertions.items[place].name, place);
    while (next_token(&script->reader) != TOKEN_CLOSE)
        read_part(script);
    require_option(script, solver->options.produce_interpolants, "produce-interpolants");
    solver_require_answer(solver, ANSWER_UNSAT, "interpolant");
    const uint32_t parts = script->terms.count;
    if (parts > 0)
        add_rest_to_last_part(script);
    ARRAY_RESERVE(script->terms, 2 * (size_t)parts + 1);
    term_id *interpolants = script->terms.items + parts;
    solver_interpolate(solver, script->terms.items, parts, interpolants);
    open_list(script);
    for (uint32_t i = 0; i + 1 < parts; i++) {
        start_item(script);
        print_term(&script->response, &script->printer, interpolants[i]);
    }
    close_list(script);
}
