/* The morphological preprocess: every way to read a sentence's tokens as lexemes.
 *
 * Quotes take no position, and a mark such as the comma belongs to the position before it. A token
 * that may be two words run together, or that may lack a word before it, takes two positions. */
#ifndef MORPH_LATTICE_H
#define MORPH_LATTICE_H

#include "morph/speller.h"
#include "morph/tokens.h"

typedef struct {
    uint32_t token;
    const Instance *mark;
} Position;

enum { NO_SLOT = -1 };

struct Proposal;

typedef struct {
    uint32_t start, end;  /* positions */
    uint32_t surplus;     /* how many of them, at the start, a repair deletes */
    uint32_t particle;    /* the position of its separable particle plus one, or 0 */
    bool is_detached;     /* it starts with a particle that is a word of its own in the sentence */
    bool is_added;        /* by a repair: it has no token of its own */
    const Instance *mark; /* what a repair puts for the mark of its last position, or NULL */
    const Lexeme *lexeme;
    SlotSet slots;     /* one gives a morph_lex sign, and several a synsem_lex sign */
    int written_slot;  /* the inflection that was written, if it is one of this lexeme */
    SlotSet tagged_as; /* further inflections that the ranker may take a malformed word for */
    const char *form;  /* NULL if the postprocess is to choose it */
    const char *kind;  /* of the repair that this reading needs, or NULL */
    const struct Proposal *proposal; /* that repair, which only repair/ looks into */
    float cost;
} LatticeEdge;

typedef struct {
    const Sentence *sentence;
    Array(Position) positions;
    Array(LatticeEdge) edges;
    const char *terminators;
    bool all_capitals;
} Lattice;

/* What the preprocess and the postprocess work with. It belongs to one thread. */
typedef struct {
    const Orthography *orthography;
    Lexicon *lexicon;
    Speller *speller;
} Morph;

/* Whether a sentence is written in capitals throughout. */
bool tokens_are_capitals(const Tokens *tokens);

/* The tokens as they were written. lattice_builder.h lets a caller add other readings. */
Lattice lattice_build(Arena *arena, const Morph *morph, const Sentence *sentence);

static inline const Token *lattice_token(const Lattice *lattice, size_t position) {
    return &lattice->sentence->tokens.items[lattice->positions.items[position].token];
}

/* The position after the token that starts at `position`. */
uint32_t lattice_token_end(const Lattice *lattice, uint32_t position);

/* If the tokens from `start` spell the space-separated `words`, with no mark or quote between
 * them, the position after them; otherwise 0. A word with a capital must be written so. */
uint32_t lattice_match(const Lattice *lattice, uint32_t start, const char *words);

/* Whether no word comes before this position, or a terminator comes just before it. */
bool lattice_is_initial(const Lattice *lattice, size_t position);

#endif
