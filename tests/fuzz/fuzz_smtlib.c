/* The SMT-LIB reader and all that a script can reach. Each text is solved, with every answer
 * checked, and preprocessed; what the preprocessor prints must read back without an error. */
#include "fuzz.h"

#include "container/array.h"
#include "euf_ldc/euf_ldc.h"
#include "input/input.h"

enum {
    LONGEST_TEXT = 1 << 16
};

/* A script must not name a file to write or a library to load, nor lift the limits set below. */
static const char *const unsafe_words[] = {
#define SECTION(...)
#define FLAG(...)
#define NUMBER(...)
#define COUNT(field, name, ...) ":" name,
#define REAL(...)
#define CHOICE(...)
#define SWITCH(...)
#define TEXT(field, name, ...) ":" name,
#include "options/table.def"
    "-channel", ":timeout", ":tlimit", "-limit"};

static bool contains(const void *text, size_t length, const char *word) {
    return length > 0 && memmem(text, length, word, strlen(word));
}

static bool is_safe(const char *text, size_t length) {
    for (size_t i = 0; i < COUNT_OF(unsafe_words); i++)
        if (contains(text, length, unsafe_words[i]))
            return false;
    return true;
}

static bool collect(void *state, euf_ldc_stream stream, const char *text, size_t length) {
    if (stream == EUF_LDC_STDOUT)
        ARRAY_APPEND(*(byte_array *)state, text, length);
    return true;
}

/* Solves the text, or preprocesses it in the mode `emit`. */
static euf_ldc_status run(const void *text, size_t length, const char *emit, byte_array *output) {
    static const char *const options[][2] = {
        {"threads", "1"}, {"timeout", "0.2"}, {"check", "true"}, {"ackermann-limit", "2000"}};
    euf_ldc *solver = euf_ldc_new();
    for (size_t i = 0; i < COUNT_OF(options); i++)
        REQUIRE(euf_ldc_set_option(solver, options[i][0], options[i][1]) == EUF_LDC_OK);
    if (emit) {
        REQUIRE(euf_ldc_set_option(solver, "emit", "true") == EUF_LDC_OK);
        REQUIRE(euf_ldc_set_option(solver, "ackermann", emit) == EUF_LDC_OK);
    }
    euf_ldc_set_writer(solver, collect, output);
    const euf_ldc_status status = euf_ldc_run_text(solver, text, length);
    REQUIRE(status == EUF_LDC_OK || status == EUF_LDC_ERROR_INPUT);
    euf_ldc_free(solver);
    return status;
}

/* `text` is what the bytes decode to. An error response may quote it. */
static void exercise(const uint8_t *bytes, size_t size, const char *text, size_t length) {
    byte_array output = {0}, emitted = {0};
    run(bytes, size, NULL, &output);
    REQUIRE(!contains(output.items, output.count, "self-check") ||
            contains(text, length, "self-check"));
    if (run(bytes, size, size % 2 ? "all" : "partial", &emitted) == EUF_LDC_OK && emitted.count)
        REQUIRE(run(emitted.items, emitted.count, "none", &output) == EUF_LDC_OK);
    ARRAY_FREE(output);
    ARRAY_FREE(emitted);
}

/* The test for safety sees the text as the reader will, after any decoding. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char text[LONGEST_TEXT];
    struct input *input = input_open_memory(bytes, size);
    size_t length = 0;
    for (size_t count = 1; count && length < sizeof text; length += count)
        count = input_read(input, text + length, sizeof text - length);
    input_close(input);
    if (size > 0 && length < sizeof text && is_safe(text, length))
        exercise(bytes, size, text, length);
    return 0;
}
