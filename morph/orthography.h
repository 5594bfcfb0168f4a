/* How a language is written, from the grammar's tables. Immutable. docs/grammar.md describes each
 * table. */
#ifndef MORPH_ORTHOGRAPHY_H
#define MORPH_ORTHOGRAPHY_H

#include "lexicon/paradigms.h"

/* The classes that a token may belong to because of its shape alone. */
typedef struct {
    const char *shapes;
    enum { GUESS_UNKNOWN, GUESS_KNOWN, GUESS_UNLISTED, GUESS_ALWAYS } when;
    const WordClass *word_class; /* NULL if the parser is to pass over the token */
    const char *types;
    float cost;
} Guess;

/* A kind of repair. The ranker's log odds against one, times `weight`, add to its cost. */
typedef struct {
    const char *name;
    float cost, weight;
    float margin;   /* by which the evidence for it must beat its cost */
    float discount; /* off its cost, in a sentence that surely has an error */
} RepairKind;

/* What every row of the tables of repairs has. */
typedef struct {
    const RepairKind *kind;
    size_t label; /* what the ranker knows the repair by: an index into Orthography.labels */
    float cost;
} Repair;

/* A word written in one of the `written` inflections may stand for any of those `meant`. */
typedef struct {
    Repair repair;
    const WordClass *word_class;
    SlotSet written, meant;
    bool singly;   /* what those have in common admits too much, so each gets an edge of its own */
    bool governed; /* only straight after another word */
} Relaxation;

/* Words that are written in place of others. Both sides are tokens separated by spaces. */
typedef struct {
    Repair repair;
    const char *written, *meant;
    const WordClass *word_class; /* the only one that the meant word may have, or NULL */
} Confusion;

typedef Array(Confusion) Confusions;

/* A word that may be surplus before a word in one of some inflections. */
typedef struct {
    Repair repair;
    const char *word, *inflections;
    const char *meant; /* the inflection that the word after it takes instead, or "" */
} Surplus;

/* A word that may be missing before a token, or a mark that may be missing after one. */
typedef struct {
    Repair repair;
    const char *word;
    const Instance *mark; /* NULL for a word */
} Missing;

/* A word that another calls for after it. */
typedef struct {
    const char *kind, *word;
    float cost;
} Expected;

/* After one of some phrases and then `word`, a word in a `written` inflection may be `meant`. */
typedef struct {
    const char *kind, *word, *written, *meant;
    Array(Strings) phrases;
    bool drops_word;
    float cost;
} Government;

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
    Array(Missing) missing;
    Array(Government) governments;
    Map kinds;      /* by name */
    Map selections; /* a word that selects the next, to Confusions for that next word */
    Map expected;   /* by the word that calls */
    Strings labels; /* the first says that a token needs no repair */
    Map confusions; /* the first token written, to Confusions */
    Rows onsets, onset_variants, ending_variants, harmony, stand_ins;
    float capital_cost;    /* of reading a word inside a sentence as if it had no capital */
    float advice_limit;    /* a repair with longer odds against it is not tried */
    float insertion_limit; /* the same for a missing word; twice that for a mark */
    const char *terminators, *attach_left, *attach_right;
    const char *possessive, *owners; /* the clitic, and the lexical types that it is tried on */
    const char *capital_classes;     /* whose words are written with a capital, though no names */
} Orthography;

const Orthography *orthography_new(Arena *arena, const Grammar *grammar,
                                   const Paradigms *paradigms);

/* The form of a lemma that suits the sound that the word `next` starts with, as "an" for "a". NULL
 * if it has no such forms, or if the sound is in doubt. */
const char *orthography_variant(Arena *arena, const Orthography *orthography, const char *lemma,
                                const char *next);

/* A numeric setting, or `otherwise`. */
float setting_number(const Grammar *grammar, const char *name, float otherwise);

#endif
