/* Finds the functions of an IPASIR solver that the user brings. */
#ifndef CORE_SAT_IPASIR_LIBRARY_H
#define CORE_SAT_IPASIR_LIBRARY_H

#include "sat/ipasir/functions.h"

/* The name of the library that the build option EUF_LDC_IPASIR_LIBRARY links in. */
#define LINKED_LIBRARY "linked"

/* Takes a shared library's path, or LINKED_LIBRARY. On failure it writes a reason that names the
 * missing file or symbol. */
bool ipasir_load(struct ipasir *functions, const char *name, char *error, size_t error_size);

#endif
