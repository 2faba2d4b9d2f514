/* The commands that change and check the assertion stack. */
#include "smtlib/commands.h"

void command_assert(struct script *script) {
    struct reader *reader = &script->reader;
    struct lexer *lexer = &reader->lexer;
    next_token(reader);
    lexer->recording.count = 0;
    if (script->solver->options.produce_assertions)
        lexer_start_recording(lexer);
    const term_id formula = read_term(reader);
    lexer->is_recording = false;
    next_close(reader);
    solver_assert(script->solver, formula, reader->label, &lexer->recording);
}

/* As in Z3 and cvc5, no numeral means 1. */
static uint64_t next_levels(struct reader *reader) {
    if (next_token(reader) == TOKEN_CLOSE)
        return 1;
    const uint64_t levels = read_numeral(reader);
    next_close(reader);
    return levels;
}

void command_push(struct script *script) {
    solver_push(script->solver, next_levels(&script->reader));
}

void command_pop(struct script *script) {
    solver_pop(script->solver, next_levels(&script->reader));
}

static void check(struct script *script) {
    euf_ldc *solver = script->solver;
    const enum answer answer = solver_check(solver, script->terms.items, script->terms.count);
    ARRAY_APPEND(solver->result.assumption_texts, script->texts.items, script->texts.count);
    text_add(&script->response, answer_name(answer));
}

/* Assumptions may be any formulas, and those of earlier checks are garbage. Scripts that assume
 * only literals make none, and so never lose what the engine has learnt. */
static void read_assumptions(struct script *script) {
    euf_ldc *solver = script->solver;
    if (script->assumed_terms > LEAST_GARBAGE / 2) {
        collector_return_to(solver, collector_mark(solver));
        script->assumed_terms = 0;
    }
    const uint32_t before = terms_count(&solver->signature.terms);
    script_read_terms(script);
    script->assumed_terms += terms_count(&solver->signature.terms) - before;
}

/* Z3's clients list assumptions here too. */
void command_check_sat(struct script *script) {
    read_assumptions(script);
    check(script);
}

void command_check_sat_assuming(struct script *script) {
    next_expect(&script->reader, TOKEN_OPEN, "a list of assumptions");
    read_assumptions(script);
    next_close(&script->reader);
    check(script);
}

void command_reset_assertions(struct script *script) {
    next_close(&script->reader);
    solver_reset_assertions(script->solver);
}

/* A client that asked for `success` is waiting for it, although `reset` turns the option off. */
void command_reset(struct script *script) {
    next_close(&script->reader);
    if (script->solver->options.print_success)
        text_add(&script->response, "success");
    solver_reset(script->solver);
    output_reset(&script->solver->output);
}
