/* Word classes and their inflection, from the grammar's tables "classes", "paradigms", "suffixes",
 * "letters" and "separable". Immutable. */
#ifndef LEXICON_PARADIGMS_H
#define LEXICON_PARADIGMS_H

#include "base/map.h"
#include "formalism/grammar.h"

enum { MOST_PARADIGM_SLOTS = 32 };

typedef uint32_t SlotSet; /* a bit for each slot of one paradigm */

/* A lemma that ends in `context` and `removed` is inflected by putting `added` for `removed`. */
typedef struct {
    const char *context; /* letters, of which one must come before `removed`; "" for any */
    const char *removed, *added;
    const char *vowels; /* if not NULL, the lemma must have just one, right before `removed` */
} Suffix;

typedef Array(Suffix) Suffixes;

typedef struct {
    const char *name;
    const Instance *inflection;
    const char *tags;  /* part-of-speech tags that the ranker knows this form by */
    Suffixes suffixes; /* the first that fits is regular; none if forms must be listed */
    bool yielding; /* a form is no such word if it is also a form of a commoner one of the class */
    bool attested; /* a regular form exists only if a spelling dictionary has it */
} Slot;

typedef struct {
    const char *name;
    bool functional;            /* its words may have no concept, so generation always tries them */
    bool open;                  /* the setting "open-classes" lists it */
    const char *fallback_types; /* what any of its words may be, at a cost */
    Array(Slot) slots;
    /* If not NULL, each form is two words, of which one is a separable particle of this category.
     */
    const Instance *particle;
    bool particle_first;
} WordClass;

typedef struct {
    Map classes;
    Suffixes suffixes; /* each distinct one */
} Paradigms;

const Paradigms *paradigms_new(Arena *arena, const Grammar *grammar);

/* NULL or -1 if there is none. */
const WordClass *paradigms_class(const Paradigms *paradigms, const char *name);
int class_slot(const WordClass *word_class, const char *inflection);

/* The slots named in a list of inflections. */
SlotSet class_slots(const WordClass *word_class, const char *inflections);

/* The regular form of a lemma, or NULL. */
const char *slot_inflect(Arena *arena, const Slot *slot, const char *lemma);

/* Whether any suffix of the slot, regular for this lemma or not, gives the form. */
bool slot_could_give(const Slot *slot, const char *lemma, const char *form);

/* The lemma from which a suffix would give the form, or NULL. */
const char *suffix_strip(Arena *arena, const Suffix *suffix, const char *form);

#endif
