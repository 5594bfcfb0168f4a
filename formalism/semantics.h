/* The link between signs and logical forms.
 *
 * A sign states facts about its own NODE under SAYS, where each feature is a role. A node makes an
 * arc; a string makes an attribute; `lemma` stands for the word's lemma; and a finite domain makes
 * an attribute only if it ends up among the values that the table "attributes" names for that
 * role. The last is what lets one underinstantiated sign be tensed or not. */
#ifndef FORMALISM_SEMANTICS_H
#define FORMALISM_SEMANTICS_H

#include "formalism/derivation.h"
#include "formalism/logical_form.h"

typedef enum { FACT_ARC, FACT_STRING, FACT_LEMMA, FACT_DOMAIN } FactKind;

typedef struct {
    FactKind kind;
    FeatureId role;
    uint32_t at;        /* the place of its value */
    Cell value;         /* at the time it was read */
    const char *string; /* of FACT_STRING */
} Fact;

typedef Array(Fact) Facts;

typedef struct {
    FeatureId role;
    const char *name;
    Cell values;
    bool is_default; /* may be assumed when a logical form is silent */
} Attribute;

/* The grammar's vocabulary of roles and attributes. Immutable. */
typedef struct {
    const Grammar *grammar;
    const char **role_names; /* for each feature: in lower case if it is a role, else NULL */
    bool *takes_nodes;       /* for each feature: some sign of the grammar makes it an arc */
    const char **strings;    /* for each type: its text if it is a string */
    Array(Attribute) attributes;
    uint32_t *named_values; /* for each feature: the domain values that some attribute stands for */
    bool keeps_order;       /* a node's arcs come in the order of the words, not of the roles */
} Semantics;

const Semantics *semantics_new(Arena *arena, const Grammar *grammar);

/* The feature for a role, or NO_FEATURE. */
FeatureId semantics_role(const Semantics *semantics, const char *name);

/* The domain values under which a FACT_DOMAIN says nothing. */
static inline uint32_t semantics_silent_values(const Semantics *semantics, const Fact *fact) {
    return cell_values(fact->value) & ~semantics->named_values[fact->role];
}

/* What a sign in a heap says. */
Facts sign_facts(Arena *arena, const Semantics *semantics, Heap *heap, uint32_t sign);

typedef struct {
    const char *lemma;
    bool quoted;
} WordName;

/* The logical form of a replayed derivation, given a name for each of its words. An arc to a node
 * that no word stands for is left out. */
LogicalForm derivation_meaning(Arena *arena, const Semantics *semantics, const Replay *replay,
                               const WordName *names);

/* Turns each attribute whose role takes nodes, and whose value is a variable, into an arc, and
 * each quoted constant under any other role into an attribute. Fails on an unknown role. */
LogicalForm form_resolve(Arena *arena, const Semantics *semantics, const LogicalForm *form);

#endif
