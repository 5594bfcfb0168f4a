#include "pipeline/analyse.h"

enum { MOST_TRIALS = 12 };

void collect_leaves(Arena *arena, const Derivation *derivation, Leaves *leaves) {
    if (!derivation->rule)
        array_push(arena, leaves, derivation);
    for (size_t i = 0; i < 2 && derivation->daughters[i]; i++)
        collect_leaves(arena, derivation->daughters[i], leaves);
}

static void find_repairs(const Derivation *derivation, Positions *repairs) {
    if (derivation->breach)
        positions_add(repairs, REORDERING);
    if (!derivation->rule && leaf_origin(derivation)->kind)
        positions_add(repairs, leaf_origin(derivation)->start);
    for (size_t i = 0; i < 2 && derivation->daughters[i]; i++)
        find_repairs(derivation->daughters[i], repairs);
}

Positions parse_repairs(const Parse *parse) {
    Positions repairs = {0};
    for (size_t i = 0; i < parse->pieces.count; i++)
        find_repairs(parse->pieces.items[i], &repairs);
    return repairs;
}

static const char reordering_kind[] = "word-order";

const char *breach_kind(const Grammar *grammar, const Instance *breach) {
    const char *kind = grammar_text(grammar, breach->repair);
    return *kind ? kind : reordering_kind;
}

static Repairing repairing_of(const emend_session *session, const float *advice) {
    return (Repairing){advice, session->disabled ? session->disabled : ""};
}

Positions allowed_repairs(const emend_session *session) {
    Positions all;
    memset(&all, 0xFF, sizeof all);
    if (text_lists(repairing_of(session, NULL).disabled, reordering_kind))
        positions_remove(&all, REORDERING);
    return all;
}

const ParseInput *prepare_sentence(emend_session *session, const Sentence *sentence,
                                   Relaxing relaxing) {
    if (sentence->too_long)
        return NULL;
    Arena *arena = &session->scratch;
    ParseInput *input = arena_new(arena, ParseInput);
    *input = (ParseInput){
        arena, session->signs, session->ranker, session->heads,
        .scores = ranker_score(arena, session->ranker, &session->morph, &sentence->tokens)};
    Repairing repairing = repairing_of(session, input->scores.advice);
    input->lattice = lattice_build(arena, &session->morph, sentence,
                                   relaxing == WITH_REPAIRS ? &repairing : NULL);
    ranker_weigh_spellings(session->ranker, &input->lattice);
    return input;
}

/* A repair stays only if the best analysis without it is worse by a margin. Where no analysis spans
 * the sentence, less is known, and the margin is larger. */
static void restrain(SentenceAnalysis *analysis) {
    const ParseInput *input = analysis->input;
    const Grammar *grammar = input->ranker->grammar;
    size_t trials = 0;
    for (size_t at = 0; (at = positions_next(&analysis->repairs, at)) < MOST_POSITIONS; at++) {
        bool out_of_trials = ++trials > MOST_TRIALS;
        Positions allowed = out_of_trials ? (Positions){0} : analysis->repairs;
        positions_remove(&allowed, at);
        Parse without = parse_best(input, &allowed);
        if (!analysis->margins)
            analysis->margins = arena_array(input->arena, float, MOST_POSITIONS);
        analysis->margins[at] = without.cost - analysis->parse.cost;
        if (out_of_trials ||
            analysis->margins[at] <
                setting_number(grammar, analysis->parse.root ? "margin" : "fragment-margin", 0)) {
            analysis->parse = without;
            analysis->repairs = parse_repairs(&without);
        }
    }
}

SentenceAnalysis analyse_for_correcting(emend_session *session, const Sentence *sentence) {
    SentenceAnalysis analysis = {prepare_sentence(session, sentence, WITH_REPAIRS)};
    if (!analysis.input)
        return analysis;
    analysis.repairing = repairing_of(session, analysis.input->scores.advice);
    Positions all = allowed_repairs(session);
    analysis.parse = analysis.boldest = parse_best(analysis.input, &all);
    analysis.repairs = parse_repairs(&analysis.parse);
    restrain(&analysis);
    return analysis;
}

SentenceAnalysis analyse_for_showing(emend_session *session, const Sentence *sentence,
                                     Relaxing relaxing) {
    SentenceAnalysis analysis =
        relaxing == WITH_REPAIRS
            ? analyse_for_correcting(session, sentence)
            : (SentenceAnalysis){prepare_sentence(session, sentence, AS_WRITTEN)};
    if (analysis.input)
        analysis.parse = parse_fully(analysis.input, &analysis.repairs,
                                     (Strategy)session->options[OPTION_STRATEGY]);
    return analysis;
}

LogicalForm analysis_meaning(emend_session *session, const Parse *parse, size_t piece) {
    Arena *arena = &session->scratch;
    const char *quoted = grammar_setting(session->language->grammar, "quoted-classes", "");
    Replay replay;
    WordForms forms;
    if (!regenerate(arena, &session->morph, &session->heap, parse->pieces.items[piece], parse->root,
                    &replay, &forms))
        return (LogicalForm){0};
    WordName *names = arena_array(arena, WordName, forms.count);
    for (size_t i = 0; i < forms.count; i++) {
        const Lexeme *lexeme = forms.items[i].item->lexeme;
        names[i] = (WordName){lexeme->lemma,
                              lexeme->guessed || text_lists(quoted, lexeme->word_class->name)};
    }
    return derivation_meaning(arena, session->language->semantics, &replay, names);
}
