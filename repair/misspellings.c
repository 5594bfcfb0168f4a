/* Words near the one that was written. The judge's masked-word head, if there is one, compares
 * them in the sentence. */
#include "lexicon/variants.h"
#include "repair/fit.h"
#include "repair/sources.h"

#include <math.h>

enum { SHORTEST_MISSPELLING = 3, SHORT_WORD = 6, LONGEST_COMPOUND = 24, COMMON = 200 };

/* How likely a word is to be meant, in nats, beyond the cost of the slips that lead to it. */
static const float worth_of_frequency = 0.4F, worth_of_familiarity = 2, worth_of_length = 0.3F,
                   cost_of_shortness = 1.0F, cost_of_capital = 2.5F, cost_of_compound = 2.5F,
                   slight_slip = 1.5F;

/* A candidate is dropped if its log share of the probability is less. */
static const float least_share = -4;

/* The judge guesses each piece of a word apart, and so underrates rare words. */
static const float weight_of_fit = 0.6F, least_fit = -18;

/* The log odds against a repair, past which the judge is not asked about its candidates. */
static const float most_odds_for_question = 1.5F;

static const Lexeme *commonest_lexeme(Lexicon *lexicon, const char *form) {
    const Analyses *analyses = lexicon_analyse(lexicon, form);
    const Lexeme *best = NULL;
    for (size_t i = 0; i < analyses->count; i++)
        if (!best || analyses->items[i].lexeme->frequency > best->frequency)
            best = analyses->items[i].lexeme;
    return best;
}

int form_frequency(Lexicon *lexicon, const char *form, bool *closed) {
    const Lexeme *best =
        lexicon_has_spelling(lexicon, form) ? commonest_lexeme(lexicon, form) : NULL;
    *closed |= best && !best->word_class->open;
    return best ? best->frequency : -1;
}

static bool is_spelled(Lexicon *lexicon, const Token *token) {
    return lexicon_has_spelling(lexicon, token->lower) ||
           lexicon_has_spelling(lexicon, token->text);
}

bool token_is_unknown(Lexicon *lexicon, const Token *token) {
    return !lexicon_analyse(lexicon, token->text)->count &&
           !lexicon_analyse(lexicon, token->lower)->count && !is_spelled(lexicon, token);
}

/* Whether a word is only what the rules would make of a lexeme with a form of its own. */
static bool is_misinflected(Lexicon *lexicon, const Token *token) {
    const Analyses *analyses = lexicon_analyse(lexicon, token->lower);
    bool found = false;
    for (size_t i = 0; i < analyses->count; i++) {
        const Analysis *analysis = &analyses->items[i];
        if (!analysis->misinflected && (analysis->lexeme->frequency || analysis->lexeme->is_users))
            return false;
        found |= analysis->misinflected;
    }
    return found;
}

/* Whether a word is two common ones, and so may be a coinage. */
static bool may_be_compound(const Repairer *repairer, const char *word) {
    Lexicon *lexicon = repairer->morph->lexicon;
    size_t size = strlen(word);
    for (size_t at = SHORTEST_MISSPELLING;
         at + SHORTEST_MISSPELLING <= size && size <= LONGEST_COMPOUND; at++)
        if (form_frequency(lexicon, word + at, &(bool){false}) > 0 &&
            form_frequency(lexicon, arena_copy(repairer->arena, word, at), &(bool){false}) > 0)
            return true;
    return false;
}

static float worth_of_spelling(const Repairer *repairer, const char *word) {
    const Lexeme *lexeme = commonest_lexeme(repairer->morph->lexicon, word);
    int frequency = lexeme ? lexeme->frequency : 0;
    const Model *model = repairer->ranker->model;
    return worth_of_frequency * log1pf(fminf((float)frequency, COMMON)) +
           (model && model_knows_word(model, word) ? worth_of_familiarity : 0);
}

/* A variant's spelling stands for the others', which the counts may know better: "neighbor". */
static float worth_of_word(const Repairer *repairer, const char *word) {
    Lexicon *lexicon = repairer->morph->lexicon;
    float worth = worth_of_spelling(repairer, word);
    if (!speller_follows_variant(repairer->morph->speller))
        return worth;
    for (size_t i = 0; i < lexicon->variants.names.count; i++) {
        const char *other = variant_spelling(lexicon, repairer->arena, word, (int)i);
        if (other != word)
            worth = fmaxf(worth, worth_of_spelling(repairer, other));
    }
    return worth;
}

