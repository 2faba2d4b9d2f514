#include "smtlib/script.h"

#include "emit/emit.h"
#include "smtlib/commands.h"

static void (*const commands[WORD_COUNT])(struct script *) = {
    [COMMAND_ASSERT] = command_assert,
    [COMMAND_CHECK_SAT] = command_check_sat,
    [COMMAND_CHECK_SAT_ASSUMING] = command_check_sat_assuming,
    [COMMAND_DECLARE_CONST] = command_declare_const,
    [COMMAND_DECLARE_FUN] = command_declare_fun,
    [COMMAND_DECLARE_SORT] = command_declare_sort,
    [COMMAND_DEFINE_CONST] = command_define_const,
    [COMMAND_DEFINE_FUN] = command_define_fun,
    [COMMAND_DEFINE_SORT] = command_define_sort,
    [COMMAND_ECHO] = command_echo,
    [COMMAND_EXIT] = command_exit,
    [COMMAND_GET_ASSERTIONS] = command_get_assertions,
    [COMMAND_GET_ASSIGNMENT] = command_get_assignment,
    [COMMAND_GET_INFO] = command_get_info,
    [COMMAND_GET_INTERPOLANTS] = command_get_interpolants,
    [COMMAND_GET_MODEL] = command_get_model,
    [COMMAND_GET_OPTION] = command_get_option,
    [COMMAND_GET_UNSAT_ASSUMPTIONS] = command_get_unsat_assumptions,
    [COMMAND_GET_UNSAT_CORE] = command_get_unsat_core,
    [COMMAND_GET_VALUE] = command_get_value,
    [COMMAND_POP] = command_pop,
    [COMMAND_PUSH] = command_push,
    [COMMAND_RESET] = command_reset,
    [COMMAND_RESET_ASSERTIONS] = command_reset_assertions,
    [COMMAND_SET_INFO] = command_set_info,
    [COMMAND_SET_LOGIC] = command_set_logic,
    [COMMAND_SET_OPTION] = command_set_option,
};

/* A script, and what it takes to go on after an error. */
struct run {
    struct script script;
    struct input *input;
    const char *name;
    symbol_id command;        /* SYMBOL_NONE between commands */
    struct position position; /* of the command */
    uint32_t declarations;    /* how many there were before it */
    bool is_skipping;         /* the rest of a command that had its error response */
    bool in_noise;            /* stray tokens had their error response, and more may follow */
    bool failed;
    char first_error[FAILURE_MESSAGE_SIZE];
};

static void respond(struct script *script) {
    euf_ldc *solver = script->solver;
    text_buffer *pending = &solver->output.pending;
    if (script->response.count > 0) {
        ARRAY_RESERVE(*pending, (size_t)pending->count + script->response.count + 1);
        ARRAY_APPEND(*pending, script->response.items, script->response.count);
        text_add_char(pending, '\n');
    } else if (solver->options.print_success) {
        text_add(pending, "success\n");
    }
}

static bool is_being_emitted(const struct script *script) {
    return script->transcript || script->solver->options.emit;
}

static void run_command(struct run *run) {
    struct script *script = &run->script;
    struct reader *reader = &script->reader;
    if (reader->lexer.token != TOKEN_OPEN)
        reader_expected(reader, "'(' and a command");
    run->in_noise = false;
    run->position = lexer_position(&reader->lexer);
    next_expect(reader, TOKEN_SYMBOL, "a command");
    run->command = reader->lexer.symbol;
    run->declarations = reader->signature->declarations.count;
    script->response.count = script->terms.count = script->texts.count = 0;
    const bool is_emitted = is_being_emitted(script);
    if (is_emitted)
        emit_command(script, run->command);
    else if (run->command < WORD_COUNT && commands[run->command])
        commands[run->command](script);
    else
        command_unsupported(script);
    run->command = SYMBOL_NONE;
    if (!is_emitted)
        respond(script);
}

/* Runs until the end or a failure. It starts by leaving the command of an earlier failure. */
static void run_commands(void *state) {
    struct run *run = state;
    struct script *script = &run->script;
    reader_skip_command(&script->reader);
    run->is_skipping = false;
    while (!script->exited && !script->solver->output.error &&
           next_token(&script->reader) != TOKEN_END)
        run_command(run);
}

/* Clients read responses by the line, so a message stays on one. */
void script_respond_error(euf_ldc *solver, const char *message) {
    text_buffer *pending = &solver->output.pending;
    ARRAY_RESERVE(*pending, pending->count + 2 * strlen(message) + sizeof "(error \"\")\n");
    const uint32_t start = pending->count;
    text_add(pending, "(error ");
    print_string(pending, message);
    for (uint32_t i = start; i < pending->count; i++)
        if ((uint8_t)pending->items[i] < ' ')
            pending->items[i] = ' ';
    text_add(pending, ")\n");
}

