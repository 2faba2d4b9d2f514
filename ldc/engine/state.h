/* The inside of the engine, shared by the files of this folder. */
#ifndef LDC_ENGINE_STATE_H
#define LDC_ENGINE_STATE_H

#include "ackermann/expansion.h"
#include "engine/assertions.h"
#include "engine/engine.h"

struct engine {
    struct terms *terms;
    const struct context *context;
    struct transport *transport;
    struct assertions assertions;
    bool has_checked;

    /* Of the last check. */
    term_array assumptions, simplified_assumptions, whole;
    struct expansion expansion;
    bool answered_by_worker, has_model, has_core;
    struct model model;
    term_array core;
};

/* solve.c */
enum answer engine_ask_worker(struct engine *engine, uint64_t conflict_budget);
enum answer engine_solve(struct engine *engine);

#endif
