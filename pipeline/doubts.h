/* What is worth showing of a sentence, but not worth changing. */
#ifndef PIPELINE_DOUBTS_H
#define PIPELINE_DOUBTS_H

#include "pipeline/edits.h"

/* Adds to a sentence's edits the alternatives and doubts that the session reports. */
void add_doubts(emend_session *session, Bytes text, const SentenceAnalysis *analysis, Items *items);

#endif
