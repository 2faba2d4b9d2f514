/* Runs a script: reads each command, carries it out, and responds. */
#ifndef FRONTEND_SMTLIB_SCRIPT_H
#define FRONTEND_SMTLIB_SCRIPT_H

#include "input/input.h"
#include "solver/solver.h"

/* `name` is the input's name in messages. If a command got an error response, the status says so,
 * and the solver's failure holds the first of them. */
euf_ldc_status script_run(euf_ldc *solver, struct input *input, const char *name);

/* Gives the error response for a message. */
void script_respond_error(euf_ldc *solver, const char *message);

/* Reads an input that is one term. */
term_id script_read_term(euf_ldc *solver, struct input *input);

#endif
