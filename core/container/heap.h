/* The priority queue: a binary heap of small integers, highest score first. Zeroed, it is empty.
 *
 * An element keeps its score while it is out of the heap. Scores start at 0. */
#ifndef CORE_CONTAINER_HEAP_H
#define CORE_CONTAINER_HEAP_H

#include "container/array.h"

#define HEAP_ABSENT UINT32_MAX

struct heap {
    word_array order;
    word_array positions; /* by element: its place in `order`, or HEAP_ABSENT */
    ARRAY(double) scores; /* by element */
};

/* Makes room for the elements below `count`. */
void heap_reserve(struct heap *heap, uint32_t count);

static inline bool heap_contains(const struct heap *heap, uint32_t element) {
    return heap->positions.items[element] != HEAP_ABSENT;
}

static inline bool heap_is_empty(const struct heap *heap) {
    return heap->order.count == 0;
}

static inline double heap_score(const struct heap *heap, uint32_t element) {
    return heap->scores.items[element];
}

/* Adds an element that is not in the heap. */
void heap_push(struct heap *heap, uint32_t element);

uint32_t heap_pop(struct heap *heap);
void heap_set_score(struct heap *heap, uint32_t element, double score);
void heap_clear(struct heap *heap);
void heap_free(struct heap *heap);

#endif
