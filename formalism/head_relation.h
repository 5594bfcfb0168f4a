/* The head relation, for prediction. A rule's head is its semantic head, or else its first
 * daughter. Categories are restricted to the features that the setting "restrictor" names, which
 * leaves few; the relation's closure is then worked out once for each goal, on first need. */
#ifndef FORMALISM_HEAD_RELATION_H
#define FORMALISM_HEAD_RELATION_H

#include "formalism/categories.h"

typedef struct HeadRelation HeadRelation;

/* What a rule needs beside a head. Lists of them end with a NULL rule. */
typedef struct {
    const Rule *rule;
    Category *sister; /* restricted */
    Operation operation;
} Expectation;

HeadRelation *head_relation_new(Categories *categories);

static inline size_t rule_head(const Rule *rule) {
    return rule->semantic_head == 1;
}

Category *head_restrict(HeadRelation *relation, Category *category);

/* Whether a phrase may be, or may be a head corner of, what a restricted goal describes. */
bool head_satisfies(HeadRelation *relation, Category *goal, Category *phrase);
bool head_leads_to(HeadRelation *relation, Category *goal, Category *phrase);

/* The binary rules that a phrase can head. */
const Expectation *head_expectations(HeadRelation *relation, Category *head);

#endif
