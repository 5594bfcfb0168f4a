/* Finds the repairs of a parse, and completes the evidence for one. */
#include "repair/trials.h"

#include "base/text.h"
#include "parser/builder.h"
#include "repair/edits.h"

#include <math.h>

/* The bounds of what evidence and implausibility count for, in nats, and the cost of an analysis at
 * which evidence counts 1/e as trusted. */
static const float least_evidence = -6, most_evidence = 10, most_implausibility = 30,
                   trusted_cost = 6;

/* With less evidence than this, the grammar has no complaint. */
static const float least_fault = 1;

static const char agreement_kind[] = "agreement";

static void find_trials(Arena *arena, const Derivation *derivation, Trials *trials) {
    const Proposal *proposal = derivation->word ? leaf_edge(derivation)->proposal : NULL;
    if (proposal || derivation->violation) {
        size_t i = 0;
        while (i < trials->count && trials->items[i].proposal != proposal)
            i++;
        if (i == trials->count)
            array_push(arena, trials,
                       (Trial){.proposal = proposal, .violation = derivation->violation});
        positions_add(&trials->items[i].starts,
                      proposal ? leaf_edge(derivation)->start : REORDERING);
    }
    for (size_t i = 0; i < 2 && derivation->daughters[i]; i++)
        find_trials(arena, derivation->daughters[i], trials);
}

Trials trials_of(Arena *arena, const Parse *parse) {
    Trials trials = {0};
    for (size_t i = 0; i < parse->pieces.count; i++)
        find_trials(arena, parse->pieces.items[i], &trials);
    return trials;
}

/* What the grammar and the networks' trees charge for a parse, without the prices of its repairs.
 */
static float own_cost(Arena *arena, const Parse *parse) {
    Trials trials = trials_of(arena, parse);
    float cost = parse->cost;
    for (size_t i = 0; i < trials.count; i++)
        cost -= price_of(&trials.items[i]);
    return cost;
}

/* The networks are not trained on most errors of order or structure, so their odds count only in
 * its favour. */
static Evidence never_against(Evidence evidence) {
    evidence.features[FEATURE_ODDS] = fmaxf(evidence.features[FEATURE_ODDS], 0);
    evidence.features[FEATURE_RANKER_ODDS] = fmaxf(evidence.features[FEATURE_RANKER_ODDS], 0);
    return evidence;
}

/* The networks' odds of an error of order are those of the token that they suspect most. */
static Evidence reordering_evidence(const Proposer *proposer, const Instance *violation) {
    const Repairer *repairer = proposer->repairer;
    Repair repair = {
        .kind = map_get(&repairer->tables->kinds, violation_kind(repairer->grammar, violation)),
        .label = NO_LABEL};
    static const RepairKind unlisted = {.name = REORDERING_KIND, .label = NO_LABEL};
    repair.kind = repair.kind ? repair.kind : &unlisted;
    size_t best = 0;
    for (size_t i = 1; i < proposer->tokens->count; i++)
        best =
            odds_against(proposer, &repair, i) < odds_against(proposer, &repair, best) ? i : best;
    return early_evidence(proposer, &repair, best);
}

/* All errors of structure share the numbers of one kind. */
static Evidence structure_evidence(const SentenceAnalysis *analysis, const Instance *violation) {
    const Proposer *proposer = analysis->proposer;
    const Licences *licences = analysis->input->licences;
    Evidence evidence = reordering_evidence(proposer, violation);
    const RepairKind *shared = map_get(&proposer->repairer->tables->kinds, STRUCTURE_KIND);
    if (!licences || !shared)
        return evidence;
    const Opinion *opinion = reading_opinion(proposer->reading);
    size_t best = SIZE_MAX;
    for (const Licence *one = licences->items; one < licences->items + licences->count; one++)
        for (size_t i = one->first; one->rule == violation && i < one->end; i++)
            if (best == SIZE_MAX || opinion_of_error(opinion, i) > opinion_of_error(opinion, best))
                best = i;
    if (best != SIZE_MAX)
        evidence =
            early_evidence(proposer, &(Repair){.kind = evidence.kind, .label = NO_LABEL}, best);
    evidence.kind = shared;
    evidence.features[FEATURE_CAPITALISED] = 0;
    return evidence;
}

static const LatticeEdge *edge_at(Arena *arena, const Parse *parse, uint32_t position) {
    Leaves leaves = parse_leaves(arena, parse);
    for (size_t i = 0; i < leaves.count; i++)
        if (leaf_edge(leaves.items[i])->start == position)
            return leaf_edge(leaves.items[i]);
    return NULL;
}

/* The networks tag a word as they think it was meant, which makes even a grammatical form cost. */
static bool is_optional(const SentenceAnalysis *analysis, const Trial *trial, const Parse *without,
                        float gain) {
    const ParseInput *input = analysis->input;
    if (!trial->proposal || trial->proposal->action != ACTION_RELAX)
        return false;
    uint32_t position = (uint32_t)positions_next(&trial->starts, 0);
    const LatticeEdge *meant = edge_at(input->arena, &analysis->parse, position);
    const LatticeEdge *written = edge_at(input->arena, without, position);
    return meant && written && meant->lexeme == written->lexeme &&
           gain - word_tag_cost(input, written) + word_tag_cost(input, meant) < least_fault;
}

/* Where the grammar misreads a sentence, any change that lets it through looks good. So evidence is
 * also given discounted by how implausible the repaired analysis still is, and by its length. */
const Evidence *weigh(const SentenceAnalysis *analysis, const Trial *trial, const Parse *without) {
    Arena *arena = analysis->input->arena;
    Evidence evidence = trial->proposal
                            ? trial->proposal->evidence
                            : never_against(structure_evidence(analysis, trial->violation));
    float cost = fminf(fmaxf(own_cost(arena, &analysis->parse), 0), most_implausibility);
    float gain = without->cost - analysis->parse.cost + price_of(trial);
    evidence.features[FEATURE_OPTIONAL] = is_optional(analysis, trial, without, gain);
    gain = fminf(fmaxf(gain, least_evidence), most_evidence);
    evidence.features[FEATURE_EVIDENCE] = gain;
    evidence.features[FEATURE_TRUSTED_EVIDENCE] = gain * expf(-cost / trusted_cost);
    evidence.features[FEATURE_BRIEF_EVIDENCE] =
        evidence.features[FEATURE_TRUSTED_EVIDENCE] * evidence.features[FEATURE_BREVITY];
    evidence.features[FEATURE_LEARNER_EVIDENCE] = gain * evidence.features[FEATURE_LEARNER];
    if (text_equal(evidence.kind->name, agreement_kind))
        evidence.features[FEATURE_AGREEMENT_EVIDENCE] = evidence.features[FEATURE_TRUSTED_EVIDENCE];
    evidence.features[FEATURE_IMPLAUSIBILITY] = log1pf(cost);
    evidence.features[FEATURE_WHOLE] = analysis->parse.root ? 1 : 0;
    if (trial->proposal && lacks_fit(analysis->proposer->repairer, trial->proposal) &&
        fit_may_convince(analysis->proposer->repairer, evidence)) {
        Wording wording = proposed_wording(analysis->proposer->repairer, analysis, trial->proposal);
        if (wording.words)
            ask_fit(analysis->proposer, wording, &evidence);
    }
    return arena_copy(arena, &evidence, sizeof evidence);
}
