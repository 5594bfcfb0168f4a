/* Seeded randomness, and errors put into training sentences. A tree keeps the tags of the words
 * that were meant, so the network learns to see through the errors that the grammar can repair. */
#ifndef TRAINER_NOISE_H
#define TRAINER_NOISE_H

#include "trainer/treebank.h"

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U; /* SplitMix64 */
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

/* From 0 up to, but not including, 1. */
static inline float random_fraction(Random *random) {
    return (float)(random_next(random) >> 40) / (float)(1 << 24);
}

/* A copy of the tree with at most one error, of a kind that the grammar's tables "relaxations" and
 * "confusions" describe. The cheaper the repair, the likelier the error. */
Tree tree_corrupt(Arena *arena, const Morph *morph, const Tree *tree, Random *random);

#endif
