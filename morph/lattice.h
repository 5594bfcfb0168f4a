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

typedef struct {
    uint32_t start, end; /* positions */
    uint32_t surplus;    /* how many of them, at the start, a repair deletes */
    uint32_t particle;   /* the position of its separable particle plus one, or 0 */
    bool is_detached;    /* it starts with a particle that is a word of its own in the sentence */
    bool is_added;       /* by a repair: it has no token of its own */
    const Missing *mark; /* the punctuation that a repair adds after it, or NULL */
    const Lexeme *lexeme;
    SlotSet slots;    /* one gives a morph_lex sign, and several a synsem_lex sign */
    int written_slot; /* the inflection that was written, if it is one of this lexeme */
    SlotSet looks;    /* further inflections that the ranker may take a malformed word for */
    const char *form; /* NULL if the postprocess is to choose it */
    const char *kind; /* of the repair that this reading needs, or NULL */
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

typedef struct {
    /* [token][label]: the ranker's log odds against each repair. NULL if there is no model. */
    const float *advice;
    const char *disabled; /* kinds of repair, separated by spaces */
    bool far_spellings;
    bool in_company;   /* the sentence is known to have an error, so each kind gets its discount */
    float budget;      /* the most that a repair's cost and margin may come to; 0 for no limit */
    const char *words; /* to leave as they are, in lower case and separated by spaces; or NULL */
} Repairing;

static inline bool repairing_spares(const Repairing *repairing, const Token *token) {
    return repairing->words && text_lists(repairing->words, token->lower);
}

/* A kind of repair, or NULL if the grammar lacks it or it is disabled. */
const RepairKind *repairing_kind(const Repairing *repairing, const Orthography *orthography,
                                 const char *name);

/* With `repairing` NULL, the tokens are read only as they were written. */
Lattice lattice_build(Arena *arena, const Morph *morph, const Sentence *sentence,
                      const Repairing *repairing);

static inline const Token *lattice_token(const Lattice *lattice, size_t position) {
    return &lattice->sentence->tokens.items[lattice->positions.items[position].token];
}

/* Whether no word comes before this position, or a terminator comes just before it. */
bool lattice_is_initial(const Lattice *lattice, size_t position);

#endif
