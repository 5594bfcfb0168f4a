/* The generating direction of the head-driven search. A goal is a node of the logical form. Its
 * pivots are the words, and the non-chain rules, that say its concept; its markers are the function
 * words that say some of its attributes, or nothing. Private to the generator. */
#ifndef GENERATOR_REALISER_H
#define GENERATOR_REALISER_H

#include "formalism/joiner.h"
#include "formalism/search.h"
#include "generator/generator.h"
#include "generator/plan.h"

typedef struct {
    HeadSearch search; /* first, so that the direction's functions can get back to the rest */
    Generator *generator;
    Plan plan;
    Goal *goals;     /* for each node */
    Proofs *markers; /* for each node */
    Map pairings;    /* a cache for realiser.c */
} Realiser;

extern const Direction generating;

/* The factor by which one more word shifts the hash of those before it. */
enum { YIELD_BASE = 1000003 };

static inline uint64_t word_hash(const LexicalItem *item) {
    const void *identity[] = {item->lexeme, item->origin};
    return hash_bytes(identity, sizeof identity);
}

static inline uint64_t fact_bit(FeatureId role, const char *value) {
    return UINT64_C(1) << (hash_bytes(value, strlen(value)) + role) % 64;
}

/* Offers the lexical pivots of a goal, and collects its markers. */
void realiser_predict_words(Realiser *realiser, Goal *goal);

/* Whether the lexicon or a guess has any word for a node's concept. */
bool realiser_knows_concept(Realiser *realiser, const Node *node);

/* Fails with the reason why the search found no sentence. */
_Noreturn void realiser_explain(Realiser *realiser);

#endif
