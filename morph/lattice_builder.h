/* What the parts of the preprocess share: lattice.c reads tokens as written, and the others add
 * what the writer may have meant. Private to them. */
#ifndef MORPH_LATTICE_BUILDER_H
#define MORPH_LATTICE_BUILDER_H

#include "morph/lattice.h"

typedef struct {
    Arena *arena;
    const Morph *morph;
    const Repairing *repairing;
    Lattice lattice;
    Strings particles; /* that the sentence has */
} LatticeBuilder;

/* The position after the token that starts at `position`. */
uint32_t builder_token_end(const LatticeBuilder *builder, uint32_t position);

/* If the tokens from `start` spell the space-separated `words`, with no mark or quote between
 * them, the position after them; otherwise 0. */
uint32_t builder_match(const LatticeBuilder *builder, uint32_t start, const char *words);

/* Adds a copy of `edge` for each well-formed analysis of edge.form. Returns how many. */
size_t builder_add_analyses(LatticeBuilder *builder, LatticeEdge edge);

/* Those of the slots that a repair may choose: it never brings in a form that no dictionary has. */
SlotSet builder_usable_slots(const LatticeBuilder *builder, const Lexeme *lexeme, SlotSet slots);

/* Adds the synsem_lex readings of an edge. */
void builder_relax(LatticeBuilder *builder, LatticeEdge written);

/* Adds edges that read a token of two positions as the two space-separated `words`. */
void builder_add_split(LatticeBuilder *builder, LatticeEdge edge, const char *words);

/* The two words that a token in no dictionary may be, or NULL. */
const char *builder_run_together(const LatticeBuilder *builder, const Token *token);

/* Adds the repairs of a token that is in no dictionary. */
void builder_add_misspellings(LatticeBuilder *builder, LatticeEdge edge, const Token *token);

typedef struct {
    const char *word; /* without the clitic; NULL if the token is no possessive */
    float cost;
} Possessor;

Possessor builder_possessor(const LatticeBuilder *builder, uint32_t index);

/* Adds the readings of a token as a possessive that lacks its apostrophe, or a plural that has one.
 */
void builder_add_possessives(LatticeBuilder *builder, LatticeEdge edge);

/* Adds the forms that the words before a token call for. */
void builder_add_governed(LatticeBuilder *builder, LatticeEdge edge);

/* What the word before a token calls for and may lack, or NULL. */
const Expected *builder_unmet(const LatticeBuilder *builder, uint32_t index);

/* Whether some repair needs a second position for a token. */
bool builder_doubles_token(const LatticeBuilder *builder, uint32_t token);

/* Adds the repairs that start at a token, given the edges that read it as written. */
void builder_add_repairs(LatticeBuilder *builder, uint32_t start, size_t first_edge);

#endif
