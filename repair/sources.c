/* The proposals that the grammar's tables give, and which tokens may be repaired at all. */
#include "repair/sources.h"

#include <math.h>

/* Another inflection keeps the writer's words, so where the grammar finds fault it is preferred to
 * adding or dropping one, however rare the networks think the error. */
static const float most_price_of_inflection = 1.5F;

static void add(Proposer *proposer, Proposal proposal, Action action) {
    proposal.action = action;
    array_push(proposer->repairer->arena, &proposer->proposals, proposal);
}

static void propose_relaxations(Proposer *proposer, size_t token) {
    const RepairTables *tables = proposer->repairer->tables;
    bool follows_word = token && token_is_word(&proposer->tokens->items[token - 1]);
    for (size_t i = 0; i < tables->relaxations.count; i++) {
        const Relaxation *relaxation = &tables->relaxations.items[i];
        Repair repair = as_cued(proposer, relaxation->repair, token);
        Proposal proposal;
        if ((relaxation->governed && !follows_word) ||
            !consider(proposer, &repair, token, &proposal))
            continue;
        proposal.relaxation = relaxation;
        proposal.price = fminf(proposal.price, repair.cost + most_price_of_inflection);
        add(proposer, proposal, ACTION_RELAX);
    }
}

/* How many tokens from one spell the space-separated `words`, or 0. */
static uint32_t tokens_spelling(const Tokens *tokens, size_t first, const char *words) {
    size_t token = first;
    for (; *words; token++) {
        size_t size = strcspn(words, " ");
        if (token == tokens->count || strlen(tokens->items[token].lower) != size ||
            strncmp(tokens->items[token].lower, words, size) != 0)
            return 0;
        words += size + (words[size] == ' ');
    }
    return (uint32_t)(token - first);
}

/* Where the networks take a word for a misspelling, all its confusions get those odds. Their own
 * labels still say which is likeliest: this is how far one falls behind. */
static float regret_of(const Proposer *proposer, const Confusions *rivals, const Confusion *one,
                       size_t token) {
    float own = odds_against(proposer, &one->repair, token);
    float least = own;
    for (const Confusion *rival = rivals->items; rival < rivals->items + rivals->count; rival++)
        if (text_equal(rival->written, one->written))
            least = fminf(least, odds_against(proposer, &rival->repair, token));
    return isinf(own) ? 0 : proposer->repairer->grammar->settings.odds_weight * (own - least);
}

static void propose_confusions(Proposer *proposer, size_t token) {
    const Token *written = &proposer->tokens->items[token];
    const Confusions *confusions = map_get(&proposer->repairer->tables->confusions, written->lower);
    for (size_t i = 0; confusions && i < confusions->count; i++) {
        const Confusion *confusion = &confusions->items[i];
        uint32_t count = tokens_spelling(proposer->tokens, token, confusion->written);
        Proposal proposal;
        Repair repair = or_as_misspelling(proposer, confusion->repair, token);
        if (!count || !consider(proposer, &repair, token, &proposal))
            continue;
        proposal.count = count;
        proposal.word_class = confusion->word_class;
        if (repair.label != confusion->repair.label)
            proposal.price += regret_of(proposer, confusions, confusion, token);
        propose_rewriting(proposer, proposal, confusion->meant, 0);
    }
}

/* The first part of a contraction is no word to replace. */
static bool has_clitic(const Proposer *proposer, size_t token) {
    const Token *written = &proposer->tokens->items[token];
    return token + 1 < proposer->tokens->count && written[1].start == written->end &&
           token_is_word(written + 1);
}

static void propose_replacements(Proposer *proposer, size_t token) {
    const Repairer *repairer = proposer->repairer;
    const Token *written = &proposer->tokens->items[token];
    const Confusions *rows = &repairer->tables->replacements;
    Proposal proposal;
    for (const Confusion *row = rows->items; row < rows->items + rows->count; row++)
        if (consider(proposer, &row->repair, token, &proposal) &&
            (*row->written == '*' ? !token_is_unknown(repairer->morph->lexicon, written)
                                  : text_lists(row->written, written->lower)) &&
            !text_equal(row->meant, written->lower))
            propose_rewriting(proposer, proposal, row->meant, 0);
    rows = &repairer->tables->endings;
    for (const Confusion *row = rows->items; row < rows->items + rows->count; row++) {
        if (!text_ends(written->lower, row->written) ||
            !consider(proposer, &row->repair, token, &proposal))
            continue;
        int stem = (int)(strlen(written->lower) - strlen(row->written));
        const char *word =
            arena_format(repairer->arena, "%.*s%s", stem, written->lower, row->meant);
        proposal.word_class = row->word_class;
        if (lexicon_has_spelling(repairer->morph->lexicon, word))
            propose_rewriting(proposer, proposal, word, 0);
    }
}

static bool is_mark(const Proposer *proposer, const char *text) {
    return map_has(&proposer->repairer->morph->orthography->marks, text);
}

