/* The table of SAT back ends. */
#include "sat/builtin/builtin.h"
#include "sat/ipasir/cadical.h"

static const struct backend_row {
    const char *name;
    struct sat *(*start)(const struct context *context);
} backends[] = {
    {"auto", builtin_new},
    {"builtin", builtin_new},
    {"cadical", cadical_new},
};

struct sat *sat_new(const char *name, const struct context *context) {
    for (size_t i = 0; i < COUNT_OF(backends); i++)
        if (strcmp(backends[i].name, name) == 0)
            return backends[i].start(context);
    stop_with_fault(context->stop, "unknown SAT solver '%s'", name);
    return NULL;
}
