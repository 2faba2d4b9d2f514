/* The built-in SAT solver: a compact CDCL core with every optional capability. */
#ifndef CORE_SAT_BUILTIN_BUILTIN_H
#define CORE_SAT_BUILTIN_BUILTIN_H

#include "sat/sat.h"

struct sat *builtin_new(const struct context *context);

#endif
