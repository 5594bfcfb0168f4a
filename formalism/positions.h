/* What an edge covers, as a bit string: positions of the input when parsing, parts of the logical
 * form when generating. A zeroed value is empty. */
#ifndef FORMALISM_POSITIONS_H
#define FORMALISM_POSITIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { POSITION_WORDS = 16, MOST_POSITIONS = 64 * POSITION_WORDS };

typedef struct {
    uint64_t words[POSITION_WORDS];
} Positions;

static inline void positions_add(Positions *positions, size_t position) {
    positions->words[position / 64] |= UINT64_C(1) << position % 64;
}

static inline void positions_remove(Positions *positions, size_t position) {
    positions->words[position / 64] &= ~(UINT64_C(1) << position % 64);
}

static inline bool positions_has(const Positions *positions, size_t position) {
    return positions->words[position / 64] >> position % 64 & 1;
}

static inline void positions_join(Positions *positions, const Positions *more) {
    for (size_t i = 0; i < POSITION_WORDS; i++)
        positions->words[i] |= more->words[i];
}

static inline bool positions_overlap(const Positions *a, const Positions *b) {
    uint64_t common = 0;
    for (size_t i = 0; i < POSITION_WORDS; i++)
        common |= a->words[i] & b->words[i];
    return common != 0;
}

static inline bool positions_include(const Positions *whole, const Positions *part) {
    uint64_t outside = 0;
    for (size_t i = 0; i < POSITION_WORDS; i++)
        outside |= part->words[i] & ~whole->words[i];
    return !outside;
}

static inline size_t positions_count(const Positions *positions) {
    size_t count = 0;
    for (size_t i = 0; i < POSITION_WORDS; i++)
        count += positions->words[i] ? (size_t)__builtin_popcountll(positions->words[i]) : 0;
    return count;
}

/* The first position at or after `from`, or MOST_POSITIONS. */
static inline size_t positions_next(const Positions *positions, size_t from) {
    for (; from < MOST_POSITIONS; from = (from / 64 + 1) * 64) {
        uint64_t rest = positions->words[from / 64] >> from % 64;
        if (rest)
            return from + (size_t)__builtin_ctzll(rest);
    }
    return MOST_POSITIONS;
}

/* The position after the last, or 0. */
static inline size_t positions_end(const Positions *positions) {
    for (size_t i = POSITION_WORDS; i--;)
        if (positions->words[i])
            return 64 * (i + 1) - (size_t)__builtin_clzll(positions->words[i]);
    return 0;
}

static inline void positions_subtract(Positions *positions, const Positions *part) {
    for (size_t i = 0; i < POSITION_WORDS; i++)
        positions->words[i] &= ~part->words[i];
}

static inline Positions positions_span(size_t start, size_t end) {
    Positions span = {0};
    for (size_t i = start; i < end; i++)
        positions_add(&span, i);
    return span;
}

#endif
