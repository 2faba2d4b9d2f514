/* Seeded pseudo-random numbers (SplitMix64), the same on every platform. Any state is a seed. */
#ifndef CORE_CONTAINER_RANDOM_H
#define CORE_CONTAINER_RANDOM_H

#include <stdint.h>

struct random {
    uint64_t state;
};

static inline uint64_t random_mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_next(struct random *random) {
    return random_mix(random->state += 0x9e3779b97f4a7c15U);
}

static inline uint32_t random_below(struct random *random, uint32_t bound) {
    return (uint32_t)(((random_next(random) >> 32) * bound) >> 32);
}

#endif
