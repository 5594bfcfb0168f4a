/* Taking one sentence through the preprocess and the parser, and keeping only the repairs that
 * earn their place. Everything here lives in the session's scratch arena. */
#ifndef PIPELINE_ANALYSE_H
#define PIPELINE_ANALYSE_H

#include "pipeline/session.h"

/* Only a strict analysis must be plausible to count as whole. */
typedef enum { STRICTLY, AS_WRITTEN, WITH_REPAIRS } Relaxing;

typedef struct {
    const ParseInput *input; /* NULL if the sentence is too long */
    Repairing repairing;
    Parse parse;
    Positions repairs; /* where those of the parse start */
    float *margins;    /* for each of them: by how much its evidence exceeds what was asked */
    Parse boldest;     /* the best analysis, had no margin been asked for */
} SentenceAnalysis;

/* The sentence's lattice and scores, unless it is too long. */
SentenceAnalysis prepare_sentence(emend_session *session, const Sentence *sentence,
                                  Relaxing relaxing);

/* Its parse may be empty, unless the session reports sentences that have no whole analysis. */
SentenceAnalysis analyse_for_correcting(emend_session *session, const Sentence *sentence);

/* Its readings are counted, by the session's strategy. */
SentenceAnalysis analyse_for_showing(emend_session *session, const Sentence *sentence,
                                     Relaxing relaxing);

/* Where the repairs of a parse start. */
Positions parse_repairs(const Parse *parse);

/* Every position at which the session lets a repair start. */
Positions allowed_repairs(const emend_session *session);

/* The kind of repair that undoes an error of order. */
const char *breach_kind(const Grammar *grammar, const Instance *breach);

static inline const LatticeEdge *leaf_origin(const Derivation *leaf) {
    return ((const LexicalItem *)leaf->word)->origin;
}

typedef Array(const Derivation *) Leaves;

/* Adds a derivation's words, in the order of ARGS. */
void collect_leaves(Arena *arena, const Derivation *derivation, Leaves *leaves);

/* The logical form of one piece of a parse; it has no nodes if the piece says nothing. */
LogicalForm analysis_meaning(emend_session *session, const Parse *parse, size_t piece);

#endif
