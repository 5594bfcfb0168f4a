/* Taking one sentence through the preprocess and the parser, and keeping only the repairs that
 * earn their place. Everything here lives in the session's scratch arena. */
#ifndef PIPELINE_ANALYSE_H
#define PIPELINE_ANALYSE_H

#include "pipeline/session.h"

typedef struct {
    const ParseInput *input; /* NULL if the sentence is too long */
    Parse parse;
} SentenceAnalysis;

typedef enum { FOR_CORRECTING, FOR_SHOWING } Purpose;

SentenceAnalysis analyse_sentence(emend_session *session, const Sentence *sentence,
                                  Relaxing relaxing, Purpose purpose);

static inline const LatticeEdge *leaf_origin(const Derivation *leaf) {
    return ((const LexicalItem *)leaf->word)->origin;
}

typedef Array(const Derivation *) Leaves;

/* Adds a derivation's words, in order. */
void collect_leaves(Arena *arena, const Derivation *derivation, Leaves *leaves);

/* The logical form of one piece of a parse; it has no nodes if the piece says nothing. */
LogicalForm analysis_meaning(emend_session *session, const Parse *parse, size_t piece);

#endif
