/* A Bloom filter over byte strings: it never misses one that was added, and wrongly admits about
 * one in a thousand of the others. Each string's bits lie in one word, so a test is one read. */
#ifndef BASE_FILTER_H
#define BASE_FILTER_H

#include "base/map.h"

typedef struct {
    uint64_t *words;
    size_t count;
} Filter;

static inline Filter filter_new(Arena *arena, size_t strings) {
    size_t count = strings / 2 + 1;
    return (Filter){arena_array(arena, uint64_t, count), count};
}

static inline uint64_t *filter_word(const Filter *filter, uint64_t hash) {
    return &filter->words[(hash >> 32) * filter->count >> 32];
}

static inline uint64_t filter_bits(uint64_t hash) {
    uint64_t bits = 0;
    for (int shift = 0; shift < 30; shift += 6)
        bits |= UINT64_C(1) << (hash >> shift & 63);
    return bits;
}

static inline void filter_add(Filter *filter, uint64_t hash) {
    *filter_word(filter, hash) |= filter_bits(hash);
}

static inline bool filter_admits(const Filter *filter, uint64_t hash) {
    uint64_t bits = filter_bits(hash);
    return (*filter_word(filter, hash) & bits) == bits;
}

#endif
