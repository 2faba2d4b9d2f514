/* The filter that turns CR and CRLF into LF, so that line numbers, and strings and symbols that
 * span lines, are those of the clean file. Once the first line has ended in LF it only hands on. */
#include "input/stream.h"

enum line_end {
    NOT_SEEN_YET,
    LINE_FEED,
    CARRIAGE_RETURN
};

struct line_ends {
    struct stream stream;
    enum line_end first;
    bool after_return; /* a CR is passed on at once, without waiting to see whether LF follows */
};

static enum line_end first_line_end(const uint8_t *text, size_t count) {
    const uint8_t *feed = memchr(text, '\n', count);
    if (memchr(text, '\r', feed ? (size_t)(feed - text) : count))
        return CARRIAGE_RETURN;
    return feed ? LINE_FEED : NOT_SEEN_YET;
}

static size_t rewrite(struct line_ends *self, uint8_t *text, size_t count) {
    size_t kept = 0;
    bool after_return = self->after_return;
    for (size_t i = 0; i < count; i++) {
        const uint8_t byte = text[i];
        if (byte != '\n' || !after_return)
            text[kept++] = byte == '\r' ? '\n' : byte;
        after_return = byte == '\r';
    }
    self->after_return = after_return;
    return kept;
}

static size_t unify(struct stream *stream, uint8_t *buffer, size_t capacity) {
    struct line_ends *self = (struct line_ends *)stream;
    for (size_t count; (count = stream_read(stream->below, buffer, capacity)) > 0;) {
        if (self->first == NOT_SEEN_YET)
            self->first = first_line_end(buffer, count);
        if (self->first == CARRIAGE_RETURN)
            count = rewrite(self, buffer, count);
        if (count)
            return count;
    }
    return 0;
}

void stream_unify_line_ends(struct stream **top) {
    if (first_line_end(stream_window(*top), stream_window_size(*top)) != LINE_FEED)
        *top = stream_new_filter(sizeof(struct line_ends), unify, *top);
}
