/* Filters that rule out most applications of rules without unifying anything. Neither ever rules
 * out one that would succeed. */
#ifndef FORMALISM_QUICK_CHECK_H
#define FORMALISM_QUICK_CHECK_H

#include "formalism/rules.h"

/* For each daughter, a bit for each rule. */
typedef struct {
    uint64_t sides[2][RULE_SET_WORDS];
} RuleFits;

typedef struct QuickCheck QuickCheck;

QuickCheck *quick_check_new(Arena *arena, const Grammar *grammar, const Rules *rules);

/* The rules that may take a category as each daughter. The paths at which any rule asks something
 * of a daughter form a tree, and each value at each path is checked against all rules once. */
RuleFits quick_check_fits(QuickCheck *check, Term category);

/* Compares two daughters wherever the rule shares a value between them. */
bool quick_check_sisters(const QuickCheck *check, size_t rule, Term left, Term right);

#endif
