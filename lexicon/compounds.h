/* Words that inflect as their last part does, by the grammar's table "compounds". A cut `at` is the
 * byte at which the last part starts. Private to the lexicon. */
#ifndef LEXICON_COMPOUNDS_H
#define LEXICON_COMPOUNDS_H

#include "lexicon/lexicon.h"

enum { SHORTEST_PART = 3, LONGEST_PARTICLE = 16, LONGEST_COMPOUND = 80 }; /* bytes */

/* Reads what the other functions need. */
void compounds_prepare(Lexicon *lexicon);

/* The number of the particle that a word starts with, up to the cut; or 0. */
uint16_t compound_particle(const Lexicon *lexicon, const char *word, size_t at);

/* Whether the text is likely to be a lemma or a spelling. */
bool compound_is_word(const Lexicon *lexicon, const char *text);

/* Whether the word, up to the cut, ends in a hyphen or is made of words and linking letters. */
bool compound_may_start(Lexicon *lexicon, const char *word, size_t at);

/* The word from the cut on, with a capital if the word has one. */
const char *compound_last_part(Arena *arena, const char *word, size_t at);

/* The word with another last part. */
const char *compound_join(Arena *arena, const char *word, size_t at, const char *last);

/* Gives a lexeme of a class that has an origin the forms of its last part. That may be among `own`,
 * the other lexemes of its lemma. Returns false if there is none. */
bool compound_inflect(Lexicon *lexicon, Lexeme *lexeme, const Lexemes *own);

/* Adds to the lexemes of a lemma those that the lexicon need not list. */
void compounds_add_unlisted(Lexicon *lexicon, const char *lemma, Lexemes *lexemes);

/* These two are lexicon.c's. The lexeme has no forms yet. */
Lexeme *lexeme_new(Lexicon *lexicon, Arena *arena, const LexemeRow *row);
void lexeme_fill_slot(Lexicon *lexicon, Arena *arena, Lexeme *lexeme, const LexemeRow *row,
                      size_t slot);

#endif
