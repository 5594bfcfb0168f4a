/* What the two halves of the preprocess share: lattice.c reads tokens as written, and repairs.c
 * adds what the writer may have meant. Private to them. */
#ifndef MORPH_LATTICE_BUILDER_H
#define MORPH_LATTICE_BUILDER_H

#include "morph/lattice.h"

typedef struct {
    Arena *arena;
    const Morph *morph;
    Lattice lattice;
} LatticeBuilder;

/* The position after the token that starts at `position`. */
uint32_t builder_token_end(const LatticeBuilder *builder, uint32_t position);

/* If the tokens from `start` spell the space-separated `words`, with no mark or quote between
 * them, the position after them; otherwise 0. */
uint32_t builder_match(const LatticeBuilder *builder, uint32_t start, const char *words);

/* Adds a copy of `edge` for each well-formed analysis of edge.form. Returns how many. */
size_t builder_add_analyses(LatticeBuilder *builder, LatticeEdge edge);

/* The confusion, if any, that reads a token as two words. */
const Confusion *token_split(const Morph *morph, const Token *token);

/* Adds the repairs that start at a token, given the edges that read it as written. */
void builder_add_repairs(LatticeBuilder *builder, uint32_t start, size_t first_edge);

#endif
