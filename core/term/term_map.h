/* A word for each term, in a flat array that grows on demand. Zeroed, it is empty.
 * A term and its negation share one entry, and an entry starts as TERM_NONE. */
#ifndef CORE_TERM_TERM_MAP_H
#define CORE_TERM_TERM_MAP_H

#include "term/terms.h"

typedef word_array term_map;

static inline uint32_t term_map_get(const term_map *map, term_id term) {
    return term_index(term) < map->count ? map->items[term_index(term)] : TERM_NONE;
}

static inline void term_map_set(term_map *map, term_id term, uint32_t value) {
    const uint32_t index = term_index(term);
    if (index >= map->count)
        ARRAY_EXTEND(*map, (size_t)index + index / 4 + 1, 0xff);
    map->items[index] = value;
}

#endif
