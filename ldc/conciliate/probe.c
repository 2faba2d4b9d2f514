#include "conciliate/probe.h"

#include "container/random.h"

enum {
    WIDEST_PROBED_PART = 16
};

/* The simplest premises: a Bool term is true, or two other terms are equal. */
struct move {
    uint32_t first, second;
};

static uint32_t list_moves(const struct shared_terms *shared, const struct terms *terms,
                           struct move *moves) {
    uint32_t count = 0;
    for (uint32_t second = 0; second < shared->list.count; second++) {
        const sort_id sort = term_sort(terms, shared->list.items[second]);
        if (sort == SORT_BOOL)
            moves[count++] = (struct move){second, second};
        for (uint32_t first = 0; first < second && sort != SORT_BOOL; first++)
            if (term_sort(terms, shared->list.items[first]) == sort)
                moves[count++] = (struct move){first, second};
    }
    return count;
}

static void make_move(word_array *arrangement, struct move move) {
    value_id *values = arrangement->items;
    values[move.second] = move.first == move.second ? true : values[move.first];
}

/* First each move alone, and then random sets of them. */
bool probe_arrangement(const struct shared_terms *shared, const struct terms *terms,
                       uint32_t number, uint64_t seed, word_array *arrangement) {
    if (shared->list.count > WIDEST_PROBED_PART)
        return false;
    struct move moves[WIDEST_PROBED_PART * WIDEST_PROBED_PART / 2];
    const uint32_t move_count = list_moves(shared, terms, moves);
    if (number >= move_count * move_count)
        return false;

    arrangement->count = 0;
    for (uint32_t i = 0; i < shared->list.count; i++)
        ARRAY_PUSH(*arrangement, term_is_bool(terms, shared->list.items[i]) ? false : i);
    if (number < move_count) {
        make_move(arrangement, moves[number]);
        return true;
    }
    struct random random = {random_mix(seed) + number};
    const uint32_t expected = 1 + random_below(&random, shared->list.count);
    for (uint32_t i = 0; i < move_count; i++)
        if (random_below(&random, move_count) < expected)
            make_move(arrangement, moves[i]);
    return true;
}
