/* Sentences that are run together, as in "It rained.We stayed". The space has to come first, since
 * it is what makes them two sentences that the parser can read. */
#ifndef PIPELINE_SPACING_H
#define PIPELINE_SPACING_H

#include "pipeline/edits.h"

/* In the order of the text, and in the scratch arena. */
Items spacing_edits(emend_session *session, const SentenceAnalysis *analysis);

#endif
