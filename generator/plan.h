/* A logical form, indexed for generation, and the matching of a sign's facts against it. Each
 * concept and each relation has a position; a sentence must cover each exactly once. */
#ifndef GENERATOR_PLAN_H
#define GENERATOR_PLAN_H

#include "formalism/positions.h"
#include "formalism/semantics.h"

#define NO_NODE UINT32_MAX

typedef struct {
    Cell constant;   /* what stands for the node in signs */
    Positions needs; /* its concept and its own relations */
    uint32_t owner;  /* the one relation that leads to it from above, or NO_NODE */
} PlanNode;

typedef struct {
    const Semantics *semantics;
    const LogicalForm *form;
    PlanNode *nodes;
    FeatureId *roles; /* of each relation */
    Cell nothing;     /* the node of an argument that the form leaves out */
    size_t size;      /* positions */
    /* A lenient plan is for forms written by hand: defaults fill in missing attributes, arguments
     * that are left out may be shared, and the order of relations is only a preference. */
    bool lenient;
} Plan;

/* Fails if the form has more parts than there are positions. */
Plan plan_new(Arena *arena, const Semantics *semantics, const LogicalForm *form);

static inline size_t plan_relation_position(const Plan *plan, size_t relation) {
    return plan->form->nodes.count + relation;
}

/* One way to match facts. Each binding is what the fact's value must unify with, or 0. */
typedef struct Match Match;
struct Match {
    const Plan *plan;
    const Facts *facts;
    uint32_t node;
    WordName word;   /* its lemma is NULL for a rule */
    bool is_pivot;   /* it is no chain rule, so its arcs need not all be in the form */
    uint32_t target; /* the only node that an arc may lead to, or NO_NODE */
    Positions covered;
    float cost;
    Cell bindings[MOST_SLOTS];
    void (*found)(void *context, const Match *match);
    void *context;
};

/* Calls match->found for each way to match the facts against the parts of the node that are not
 * covered yet. */
void match_facts(Match *match);

/* Applies the bindings to the sign at a place of the heap. */
bool match_bind(const Match *match, Heap *heap, uint32_t sign);

/* Whether the bindings tell the postprocess anything that the sign itself does not. */
bool match_narrows_domain(const Match *match);

/* What it costs to put the phrase for `sister` on one side of a phrase for `node`, which covers
 * `covered`, given the order of the node's relations. Negative if that is ruled out. */
float plan_order_cost(const Plan *plan, uint32_t node, const Positions *covered, uint32_t sister,
                      bool on_right);

/* Whether a phrase can still realise each argument that it has promised and not yet realised. */
bool plan_is_viable(const Plan *plan, const Positions *covered, Term category);

#endif
