/* The head-corner parser: the parsing direction of the head-driven search. A goal is a restricted
 * category and the positions that it may use. Each goal is solved once, so its list of proofs is
 * the table of its successes or, when empty, of its failure. Words are told apart by position, so
 * each derivation is found once, even where a word occurs twice. */
#ifndef PARSER_HEAD_CORNER_H
#define PARSER_HEAD_CORNER_H

#include "parser/builder.h"

typedef struct {
    Utterance utterance;
    bool finished; /* within the limit on steps; if not, there is no utterance */
    size_t steps;  /* proofs offered, and the steps of shuffling */
} HeadCornerResult;

HeadCornerResult head_corner_parse(const ParseInput *input, Search search);

#endif
