#include "container/heap.h"

static void put(struct heap *heap, uint32_t position, uint32_t element) {
    heap->order.items[position] = element;
    heap->positions.items[element] = position;
}

static void sift_up(struct heap *heap, uint32_t position, uint32_t element) {
    const double score = heap_score(heap, element);
    while (position > 0) {
        uint32_t parent = heap->order.items[(position - 1) / 2];
        if (heap_score(heap, parent) >= score)
            break;
        put(heap, position, parent);
        position = (position - 1) / 2;
    }
    put(heap, position, element);
}

static void sift_down(struct heap *heap, uint32_t position, uint32_t element) {
    const uint32_t *order = heap->order.items;
    const uint32_t count = heap->order.count;
    const double score = heap_score(heap, element);
    for (uint32_t child; (child = 2 * position + 1) < count; position = child) {
        if (child + 1 < count)
            child += heap_score(heap, order[child + 1]) > heap_score(heap, order[child]);
        if (heap_score(heap, order[child]) <= score)
            break;
        put(heap, position, order[child]);
    }
    put(heap, position, element);
}

void heap_reserve(struct heap *heap, uint32_t count) {
    ARRAY_EXTEND(heap->scores, count, 0);
    ARRAY_EXTEND(heap->positions, count, 0xff);
    ARRAY_RESERVE(heap->order, count);
}

void heap_push(struct heap *heap, uint32_t element) {
    assert(!heap_contains(heap, element));
    sift_up(heap, heap->order.count++, element);
}

uint32_t heap_pop(struct heap *heap) {
    uint32_t top = heap->order.items[0];
    uint32_t last = ARRAY_POP(heap->order);
    if (last != top)
        sift_down(heap, 0, last);
    heap->positions.items[top] = HEAP_ABSENT;
    return top;
}

void heap_set_score(struct heap *heap, uint32_t element, double score) {
    bool rises = score > heap_score(heap, element);
    heap->scores.items[element] = score;
    if (!heap_contains(heap, element))
        return;
    if (rises)
        sift_up(heap, heap->positions.items[element], element);
    else
        sift_down(heap, heap->positions.items[element], element);
}

void heap_clear(struct heap *heap) {
    while (!heap_is_empty(heap))
        heap->positions.items[ARRAY_POP(heap->order)] = HEAP_ABSENT;
}

void heap_free(struct heap *heap) {
    ARRAY_FREE(heap->order);
    ARRAY_FREE(heap->positions);
    ARRAY_FREE(heap->scores);
}
