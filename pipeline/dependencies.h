/* The Universal Dependencies tree of an analysis. Each rule's LINK gives an arc, with whichever of
 * its relations the model likes best. The model alone joins the pieces of a partial analysis. */
#ifndef PIPELINE_DEPENDENCIES_H
#define PIPELINE_DEPENDENCIES_H

#include "pipeline/analyse.h"

enum { NO_HEAD = -2, ROOT_HEAD = -1 };

typedef struct {
    int head; /* a token, or ROOT_HEAD */
    const char *relation, *tag;
    const LexicalItem *item; /* NULL for a token that is no word of the analysis */
} Dependency;

/* One for each token, in the shape of the grammar's derivations, which the ranker is trained on. */
Dependency *derivation_dependencies(Arena *arena, const SentenceAnalysis *analysis);

/* The same in the shape of Universal Dependencies. */
Dependency *analysis_dependencies(Arena *arena, const SentenceAnalysis *analysis);

#endif
