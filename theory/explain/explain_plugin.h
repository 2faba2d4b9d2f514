/* Explanations whose paths a plug-in picks. The solver takes none of its edges on trust. */
#ifndef THEORY_EXPLAIN_EXPLAIN_PLUGIN_H
#define THEORY_EXPLAIN_EXPLAIN_PLUGIN_H

#include <euf_ldc/explain.h>

/* On failure it writes a reason that names the file, and returns NULL. */
const struct euf_ldc_heuristic *plugin_load(const char *path, char *error, size_t error_size);

#endif
