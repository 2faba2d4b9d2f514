#include "run/context.h"

#include "container/memory.h"

#include <stdarg.h>
#include <stdio.h>

void context_log(const struct context *context, const char *format, ...) {
    if (!context->logger.write)
        return;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        return;
    char *line = memory_allocate((size_t)length + 1, 1);
    va_start(arguments, format);
    (void)vsnprintf(line, (size_t)length + 1, format, arguments);
    va_end(arguments);
    context->logger.write(context->logger.state, line);
    free(line);
}
