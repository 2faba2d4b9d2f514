/* Follows a transcript's assertion stack, to tell which applications are on it together. Only those
 * need constraints between them, so a thousand small scopes cost a thousand small expansions. */
#ifndef FRONTEND_EMIT_SCOPES_H
#define FRONTEND_EMIT_SCOPES_H

#include "emit/transcript.h"

/* An application that needs a constraint with each one before `place` in its function's list. */
struct arrival {
    symbol_index symbol;
    uint32_t place;
};

struct push {
    uint32_t levels, visited;
};

/* Start it as {.transcript = ...}. */
struct live_applications {
    const struct transcript *transcript;
    struct walk walk;
    ARRAY(struct push) pushes;
    ARRAY(term_array) by_symbol;    /* those of each expanded function, oldest first */
    ARRAY(struct arrival) arrivals; /* with the latest entry */
};

/* The terms of get-value arrive with the check before it, as nothing may be asserted after. */
void live_follow(struct live_applications *live, const struct entry *entry);
void live_free(struct live_applications *live);

#endif
