/* Puts a repair to the judge as a choice between wordings. */
#include "repair/fit.h"

#include <math.h>

/* The most surprise that a wording counts for, and the most that one is preferred by, in nats. */
static const float most_surprise = 10, most_preference = 10;

void set_fit(Evidence *evidence, float meant, float written) {
    evidence->features[FEATURE_MEANT_SURPRISE] = fminf(-meant, most_surprise);
    evidence->features[FEATURE_WRITTEN_SURPRISE] = fminf(-written, most_surprise);
    evidence->features[FEATURE_FIT] =
        fminf(fmaxf(meant - written, -most_preference), most_preference);
}

bool lacks_fit(const Repairer *repairer, const Proposal *proposal) {
    return proposal->evidence.mode == MODE_JUDGED && !proposal->has_fit &&
           proposal->action != ACTION_MARK && proposal->action != ACTION_UNMARK &&
           !text_lists(repairer->grammar->settings.uncompared_kinds, proposal->evidence.kind->name);
}

bool fit_may_convince(const Repairer *repairer, Evidence evidence) {
    set_fit(&evidence, 0, -most_surprise);
    return repairer->tries_all || is_convincing(repairer, &evidence);
}

static const char *tokens_text(Arena *arena, const Token *tokens, size_t count) {
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < count; i++)
        buffer_format(&text, "%s%s", i && tokens[i - 1].end < tokens[i].start ? " " : "",
                      tokens[i].text);
    return buffer_text(&text);
}

void ask_fit(const Proposer *proposer, Wording wording, Evidence *evidence) {
    Arena *arena = proposer->repairer->arena;
    const char *sides[] = {
        wording.words,
        tokens_text(arena, proposer->tokens->items + wording.first, wording.end - wording.first)};
    /* An empty wording has no probability to compare. */
    if (!*sides[0] || !*sides[1])
        return;
    const float *scores = reading_compare(arena, proposer->reading, wording.first, wording.end,
                                          sides, COUNT_OF(sides));
    set_fit(evidence, scores[0], scores[1]);
}
