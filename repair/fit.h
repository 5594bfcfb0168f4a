/* How well a repair's wording, and the writer's, fit their place by the judge's masked-word head.
 */
#ifndef REPAIR_FIT_H
#define REPAIR_FIT_H

#include "repair/proposal.h"

/* What a repair puts in place of the tokens from `first` up to `end`. Either side may be empty. */
typedef struct {
    const char *words;
    size_t first, end;
} Wording;

/* Sets the features from the log probabilities of the two wordings. */
void set_fit(Evidence *evidence, float meant, float written);

/* Asks the judge, which must have read the sentence. */
void ask_fit(const Proposer *proposer, Wording wording, Evidence *evidence);

/* Whether that is still to be done for a proposal, and is worth it for its kind. */
bool lacks_fit(const Repairer *repairer, const Proposal *proposal);

/* Whether the best answer could get the repair made. A question costs a pass of the judge. */
bool fit_may_convince(const Repairer *repairer, Evidence evidence);

#endif
