/* Screening: most sentences have no repair that could earn its place, and need no parse to be left
 * as they are. */
#ifndef PIPELINE_SCREEN_H
#define PIPELINE_SCREEN_H

#include "pipeline/session.h"

/* The most evidence that a sentence of this many tokens is expected to give for a repair. A repair
 * whose cost and margin come to more is not worth a place in the lattice. */
float screen_budget(const Grammar *grammar, size_t tokens);

/* Drops from the lattice the repairs that the ranker's tags put past the budget. */
void screen_repairs(const emend_session *session, ParseInput *input, float budget);

/* False if no analysis of the sentence could lead to an edit. */
bool screen_needs_parse(emend_session *session, const ParseInput *input);

#endif
