#include "cli/arguments.h"

#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 64
};

struct parser {
    struct request *request;
    euf_ldc *solver;
    struct streams *streams;
    char **rest; /* the arguments after the current one, ended by NULL */
    bool has_path;
};

static bool is(const char *text, const char *expected) {
    return strcmp(text, expected) == 0;
}

static bool is_one_of(const char *text, const char *const *list) {
    while (*list && !is(text, *list))
        list++;
    return *list;
}

#define IS_ONE_OF(text, ...) is_one_of(text, (const char *const[]){__VA_ARGS__, NULL})

static const char *after_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static bool bad_usage(const char *cause, const char *subject) {
    if (subject)
        (void)fprintf(stderr, "euf-ldc: %s '%s'\n", cause, subject);
    else
        (void)fprintf(stderr, "euf-ldc: %s\n", cause);
    (void)fputs("Try 'euf-ldc --help'.\n", stderr);
    return false;
}

static bool set_option(struct parser *parser, const char *name, const char *value) {
    if (IS_ONE_OF(name, "sat", "explain"))
        streams_shield_output(parser->streams);
    return euf_ldc_set_option(parser->solver, name, value) == EUF_LDC_OK ||
           bad_usage(euf_ldc_error(parser->solver), NULL);
}

static bool set_milliseconds(struct parser *parser, const char *value) {
    char seconds[LONGEST_NAME];
    if (!*value || value[strspn(value, "0123456789")])
        return bad_usage("expected a number of milliseconds, not", value);
    (void)snprintf(seconds, sizeof seconds, "%.20se-3", value);
    return set_option(parser, "timeout", seconds);
}

static bool check_language(const char *language) {
    return IS_ONE_OF(language, "smt2", "smt2.6", "smtlib2", "smtlib2.6", "smt", "smtlib", "auto") ||
           bad_usage("the language must be smt2, not", language);
}

static bool find_option(const char *name, euf_ldc_option *option) {
    for (size_t i = 0; euf_ldc_option_at(i, option); i++)
        if (is(option->name, name))
            return true;
    return false;
}

/* `value` is what followed an equals sign, or NULL. */
static bool read_named(struct parser *parser, const char *argument, const char *name,
                       const char *value) {
    euf_ldc_option option = {0};
    const char *negated = after_prefix(name, "no-");
    if (negated && !value && find_option(negated, &option) && option.value_optional)
        return set_option(parser, negated, "false");
    const bool is_language = IS_ONE_OF(name, "lang", "input-language", "output-lang");
    const bool is_time = IS_ONE_OF(name, "tlimit", "tlimit-per");
    const bool is_ours = find_option(name, &option);
    if (!is_ours && !is_language && !is_time)
        return bad_usage("unknown option", argument);
    if (!value && is_ours && option.value_optional)
        value = "true";
    if (!value && !*parser->rest)
        return bad_usage("a value must follow", argument);
    if (!value)
        value = *parser->rest++;
    if (is_ours)
        return set_option(parser, name, value);
    return is_time ? set_milliseconds(parser, value) : check_language(value);
}

static bool read_long_option(struct parser *parser, const char *argument) {
    char name[LONGEST_NAME];
    const char *equals = strchr(argument, '=');
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(argument + 2, "="), argument + 2);
    return read_named(parser, argument, name, equals ? equals + 1 : NULL);
}

static bool read_short_option(struct parser *parser, const char *argument) {
    const char *value = NULL;
    if (is(argument, "-L"))
        return read_named(parser, argument, "lang", NULL);
    if (is(argument, "-st"))
        return set_option(parser, "stats", "true");
    if ((value = after_prefix(argument, "-t:")))
        return set_milliseconds(parser, value);
    if ((value = after_prefix(argument, "-T:")))
        return set_option(parser, "timeout", value);
    if ((value = after_prefix(argument, "-memory:")))
        return set_option(parser, "memory-limit", value);
    return bad_usage("unknown option", argument);
}

static bool read_option(struct parser *parser, const char *argument) {
    if (IS_ONE_OF(argument, "--help", "-h"))
        parser->request->action = ACTION_HELP;
    else if (IS_ONE_OF(argument, "--version", "-version", "-V"))
        parser->request->action = ACTION_VERSION;
    else if (is(argument, "--check-sat-solver"))
        parser->request->action = ACTION_CHECK_SAT_SOLVER;
    /* These ask other solvers for what this one always does. */
    else if (!IS_ONE_OF(argument, "-in", "--in", "-smt2", "--smt2", "-dimacs", "-i",
                        "--incremental", "--no-incremental", "--interactive", "--no-interactive",
                        "--no-interactive-prompt", "-m", "-q", "--quiet", "-nw",
                        "--smt2-model-format"))
        return argument[1] == '-' ? read_long_option(parser, argument)
                                  : read_short_option(parser, argument);
    return true;
}

static bool read_path(struct parser *parser, const char *argument) {
    if (parser->has_path)
        return bad_usage("only one file can be solved, and there is also", argument);
    parser->has_path = true;
    parser->request->path = is(argument, "-") ? NULL : argument;
    return true;
}

/* Z3 takes its parameters as NAME=VALUE. Any other such argument is a file's name. */
static bool read_operand(struct parser *parser, const char *argument) {
    static const char *const parameters[][2] = {{"model=", "produce-models"},
                                                {"unsat_core=", "produce-unsat-cores"},
                                                {"smtlib2_compliant=", "print-success"},
                                                {"smt.random_seed=", "seed"}};
    const char *value = after_prefix(argument, "timeout=");
    if (value)
        return set_milliseconds(parser, value);
    for (size_t i = 0; i < sizeof parameters / sizeof *parameters; i++)
        if ((value = after_prefix(argument, parameters[i][0])))
            return set_option(parser, parameters[i][1], value);
    return read_path(parser, argument);
}

bool read_arguments(struct request *request, euf_ldc *solver, struct streams *streams,
                    char **arguments) {
    struct parser parser = {request, solver, streams, arguments, false};
    bool is_valid = true;
    while (is_valid && *parser.rest && !is(*parser.rest, "--")) {
        const char *argument = *parser.rest++;
        is_valid = argument[0] == '-' && argument[1] ? read_option(&parser, argument)
                                                     : read_operand(&parser, argument);
    }
    while (is_valid && *parser.rest && *++parser.rest)
        is_valid = read_path(&parser, *parser.rest);
    return is_valid;
}