/* Adds to each proposal's merit the log probability of its word in the sentence, by the judge. */
static void ask_judge(const Proposer *proposer, Proposal *proposals, float *merits, size_t count) {
    Arena *arena = proposer->repairer->arena;
    const Token *token = &proposer->tokens->items[proposals->token];
    const char **words = arena_array(arena, const char *, count + 1);
    for (size_t i = 0; i < count; i++)
        words[i] = token->shape == SHAPE_CAPITAL ? text_capitalise(arena, proposals[i].words)
                                                 : proposals[i].words;
    words[count] = token->text;
    const float *scores = reading_compare(arena, proposer->reading, proposals->token,
                                          proposals->token + 1, words, count + 1);
    for (size_t i = 0; i < count; i++) {
        set_fit(&proposals[i].evidence, scores[i], scores[count]);
        proposals[i].has_fit = true;
        merits[i] += weight_of_fit * fmaxf(scores[i], least_fit);
    }
}

/* Shares the probability among the proposals from `first` on, and drops those with little. */
static void choose_among(Proposer *proposer, size_t first, bool asks_judge) {
    Proposal *proposals = proposer->proposals.items + first;
    size_t count = proposer->proposals.count - first;
    if (!count)
        return;
    float *merits = arena_array(proposer->repairer->arena, float, count);
    for (size_t i = 0; i < count; i++)
        merits[i] = -proposals[i].price;
    if (asks_judge)
        ask_judge(proposer, proposals, merits, count);
    size_t best = 0;
    for (size_t i = 0; i < count; i++)
        best = merits[i] > merits[best] ? i : best;
    float best_price = proposals[best].price;
    float sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += expf(merits[i] - merits[best]);
    proposer->proposals.count = first;
    for (size_t i = 0; i < count; i++) {
        Proposal proposal = proposals[i];
        float regret = merits[best] - merits[i];
        proposal.price = best_price + regret;
        proposal.evidence.features[FEATURE_CHOICE] = -regret - logf(sum);
        if (proposal.evidence.features[FEATURE_CHOICE] >= least_share)
            proposer->proposals.items[proposer->proposals.count++] = proposal;
    }
}

static bool is_worth_question(const Proposer *proposer, BuiltIn repair, size_t token) {
    return proposer->reading->by_judge.log_probabilities &&
           odds_against(proposer, &proposer->repairer->tables->built_in[repair], token) <=
               most_odds_for_question;
}

/* The longer a word, the less likely it is to lie near another by chance. */
static float cost_of_token(const Repairer *repairer, const Token *token, bool keeps_capital) {
    float excess = (float)text_length(token->text) - SHORT_WORD;
    const Model *model = repairer->ranker->model;
    return (excess < 0 ? -excess * cost_of_shortness : -fminf(excess, 4) * worth_of_length) +
           (token->shape == SHAPE_CAPITAL ? cost_of_capital / (keeps_capital ? 2.0F : 1.0F) : 0) +
           (model && model_knows_word(model, token->lower) ? worth_of_familiarity : 0);
}

static void propose_near_words(Proposer *proposer, Proposal proposal) {
    const Repairer *repairer = proposer->repairer;
    const Token *token = &proposer->tokens->items[proposal.token];
    bool keeps_capital = token->shape == SHAPE_CAPITAL && !is_first_word(proposer, proposal.token);
    bool asks_judge = is_worth_question(proposer, BUILT_IN_SPELLING, proposal.token);
    bool far = proposer->wants_far_spellings ||
               (asks_judge && proposal.evidence.features[FEATURE_ODDS] > 0);
    const Candidates *near =
        speller_suggest(repairer->morph->speller, keeps_capital ? token->text : token->lower, far);
    float cost = cost_of_token(repairer, token, keeps_capital);
    float doubt = near->count && may_be_compound(repairer, token->lower) ? cost_of_compound : 0;
    size_t first = proposer->proposals.count;
    proposal.may_relax = true;
    proposal.may_be_unknown = true;
    for (const Candidate *word = near->items; word < near->items + near->count; word++)
        propose_rewriting(proposer, proposal, word->word,
                          cost + word->cost + (word->cost > slight_slip ? doubt : 0) -
                              worth_of_word(repairer, word->word));
    choose_among(proposer, first, asks_judge);
}

