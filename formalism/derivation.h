/* Derivation trees, as the parser and the generator both leave them, and their replay: unifying
 * all of a tree's signs in one heap, semantics included. That instantiates each word's sign with
 * everything that its context demands. */
#ifndef FORMALISM_DERIVATION_H
#define FORMALISM_DERIVATION_H

#include "formalism/categories.h"

typedef struct Derivation Derivation;
struct Derivation {
    const Rule *rule;               /* NULL for a word */
    const Derivation *daughters[2]; /* NULL past the rule's arity */
    const void *word;               /* whatever the lexicon's user knows the word by */
    const Instance *mark;           /* the punctuation written after a word, or NULL if open */
    Term sign;                      /* of the word, or of the rule */
    Category *category;
    TypeId link;
};

typedef struct {
    const Derivation *derivation;
    uint32_t sign; /* its place in the heap */
} Step;

typedef Array(Step) Steps;

typedef struct {
    Heap *heap;
    Steps steps; /* mothers before their daughters */
    Steps words; /* in the order of the sentence */
} Replay;

/* Clears the heap and rebuilds the derivation in it, under a root condition unless that is NULL.
 * Returns false if its semantics does not unify. */
bool derivation_replay(Arena *arena, Heap *heap, const Derivation *derivation, const Instance *root,
                       Replay *replay);

/* The word that heads a phrase in its dependency tree. */
const Derivation *derivation_head(const Grammar *grammar, const Derivation *derivation);

#endif
