/* The morphological postprocess: from the instantiated signs of a derivation to words. */
#ifndef MORPH_POSTPROCESS_H
#define MORPH_POSTPROCESS_H

#include "lexicon/signs.h"
#include "morph/lattice.h"

typedef struct {
    const LexicalItem *item;
    uint32_t slot;
    const char *text; /* tokens separated by spaces, in the lexicon's letter case */
    const char *mark; /* the punctuation that the derivation demands after it, or NULL */
    bool is_particle; /* the separable part of the item */
} WordForm;

typedef Array(WordForm) WordForms;

/* The inflections that have any of some spellings, which may be NULL. */
static inline SlotSet slots_spelled(const Lexeme *lexeme, const Strings *spellings) {
    SlotSet slots = 0;
    for (size_t i = 0; spellings && i < spellings->count; i++)
        for (size_t slot = 0; slot < lexeme->word_class->slots.count; slot++)
            slots |= (SlotSet)strings_have(&lexeme->forms[slot], spellings->items[i]) << slot;
    return slots;
}

static inline const char *inflection_of(const WordForm *form) {
    return form->item->lexeme->word_class->slots.items[form->slot].name;
}

/* Chooses for each word of a replay the first inflection that its sign admits, and narrows the
 * sign to it. Returns false if some word has none; `forms` then ends before that word. */
bool postprocess_inflect(Arena *arena, const Morph *morph, const Replay *replay, WordForms *forms);

/* The words in the order that a domain gives them, with each separable particle as a word of its
 * own. Without a domain, as they are. */
WordForms postprocess_order(Arena *arena, const Domain *domain, const WordForms *forms);

/* The variant of a word that suits the sound that the next word starts with, as "an" for "a". Where
 * that sound is in doubt, the word's own text. */
const char *postprocess_variant(Arena *arena, const Morph *morph, const WordForm *form,
                                const char *next);

/* The text of one of the words if it is a variant that the postprocess would not choose by itself,
 * as "dreamt" for "dreamed"; otherwise NULL. */
const char *postprocess_unusual(Arena *arena, const Morph *morph, const WordForms *forms,
                                size_t index);

/* Tokens as they are written: no space before a clitic or a closing mark. */
const char *postprocess_join(Arena *arena, const Orthography *orthography, const char *tokens);

/* The text of a whole sentence. */
const char *postprocess_sentence(Arena *arena, const Morph *morph, const WordForms *forms);

/* `text` in the capitalisation that the writer gave to the token at a position. */
const char *postprocess_recase(Arena *arena, const Lattice *lattice, size_t position,
                               const char *text);

#endif
