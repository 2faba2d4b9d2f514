/* The preprocessor: under the option `emit` a script is not solved but printed again, with some of
 * its functions expanded, for another solver.
 *
 * The choice of functions and the logic depend on all of a script, so commands are recorded, and
 * printed at `reset` or at the end. After an error nothing is printed: a script that lacks a
 * command would mean something else. */
#ifndef FRONTEND_EMIT_EMIT_H
#define FRONTEND_EMIT_EMIT_H

#include "smtlib/commands.h"

/* Reads and records the command that has just been named. The first call gives the script its
 * transcript. */
void emit_command(struct script *script, symbol_id command);

/* Prints the script's transcript. */
void emit_script(struct script *script);

/* Frees the transcript, and resets the solver, which must never solve with arithmetic in it. */
void emit_end(struct script *script);

#endif
