/* Tokens and sentences. Offsets are bytes of the original text, which need not be valid UTF-8. */
#ifndef MORPH_TOKENS_H
#define MORPH_TOKENS_H

#include "base/text.h"
#include "morph/orthography.h"

enum {
    MOST_SENTENCE_TOKENS = 250, /* a longer sentence is passed over */
    MOST_TOKEN_BYTES = 2048,    /* a longer run without a space is one opaque token */
};

typedef enum {
    SHAPE_LOWER,
    SHAPE_CAPITAL,
    SHAPE_UPPER,
    SHAPE_MIXED,
    SHAPE_HYPHENATED,
    SHAPE_NUMBER,
    SHAPE_ALPHANUMERIC,
    SHAPE_CODE, /* an address, a path, an identifier */
    SHAPE_CURRENCY,
    SHAPE_QUOTE,
    SHAPE_SYMBOL,
    SHAPE_COUNT,
} Shape;

/* The names that the table "guesses" uses. */
extern const char *const shape_names[SHAPE_COUNT];

typedef struct {
    size_t start, end;
    const char *text; /* normalised */
    const char *lower;
    Shape shape;
} Token;

typedef Array(Token) Tokens;

typedef struct {
    size_t start, end;
    Tokens tokens; /* cut short if the sentence is too long */
    bool too_long;
} Sentence;

/* Adds the tokens of a run of text that holds no space. *in_quote says whether a single quote is
 * open, which tells a closing quote from an apostrophe. */
void tokenise_run(Arena *arena, const Orthography *orthography, Bytes text, size_t start,
                  size_t end, bool *in_quote, Tokens *tokens);

typedef enum { SPLIT_SENTENCES, TAKE_WHOLE } Splitting;

/* Reads the sentence at *offset and moves past it. Returns false if only space is left. */
bool sentence_next(Arena *arena, const Orthography *orthography, Bytes text, size_t *offset,
                   Splitting splitting, Sentence *sentence);

static inline bool token_is_word(const Token *token) {
    return token->shape <= SHAPE_CODE;
}

#endif
