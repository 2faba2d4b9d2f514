/* The program euf-ldc, apart from its `main`. It is a client of the public C API alone. */
#ifndef FRONTEND_CLI_PROGRAM_H
#define FRONTEND_CLI_PROGRAM_H

#include "euf_ldc/euf_ldc.h"

/* Carries out a command line on a new solver, or on NULL if there was no memory for one, and
 * returns the exit status. It takes over SIGINT, SIGPIPE and standard output. The caller frees the
 * solver. */
int run_program(euf_ldc *solver, int argc, char **argv);

#endif
