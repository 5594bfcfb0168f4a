/* How a language is written, from the grammar's tables. Immutable. docs/grammar.md describes each
 * table. */
#ifndef MORPH_ORTHOGRAPHY_H
#define MORPH_ORTHOGRAPHY_H

#include "lexicon/paradigms.h"

/* The classes that a token may belong to because of its shape alone. */
typedef struct {
    const char *shapes;
    bool always;                 /* even if the lexicon knows the token */
    const WordClass *word_class; /* NULL if the parser is to pass over the token */
    const char *types;
    float cost;
} Guess;

/* A word written in one of the `written` inflections may stand for any of those `meant`. */
typedef struct {
    const char *kind;
    const WordClass *word_class;
    SlotSet written, meant;
    float cost;
} Relaxation;

/* Words that are written in place of others. Both sides are tokens separated by spaces. */
typedef struct {
    const char *kind, *written, *meant;
    float cost;
} Confusion;

typedef Array(Confusion) Confusions;

/* A word that may be surplus before a word in one of some inflections. */
typedef struct {
    const char *kind, *word, *inflections;
    float cost;
} Surplus;

typedef struct {
    const Grammar *grammar;
    Map abbreviations; /* in lower case, with the full stop; the value is NULL if it may end a
                          sentence */
    Strings clitics;
    Map marks; /* a token to the instance that it imposes on the word before it */
    const Instance *no_mark;
    Array(Guess) guesses;
    Array(Relaxation) relaxations;
    Array(Surplus) surplus;
    Map confusions; /* the first token written, to Confusions */
    Rows onsets, onset_variants, ending_variants;
    const char *terminators, *attach_left, *attach_right;
} Orthography;

const Orthography *orthography_new(Arena *arena, const Grammar *grammar, const Paradigms *paradigms);

/* A numeric setting, or `otherwise`. */
float setting_number(const Grammar *grammar, const char *name, float otherwise);

#endif
