#include "pipeline/doubts.h"

#include <math.h>

/* A rival analysis is about as likely as the best if it costs no more than this beyond it. */
static const float alternative_margin = 2.5F;

static const float far_spelling_margin = -3;

static bool has_item(const Items *items, const emend_item *item) {
    for (size_t i = 0; i < items->count; i++) {
        const emend_item *other = &items->items[i];
        if (other->start <= item->start && item->start < other->end &&
            (!item->replacement ||
             (other->replacement && text_equal(other->replacement, item->replacement))))
            return true;
    }
    return false;
}

static void add_rival(emend_session *session, Bytes text, const SentenceAnalysis *analysis,
                      const Parse *rival, emend_item_type type, Items *items) {
    Items edits = parse_edits(session, text, analysis, rival);
    for (size_t i = 0; i < edits.count; i++) {
        emend_item item = edits.items[i];
        item.type = type;
        if (type == EMEND_ALTERNATIVE)
            item.confidence = 1 / (1 + expf(rival->cost - analysis->parse.cost));
        if (!has_item(items, &item))
            array_push(&session->scratch, items, item);
    }
}

/* The spelling that suits the sentence best, however unlikely the slip; NULL if there is none. */
static const char *best_spelling(emend_session *session, const SentenceAnalysis *analysis,
                                 const Token *token) {
    ParseInput input = *analysis->input;
    Repairing repairing = analysis->repairing;
    repairing.far_spellings = true;
    repairing.budget = 0;
    input.lattice = lattice_build(input.arena, &session->morph, input.lattice.sentence, &repairing);
    Positions here = {0};
    size_t kept = 0;
    for (size_t i = 0; i < input.lattice.edges.count; i++) {
        LatticeEdge edge = input.lattice.edges.items[i];
        bool is_token = lattice_token(&input.lattice, edge.start) == token;
        if (is_token)
            positions_add(&here, edge.start);
        if (!is_token || (edge.kind && edge.form && text_equal(edge.kind, "spelling")))
            input.lattice.edges.items[kept++] = edge;
    }
    input.lattice.edges.count = kept;
    Parse parse = parse_best(&input, &here, EFFORT_QUICK);
    Leaves leaves = {0};
    for (size_t i = 0; i < parse.pieces.count; i++)
        collect_leaves(input.arena, parse.pieces.items[i], &leaves);
    for (size_t i = 0; i < leaves.count; i++)
        if (leaf_origin(leaves.items[i])->kind)
            return leaf_origin(leaves.items[i])->form;
    return NULL;
}

static void add_unknown_words(emend_session *session, const SentenceAnalysis *analysis,
                              Items *items) {
    const Tokens *tokens = &analysis->input->lattice.sentence->tokens;
    Lexicon *lexicon = session->morph.lexicon;
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        emend_item item = {EMEND_DOUBT, token->start, token->end, "unknown-word"};
        bool has_clitic =
            i + 1 < tokens->count && token[1].start == token->end && token_is_word(token + 1);
        if (token->shape != SHAPE_LOWER || strpbrk(token->text, "'.") || has_clitic ||
            repairing_spares(&analysis->repairing, token) ||
            lexicon_has_spelling(lexicon, token->text) ||
            lexicon_analyse(lexicon, token->text)->count || has_item(items, &item))
            continue;
        item.message = arena_format(&session->scratch, "\"%s\" is in no dictionary", token->text);
        item.replacement = best_spelling(session, analysis, token);
        item.confidence = item.replacement
                              ? margin_confidence(session->language->grammar, far_spelling_margin)
                              : 0;
        array_push(&session->scratch, items, item);
    }
}

void add_doubts(emend_session *session, Bytes text, const SentenceAnalysis *analysis,
                Items *items) {
    Reporting reporting = (Reporting)session->options[OPTION_REPORT];
    for (size_t at = 0; reporting >= REPORT_ALTERNATIVES &&
                        (at = positions_next(&analysis->repairs, at)) < MOST_POSITIONS;
         at++) {
        Positions others = allowed_repairs(session);
        positions_remove(&others, at);
        Parse rival = parse_best(analysis->input, &others, EFFORT_CAREFUL);
        if (rival.cost <= analysis->parse.cost + alternative_margin)
            add_rival(session, text, analysis, &rival, EMEND_ALTERNATIVE, items);
    }
    if (reporting < REPORT_DOUBTS)
        return;
    add_rival(session, text, analysis, &analysis->boldest, EMEND_DOUBT, items);
    if (repairing_kind(&analysis->repairing, session->morph.orthography, "unknown-word"))
        add_unknown_words(session, analysis, items);
}
