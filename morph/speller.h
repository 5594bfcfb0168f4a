/* Spelling candidates. Near edits are tried against the lexicon's spellings first. Hunspell takes
 * tens of milliseconds to load and as long again for each word, so it is loaded on first need and
 * asked only when no near edit is a word. Answers are cached. A Speller belongs to one thread. */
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

/* Candidates for a word in lower case that no dictionary has. */
const Candidates *speller_suggest(Speller *speller, const char *word);

#endif