/* A word that the dictionaries have with a capital is not misspelt. */
static bool lacks_only_capital(const Repairer *repairer, const Token *token) {
    return text_length(token->text) > SHORTEST_MISSPELLING &&
           lexicon_has_spelling(repairer->morph->lexicon,
                                text_capitalise(repairer->arena, token->text));
}

/* The lexicon reads any run of words as a compound, so only a network can find one misspelt. */
static bool is_suspect_compound(const Proposer *proposer, size_t token) {
    Lexicon *lexicon = proposer->repairer->morph->lexicon;
    const Token *written = &proposer->tokens->items[token];
    return lexicon->paradigms->compoundings.count &&
           is_worth_question(proposer, BUILT_IN_SPELLING, token) && !is_spelled(lexicon, written);
}

void propose_spellings(Proposer *proposer, size_t token) {
    const Repairer *repairer = proposer->repairer;
    const Token *written = &proposer->tokens->items[token];
    Lexicon *lexicon = repairer->morph->lexicon;
    Proposal proposal;
    bool is_regular = is_misinflected(lexicon, written);
    if (is_regular) {
        Repair repair =
            or_as_misspelling(proposer, repairer->tables->built_in[BUILT_IN_INFLECTION], token);
        repair.is_declared = lexicon_analyse(lexicon, written->lower)->items[0].lexeme->is_users;
        if (!token_is_spared(repairer, written) && consider(proposer, &repair, token, &proposal)) {
            proposal.action = ACTION_REGULARISE;
            proposal.may_relax = true;
            array_push(repairer->arena, &proposer->proposals, proposal);
        }
    }
    if (written->shape <= SHAPE_CAPITAL && !is_regular &&
        (token_is_unknown(lexicon, written) || is_suspect_compound(proposer, token)) &&
        text_length(written->text) >= SHORTEST_MISSPELLING && !strpbrk(written->text, ".'&+-") &&
        !token_is_spared(repairer, written) && !lacks_only_capital(repairer, written) &&
        consider_built_in(proposer, BUILT_IN_SPELLING, token, &proposal)) {
        propose_periphrasis(proposer, token);
        propose_near_words(proposer, proposal);
    }
}

static bool share_lexeme(Lexicon *lexicon, const char *one, const char *other) {
    const Analyses *ones = lexicon_analyse(lexicon, one);
    const Analyses *others = lexicon_analyse(lexicon, other);
    for (size_t i = 0; i < ones->count; i++)
        for (size_t j = 0; j < others->count; j++)
            if (ones->items[i].lexeme == others->items[j].lexeme)
                return true;
    return false;
}

void propose_slips(Proposer *proposer, size_t token) {
    const Repairer *repairer = proposer->repairer;
    const Token *written = &proposer->tokens->items[token];
    Lexicon *lexicon = repairer->morph->lexicon;
    if (!proposer->reading->by_judge.log_probabilities)
        return;
    Repair repair = or_as_misspelling(proposer, repairer->tables->built_in[BUILT_IN_SLIP], token);
    Proposal proposal;
    if (!repair.kind || odds_against(proposer, &repair, token) > most_odds_for_question ||
        token_is_unknown(lexicon, written) || is_suspect_compound(proposer, token) ||
        is_misinflected(lexicon, written) || token_is_spared(repairer, written) ||
        !consider(proposer, &repair, token, &proposal))
        return;
    bool keeps_capital = written->shape == SHAPE_CAPITAL && !is_first_word(proposer, token) &&
                         *repairer->grammar->settings.capital_classes;
    const Candidates *near = speller_suggest(repairer->morph->speller,
                                             keeps_capital ? written->text : written->lower, false);
    size_t first = proposer->proposals.count;
    for (const Candidate *word = near->items; word < near->items + near->count; word++)
        if (word->cost > 0 && !share_lexeme(lexicon, written->lower, word->word))
            propose_rewriting(proposer, proposal, word->word,
                              word->cost - worth_of_word(repairer, word->word));
    choose_among(proposer, first, true);
}
