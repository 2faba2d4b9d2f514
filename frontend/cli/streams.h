/* The program's standard output and standard error. */
#ifndef FRONTEND_CLI_STREAMS_H
#define FRONTEND_CLI_STREAMS_H

#include "euf_ldc/euf_ldc.h"

struct streams {
    int output; /* the descriptor that leads to standard output */
};

/* A library that is loaded may print. This moves standard output out of its reach. */
void streams_shield_output(struct streams *streams);

/* A euf_ldc_writer, for a `struct streams`. */
bool streams_write(void *streams, euf_ldc_stream stream, const char *text, size_t length);

#endif
