/* The filter that turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark.
 *
 * Latin-1 needs no filter. Both input languages are ASCII outside comments, strings and quoted
 * symbols, and there any byte stands for itself. */
#include "input/stream.h"

#include <errno.h>
#include <iconv.h>

struct decoder {
    struct stream stream;
    const char *encoding;
    iconv_t converter;
    char text[1 << 14]; /* a reader's buffer may be too short for one character */
    size_t start, end;
};

static const struct mark {
    const char *bytes;
    size_t length;
    const char *encoding; /* NULL for UTF-8 */
} marks[] = {
    {"\xef\xbb\xbf", 3, NULL},   {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"}, {"\xfe\xff", 2, "UTF-16BE"},
};

static bool convert_more(struct decoder *self) {
    struct stream *below = self->stream.below;
    for (size_t held = 0; stream_peek(below, held) != STREAM_END;) {
        char *from = (char *)stream_window(below), *to = self->text;
        size_t room = sizeof self->text;
        held = stream_window_size(below);
        const bool invalid =
            iconv(self->converter, &from, &held, &to, &room) == (size_t)-1 && errno == EILSEQ;
        stream_skip(below, stream_window_size(below) - held);
        self->start = 0;
        self->end = to - self->text;
        if (self->end)
            return true;
        if (invalid) {
            stream_fail(below, "the text starts as %s and goes on as something else",
                        self->encoding);
            return false;
        }
    }
    if (stream_window_size(below))
        stream_fail(below, "the %s text is truncated inside a character", self->encoding);
    return false;
}

static size_t decode(struct stream *stream, uint8_t *buffer, size_t capacity) {
    struct decoder *self = (struct decoder *)stream;
    if (self->start == self->end && !convert_more(self))
        return 0;
    const size_t count = self->end - self->start < capacity ? self->end - self->start : capacity;
    memcpy(buffer, self->text + self->start, count);
    self->start += count;
    return count;
}

static void release(struct stream *stream) {
    iconv_close(((struct decoder *)stream)->converter);
}

static bool is_ascii_text(int byte) {
    return (byte >= ' ' && byte <= '~') || byte == '\t' || byte == '\n' || byte == '\r';
}

/* Whether the first two characters are ASCII in UTF-16, with the low byte at this offset. */
static bool starts_as_utf16(struct stream *stream, size_t low) {
    return stream_peek(stream, 1 - low) == 0 && is_ascii_text(stream_peek(stream, low)) &&
           stream_peek(stream, 3 - low) == 0 && is_ascii_text(stream_peek(stream, 2 + low));
}

/* Skips the mark, if there is one. NULL stands for any encoding that extends ASCII. */
static const char *read_encoding(struct stream *stream) {
    for (const struct mark *mark = marks; mark != marks + COUNT_OF(marks); mark++) {
        if (stream_matches(stream, 0, mark->bytes, mark->length)) {
            stream_skip(stream, mark->length);
            return mark->encoding;
        }
    }
    if (starts_as_utf16(stream, 0))
        return "UTF-16LE";
    return starts_as_utf16(stream, 1) ? "UTF-16BE" : NULL;
}

void stream_decode(struct stream **top) {
    const char *encoding = read_encoding(*top);
    if (!encoding)
        return;
    struct decoder *self = stream_new_filter(sizeof *self, decode, *top);
    *top = &self->stream;
    self->encoding = encoding;
    self->converter = iconv_open("UTF-8", encoding);
    if (self->converter != (iconv_t)-1) {
        self->stream.release = release;
        return;
    }
    stream_fail(*top, "this system's iconv cannot read %s: save the file as UTF-8", encoding);
    self->stream.ended = true;
}