/* Once a limit or a wider logic has cost the script a command, a refused assertion may well be
 * valid, and its loss could turn unsat into sat. */
static void note_lost_assertion(euf_ldc *solver) {
    const bool is_qf_uf = solver->logic.count > 0 && strcmp(solver->logic.items, "QF_UF") == 0;
    if ((solver->met_other_theory && !is_qf_uf) || solver->met_limit) {
        solver->incomplete = true;
        solver->result.valid = false;
    }
}

static void undo_command(struct run *run) {
    euf_ldc *solver = run->script.solver;
    reader_recover(&run->script.reader);
    if (run->command != SYMBOL_NONE)
        signature_unwind(&solver->signature, run->declarations);
    solver->met_limit |= solver->failure.status == EUF_LDC_ERROR_MEMORY;
    if (run->command == COMMAND_ASSERT)
        note_lost_assertion(solver);
    run->command = SYMBOL_NONE;
}

/* A failure at the last parenthesis, or at the end of the text, concerns the whole command. */
static struct position locate_failure(const struct run *run) {
    const struct reader *reader = &run->script.reader;
    const enum token token = reader->lexer.token;
    if ((token == TOKEN_CLOSE && reader->lexer.depth == 0 && reader->frames.count == 0) ||
        token == TOKEN_END)
        return run->position;
    return reader_blame(reader);
}

static void report_failure(struct run *run) {
    euf_ldc *solver = run->script.solver;
    const struct position position = locate_failure(run);
    const bool is_stray = run->command == SYMBOL_NONE && run->script.reader.lexer.depth == 0;
    undo_command(run);
    if (run->is_skipping || run->in_noise)
        return;
    char message[FAILURE_MESSAGE_SIZE];
    (void)snprintf(message, sizeof message, "%.300s:%u:%u: %.680s", run->name, position.line,
                   position.column, solver->failure.message);
    if (!run->failed)
        memcpy(run->first_error, message, sizeof message);
    run->failed = run->is_skipping = true;
    run->in_noise = is_stray;
    script_respond_error(solver, message);
}

static void run_script(void *state) {
    struct run *run = state;
    struct script *script = &run->script;
    reader_start(&script->reader, script->solver, run->input);
    while (!attempt(&script->solver->failure, run_commands, run)) {
        report_failure(run);
        if (is_being_emitted(script) ||
            (script->reader.lexer.ended && script->reader.lexer.cursor == script->reader.lexer.end))
            break;
    }
    if (script->transcript && !run->failed)
        emit_script(script);
}

static void script_free(struct script *script) {
    reader_free(&script->reader);
    printer_free(&script->printer);
    model_printer_free(&script->model_printer);
    ARRAY_FREE(script->response);
    ARRAY_FREE(script->terms);
    ARRAY_FREE(script->texts);
    table_free(&script->names);
}

euf_ldc_status script_run(euf_ldc *solver, struct input *input, const char *name) {
    struct run run = {.script = {.solver = solver,
                                 .printer = {.signature = &solver->signature},
                                 .model_printer = {.solver = solver}},
                      .input = input,
                      .name = name,
                      .command = SYMBOL_NONE};
    const bool finished = attempt(&solver->failure, run_script, &run);
    if (run.script.transcript)
        emit_end(&run.script);
    script_free(&run.script);
    if (!finished)
        fail_again(&solver->failure);
    if (!run.failed)
        return EUF_LDC_OK;
    memcpy(solver->failure.message, run.first_error, sizeof run.first_error);
    return solver->failure.status = EUF_LDC_ERROR_INPUT;
}

void script_read_terms(struct script *script) {
    struct reader *reader = &script->reader;
    struct lexer *lexer = &reader->lexer;
    while (next_token(reader) != TOKEN_CLOSE) {
        lexer_start_recording(lexer);
        const term_id term = read_term(reader);
        lexer->is_recording = false;
        ARRAY_PUSH(script->terms, term);
        ARRAY_APPEND(script->texts, lexer->recording.items, lexer->recording.count);
        text_add_char(&script->texts, '\0');
    }
}

struct lone_term {
    struct reader reader;
    euf_ldc *solver;
    struct input *input;
    term_id term;
};

static void read_lone_term(void *state) {
    struct lone_term *lone = state;
    reader_start(&lone->reader, lone->solver, lone->input);
    lone->term = next_term(&lone->reader);
    next_expect(&lone->reader, TOKEN_END, "the end of the text");
}

term_id script_read_term(euf_ldc *solver, struct input *input) {
    struct lone_term lone = {.solver = solver, .input = input};
    const uint32_t declarations = solver->signature.declarations.count;
    const bool finished = attempt(&solver->failure, read_lone_term, &lone);
    reader_recover(&lone.reader);
    reader_free(&lone.reader);
    if (!finished) {
        signature_unwind(&solver->signature, declarations);
        fail_again(&solver->failure);
    }
    return lone.term;
}
