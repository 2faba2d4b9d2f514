#include "input/stream.h"

#include <stdarg.h>
#include <stdio.h>

/* Enough for the start of most files, and little to copy. */
enum {
    FIRST_CHUNK = 1024
};

void *stream_new_source(size_t size, stream_fill *fill, char *error) {
    struct stream *stream = memory_allocate(1, size);
    *stream = (struct stream){.fill = fill, .error = error, .chunk = FIRST_CHUNK};
    return stream;
}

void *stream_new_filter(size_t size, stream_fill *fill, struct stream *below) {
    struct stream *stream = stream_new_source(size, fill, below->error);
    stream->below = below;
    below->chunk = 1 << 16;
    return stream;
}

void stream_free(struct stream *stream) {
    while (stream) {
        struct stream *below = stream->below;
        if (stream->release)
            stream->release(stream);
        ARRAY_FREE(stream->ahead);
        free(stream);
        stream = below;
    }
}

/* A terminal can be read again after its end, so the end is remembered. */
static size_t produce(struct stream *stream, uint8_t *buffer, size_t capacity) {
    const size_t count = stream->ended ? 0 : stream->fill(stream, buffer, capacity);
    stream->ended = count == 0;
    return count;
}

size_t stream_read(struct stream *stream, uint8_t *buffer, size_t capacity) {
    assert(capacity > 0);
    size_t count = stream_window_size(stream);
    if (count == 0)
        return produce(stream, buffer, capacity);
    if (count > capacity)
        count = capacity;
    memcpy(buffer, stream_window(stream), count);
    stream_skip(stream, count);
    return count;
}

static bool widen_window(struct stream *stream) {
    byte_array *ahead = &stream->ahead;
    if (stream->consumed) {
        memmove(ahead->items, stream_window(stream), stream_window_size(stream));
        ahead->count -= stream->consumed;
        stream->consumed = 0;
    }
    ARRAY_RESERVE(*ahead, ahead->count + stream->chunk);
    const size_t count = produce(stream, ahead->items + ahead->count, stream->chunk);
    ahead->count += (uint32_t)count;
    return count > 0;
}

int stream_peek(struct stream *stream, size_t offset) {
    while (offset >= stream_window_size(stream))
        if (!widen_window(stream))
            return STREAM_END;
    return stream_window(stream)[offset];
}

bool stream_matches(struct stream *stream, size_t offset, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (stream_peek(stream, offset + i) != (uint8_t)bytes[i])
            return false;
    return true;
}

void stream_fail(struct stream *stream, const char *format, ...) {
    if (stream->error[0])
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(stream->error, STREAM_ERROR_SIZE, format, arguments);
    va_end(arguments);
}
