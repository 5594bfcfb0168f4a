/* Spelling candidates. One or two likely slips are tried against the lexicon's spellings. What
 * lies farther, or is a compound that no list has, takes Hunspell tens of milliseconds to find,
 * so that is loaded and asked only on request. Answers are cached. A
 * Speller belongs to one thread. */
#ifndef MORPH_SPELLER_H
#define MORPH_SPELLER_H

#include "lexicon/lexicon.h"

typedef struct {
    const char *word;
    float cost; /* of the slips that would turn it into what was written */
} Candidate;

typedef Array(Candidate) Candidates;

typedef struct Speller Speller;

Speller *speller_new(Arena *arena, Lexicon *lexicon);

/* From now on, candidates are spelled as in this variant, which may be NO_VARIANT. */
void speller_follow(Speller *speller, int variant);
bool speller_follows_variant(const Speller *speller);

/* Candidates for a word in lower case that no dictionary has; with `far`, those of
 * Hunspell if there are no near ones. */
const Candidates *speller_suggest(Speller *speller, const char *word, bool far);

#endif
