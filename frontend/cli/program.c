#include "cli/program.h"

#include "cli/arguments.h"
#include "cli/help.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    STATUS_OK,
    STATUS_ERROR,
    STATUS_USAGE
};

/* A signal handler takes no argument. */
static _Atomic(euf_ldc *) interruptible;

/* SIGINT ends a check. With none running, it ends the program as usual. */
static void handle_interrupt(int number) {
    if (euf_ldc_interrupt(atomic_load(&interruptible)))
        return;
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A closed pipe and a file that may not grow then show as failed writes. */
static void take_signals(euf_ldc *solver) {
    atomic_store(&interruptible, solver);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = handle_interrupt, .sa_flags = SA_RESTART},
              NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static void print_statistics(euf_ldc *solver) {
    const char *format = euf_ldc_get_option(solver, "stats");
    if (!format || strcmp(format, "off") == 0)
        return;
    const char *text = euf_ldc_statistics(
        solver, strcmp(format, "json") == 0 ? EUF_LDC_FORMAT_JSON : EUF_LDC_FORMAT_TEXT);
    if (text)
        (void)fputs(text, stderr);
}

static int solve(euf_ldc *solver, const char *path) {
    take_signals(solver);
    const euf_ldc_status status = euf_ldc_run_file(solver, path);
    atomic_store(&interruptible, NULL);
    if (status != EUF_LDC_OK && status != EUF_LDC_ERROR_INPUT)
        (void)fprintf(stderr, "euf-ldc: %s\n", euf_ldc_error(solver));
    print_statistics(solver);
    if (status != EUF_LDC_OK)
        return STATUS_ERROR;
    return euf_ldc_ran_dimacs(solver) ? (int)euf_ldc_last_answer(solver) : STATUS_OK;
}

static int carry_out(struct request request, euf_ldc *solver, int output) {
    switch (request.action) {
    case ACTION_HELP:
        return print_help(output) ? STATUS_OK : STATUS_ERROR;
    case ACTION_VERSION:
        return print_version(output, solver) ? STATUS_OK : STATUS_ERROR;
    case ACTION_CHECK_SAT_SOLVER:
        return euf_ldc_check_sat_solver(solver) == EUF_LDC_OK ? STATUS_OK : STATUS_ERROR;
    case ACTION_SOLVE:
        break;
    }
    return solve(solver, request.path);
}

int run_program(euf_ldc *solver, int argc, char **argv) {
    if (!solver) {
        (void)fputs("euf-ldc: out of memory\n", stderr);
        return STATUS_ERROR;
    }
    struct streams streams = {STDOUT_FILENO};
    struct request request = {ACTION_SOLVE, NULL};
    euf_ldc_set_writer(solver, streams_write, &streams);
    const int status = read_arguments(&request, solver, &streams, argv + (argc > 0))
                           ? carry_out(request, solver, streams.output)
                           : STATUS_USAGE;
    euf_ldc_set_writer(solver, NULL, NULL);
    return status;
}
