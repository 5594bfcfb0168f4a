/* van Noord's termination condition, which bounds the depth of derivations in both directions: the
 * words and the meaning of each element of a subcat list are a proper part of the entry's own.
 * Markers are exempt, since the don't-stutter rule bounds them. The setting "subcat" names the
 * features that hold such lists. */
#ifndef LEXICON_TERMINATION_H
#define LEXICON_TERMINATION_H

#include "lexicon/signs.h"

/* What keeps a sign from meeting the condition, or NULL. The text belongs to `arena`. */
const char *termination_fault(Arena *arena, Signs *signs, Term sign, bool has_words);

#endif
