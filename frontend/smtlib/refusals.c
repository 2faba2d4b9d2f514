#include "smtlib/refusals.h"

struct foreign_theory {
    const char *name;
    const char *sorts, *functions; /* between spaces; one that ends in `~` is a prefix */
    const char *advice;
};

static const struct foreign_theory arithmetic = {
    "arithmetic", " Int Real ", " + - * / < <= > >= div mod abs to_real to_int is_int divisible ",
    "; --emit preprocesses such a script for another solver"};

static const struct foreign_theory bit_vectors = {
    "bit-vectors", " BitVec ",
    " bv~ concat extract repeat zero_extend sign_extend rotate_left rotate_right int2bv ", ""};

static const struct foreign_theory strings = {"strings", " String RegLan Seq ",
                                              " str.~ re.~ seq.~ ", ""};

static const struct foreign_theory *const theories[] = {
    &arithmetic,
    &bit_vectors,
    &strings,
    &(const struct foreign_theory){"arrays", " Array ", " select store const ", ""},
    &(const struct foreign_theory){"floating point",
                                   " FloatingPoint Float16 Float32 Float64 Float128 RoundingMode ",
                                   " fp fp.~ to_fp RNE RNA RTP RTN RTZ ", ""},
    &(const struct foreign_theory){"datatypes", " ", " match is ", ""},
    &(const struct foreign_theory){"quantified logic", " ", " forall exists lambda ", ""},
};

static bool is_listed(const char *list, const char *name) {
    for (const char *entry = list + 1; *entry; entry += strcspn(entry, " ") + 1) {
        const size_t length = strcspn(entry, " ~");
        if (strncmp(entry, name, length) == 0 && (entry[length] == '~' || !name[length]))
            return true;
    }
    return false;
}

static _Noreturn void refuse_theory(struct reader *reader, const char *text,
                                    const struct foreign_theory *theory) {
    reader->solver->met_other_theory = true;
    reader_fail(reader, NAME " belongs to %s, and only QF_UF can be solved%s", text, theory->name,
                theory->advice);
}

static void refuse_if_foreign(struct reader *reader, const char *name, bool is_sort) {
    for (size_t i = 0; i < COUNT_OF(theories); i++)
        if (is_listed(is_sort ? theories[i]->sorts : theories[i]->functions, name))
            refuse_theory(reader, name, theories[i]);
}

void refuse_sort(struct reader *reader, symbol_id name) {
    refuse_if_foreign(reader, signature_name(reader->signature, name), true);
    reader_fail(reader, "unknown sort " NAME, signature_name(reader->signature, name));
}

void refuse_function(struct reader *reader, symbol_id name) {
    refuse_if_foreign(reader, signature_name(reader->signature, name), false);
    reader_fail(reader, "unknown symbol " NAME, signature_name(reader->signature, name));
}

void refuse_token(struct reader *reader) {
    switch (reader->lexer.token) {
    case TOKEN_NUMERAL:
    case TOKEN_DECIMAL:
        refuse_theory(reader, lexer_value(&reader->lexer), &arithmetic);
    case TOKEN_BITS:
        refuse_theory(reader, lexer_value(&reader->lexer), &bit_vectors);
    case TOKEN_STRING:
        refuse_theory(reader, lexer_value(&reader->lexer), &strings);
    default:
        reader_expected(reader, "a term");
    }
}

void refuse_reserved(struct reader *reader) {
    if (reader->lexer.symbol != WORD_INDEXED)
        refuse_function(reader, reader->lexer.symbol);
    const char *name = signature_name(reader->signature, next_name(reader));
    refuse_if_foreign(reader, name, true);
    refuse_if_foreign(reader, name, false);
    reader->solver->met_other_theory = true;
    reader_fail(reader, NAME " is indexed, and QF_UF has no indexed symbols", name);
}