static void propose_deletions(Proposer *proposer, size_t token) {
    const RepairTables *tables = proposer->repairer->tables;
    const Token *written = &proposer->tokens->items[token];
    if (token + 1 == proposer->tokens->count || written[1].start == written->end)
        return;
    Proposal proposal;
    if (token_is_word(written) && text_equal(written[1].text, written->lower) &&
        consider_built_in(proposer, BUILT_IN_DOUBLED_WORD, token, &proposal))
        add(proposer, proposal, ACTION_DROP);
    for (size_t i = 0; i < tables->surplus.count; i++) {
        const Surplus *surplus = &tables->surplus.items[i];
        if (!consider(proposer, &surplus->repair, token, &proposal) ||
            !text_lists(surplus->words, written->lower))
            continue;
        proposal.surplus = surplus;
        add(proposer, proposal, is_mark(proposer, written->text) ? ACTION_UNMARK : ACTION_DROP);
    }
}

/* A missing word that also calls for another inflection of the token. */
static void propose_with_form(Proposer *proposer, Proposal proposal, const Missing *missing) {
    const Repairer *repairer = proposer->repairer;
    const Analyses *analyses =
        lexicon_analyse(repairer->morph->lexicon, proposer->tokens->items[proposal.token].lower);
    for (const Analysis *one = analyses->items; one < analyses->items + analyses->count; one++) {
        const WordClass *word_class = one->lexeme->word_class;
        int slot = class_slot(word_class, missing->meant);
        if (slot >= 0 && one->lexeme->forms[slot].count &&
            text_equal(word_class->slots.items[one->slot].name, missing->written)) {
            propose_rewriting(proposer, proposal,
                              arena_format(repairer->arena, "%s %s", missing->word,
                                           one->lexeme->forms[slot].items[0]),
                              0);
            return;
        }
    }
}

static void propose_insertions(Proposer *proposer, size_t token) {
    const RepairTables *tables = proposer->repairer->tables;
    const Token *written = &proposer->tokens->items[token];
    bool space_before = !token || written[-1].end < written->start;
    bool space_after = token + 1 < proposer->tokens->count && written->end < written[1].start &&
                       written[1].shape != SHAPE_SYMBOL;
    for (size_t i = 0; i < tables->missing.count; i++) {
        const Missing *missing = &tables->missing.items[i];
        Proposal proposal;
        if (!consider(proposer, &missing->repair, token, &proposal))
            continue;
        proposal.words = missing->word;
        if (*missing->meant)
            propose_with_form(proposer, proposal, missing);
        else if (is_mark(proposer, missing->word) ? space_after
                                                  : space_before && token_is_word(written))
            add(proposer, proposal, is_mark(proposer, missing->word) ? ACTION_MARK : ACTION_INSERT);
    }
}

/* A capital inside a sentence marks a name or a title, whose words are left alone, unless the
 * lexicon itself spells a closed-class word that way, or any word of the setting "capital-classes".
 */
static bool may_reword(const Proposer *proposer, size_t index) {
    const Token *token = &proposer->tokens->items[index];
    if (token->shape == SHAPE_LOWER || (proposer->all_capitals && token_is_word(token)))
        return true;
    const char *capital_classes = proposer->repairer->grammar->settings.capital_classes;
    const Analyses *analyses = lexicon_analyse(proposer->repairer->morph->lexicon, token->text);
    for (size_t i = 0; i < analyses->count; i++) {
        const Analysis *analysis = &analyses->items[i];
        if (text_lists(capital_classes, analysis->lexeme->word_class->name))
            return true;
        if (text_length(token->text) == 1 && analysis->lexeme->closed >> analysis->slot & 1)
            return token->shape == SHAPE_CAPITAL;
    }
    return token->shape == SHAPE_CAPITAL &&
           (is_first_word(proposer, index) ||
            (*capital_classes && token_is_unknown(proposer->repairer->morph->lexicon, token)));
}

void propose_all(Proposer *proposer) {
    bool is_judged = proposer->reading->by_judge.log_probabilities;
    for (size_t token = 0; token < proposer->tokens->count; token++) {
        const Token *written = &proposer->tokens->items[token];
        bool rewords = may_reword(proposer, token);
        if (rewords) {
            propose_relaxations(proposer, token);
            propose_confusions(proposer, token);
        }
        if (rewords && !has_clitic(proposer, token) && !strchr(written->text, '\'')) {
            propose_replacements(proposer, token);
            propose_slips(proposer, token);
        }
        if (rewords || is_mark(proposer, written->text))
            propose_deletions(proposer, token);
        /* Only the judge can tell a misspelt name from a rare one. */
        if (rewords || (is_judged && written->shape == SHAPE_CAPITAL)) {
            propose_spellings(proposer, token);
            propose_apostrophes(proposer, token);
        }
        if (rewords || written->shape == SHAPE_NUMBER)
            propose_boundaries(proposer, token);
        propose_letter_case(proposer, token);
        propose_insertions(proposer, token);
    }
}
