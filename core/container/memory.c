#include "container/memory.h"

#include <setjmp.h>
#include <stdint.h>

static _Thread_local jmp_buf *innermost_guard;

void *memory_allocate(size_t count, size_t item_size) {
    void *block = calloc(count ? count : 1, item_size);
    if (!block)
        memory_exhausted();
    return block;
}

void *memory_resize(void *block, size_t count, size_t item_size) {
    if (count > SIZE_MAX / item_size)
        memory_exhausted();
    void *resized = realloc(block, count ? count * item_size : 1);
    if (!resized)
        memory_exhausted();
    return resized;
}

bool memory_guarded(void (*task)(void *), void *argument) {
    jmp_buf guard;
    jmp_buf *const outer = innermost_guard;
    if (setjmp(guard)) {
        innermost_guard = outer;
        return false;
    }
    innermost_guard = &guard;
    task(argument);
    innermost_guard = outer;
    return true;
}

void memory_exhausted(void) {
    if (!innermost_guard)
        abort(); /* An entry point lacks its guard. */
    longjmp(*innermost_guard, 1);
}
