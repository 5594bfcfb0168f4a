#include "pipeline/analyse.h"

#include "pipeline/screen.h"

#include <math.h>

enum { MOST_TRIALS = 12, LONGEST_LOOKED_AT_AGAIN = 70 /* tokens */ };

/* What a whole analysis may cost, however short the sentence, unless it is judged strictly. */
static const float most_cost_shown = 24;

void collect_leaves(Arena *arena, const Derivation *derivation, Leaves *leaves) {
    if (!derivation->rule)
        array_push(arena, leaves, derivation);
    for (size_t i = 0; i < 2 && derivation->daughters[i]; i++)
        collect_leaves(arena, derivation->daughters[i], leaves);
}

static void find_repairs(const Derivation *derivation, Positions *repairs) {
    if (derivation->breach)
        positions_add(repairs, REORDERING);
    if (derivation->word && leaf_origin(derivation)->kind)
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
    return (Repairing){advice, session->texts[TEXT_DISABLE] ? session->texts[TEXT_DISABLE] : "",
                       .words = session->texts[TEXT_WORDS]};
}

Positions allowed_repairs(const emend_session *session) {
    Positions all;
    memset(&all, 0xFF, sizeof all);
    if (text_lists(repairing_of(session, NULL).disabled, reordering_kind))
        positions_remove(&all, REORDERING);
    return all;
}

static void build_lattice(emend_session *session, const Sentence *sentence, ParseInput *input,
                          const Repairing *repairing) {
    input->lattice = lattice_build(input->arena, &session->morph, sentence, repairing);
    ranker_weigh_spellings(session->ranker, &input->lattice);
    if (repairing)
        screen_repairs(session, input, repairing->budget);
}

SentenceAnalysis prepare_sentence(emend_session *session, const Sentence *sentence,
                                  Relaxing relaxing) {
    if (sentence->too_long)
        return (SentenceAnalysis){0};
    Arena *arena = &session->scratch;
    ParseInput *input = arena_new(arena, ParseInput);
    *input = (ParseInput){
        arena, session->signs, session->ranker, session->heads,
        .scores = ranker_score(arena, session->ranker, &session->morph, &sentence->tokens)};
    Repairing repairing = repairing_of(session, input->scores.advice);
    repairing.budget = screen_budget(session->language->grammar, sentence->tokens.count);
    build_lattice(session, sentence, input, relaxing == WITH_REPAIRS ? &repairing : NULL);
    return (SentenceAnalysis){input, repairing};
}

static const LatticeEdge *repair_at(Arena *arena, const Parse *parse, size_t position) {
    Leaves leaves = {0};
    for (size_t i = 0; i < parse->pieces.count; i++)
        collect_leaves(arena, parse->pieces.items[i], &leaves);
    for (size_t i = 0; i < leaves.count; i++)
        if (leaf_origin(leaves.items[i])->start == position)
            return leaf_origin(leaves.items[i]);
    return NULL;
}

/* By how much the evidence for a repair exceeds what its kind asks for. The evidence is how much
 * better the analysis is with it than without, and counts only up to a limit that falls as the
 * analysis gets less plausible: where the grammar misreads a sentence, any change looks good. */
static float slack(const emend_session *session, const Parse *with, const Parse *without,
                   const LatticeEdge *repair) {
    const Grammar *grammar = session->language->grammar;
    const RepairKind *kind =
        map_get(&session->morph.orthography->kinds, repair ? repair->kind : reordering_kind);
    float cost = repair ? repair->cost : 0;
    float evidence = without->cost - with->cost + cost;
    float least = setting_number(grammar, "least-evidence", 0);
    float limit = setting_number(grammar, "evidence-limit", INFINITY) -
                  setting_number(grammar, "evidence-decay", 0) * fmaxf(with->cost - cost, 0);
    float excess = fminf(evidence, fmaxf(limit, least)) - cost - (kind ? kind->margin : 0);
    /* The ranker's odds alone justify nothing. */
    return kind && kind->weight > 0 && evidence < least ? fminf(excess, evidence - least) : excess;
}

/* Takes back each repair that the evidence does not justify. */
static void restrain(const emend_session *session, SentenceAnalysis *analysis) {
    const ParseInput *input = analysis->input;
    size_t trials = 0;
    for (size_t at = 0; (at = positions_next(&analysis->repairs, at)) < MOST_POSITIONS; at++) {
        bool out_of_trials = ++trials > MOST_TRIALS;
        Positions allowed = out_of_trials ? (Positions){0} : analysis->repairs;
        positions_remove(&allowed, at);
        Parse without = parse_best(input, &allowed, EFFORT_CAREFUL);
        if (!analysis->margins)
            analysis->margins = arena_array(input->arena, float, MOST_POSITIONS);
        analysis->margins[at] = slack(session, &analysis->parse, &without,
                                      repair_at(input->arena, &analysis->parse, at));
        if (out_of_trials || analysis->margins[at] < 0) {
            analysis->parse = without;
            analysis->repairs = parse_repairs(&without);
        }
    }
}

static void propose_repairs(const emend_session *session, SentenceAnalysis *analysis) {
    Positions all = allowed_repairs(session);
    analysis->parse = parse_best(analysis->input, &all, EFFORT_QUICK);
    analysis->repairs = parse_repairs(&analysis->parse);
}

static void confirm_repairs(const emend_session *session, SentenceAnalysis *analysis) {
    Positions all = allowed_repairs(session);
    if (analysis->parse.root && positions_count(&analysis->repairs) &&
        parse_can_be_careful(analysis->input)) {
        analysis->parse = parse_best(analysis->input, &all, EFFORT_CAREFUL);
        analysis->repairs = parse_repairs(&analysis->parse);
    }
    analysis->boldest = analysis->parse;
    restrain(session, analysis);
}

static void choose_repairs(const emend_session *session, SentenceAnalysis *analysis) {
    propose_repairs(session, analysis);
    confirm_repairs(session, analysis);
}

/* Errors come in company: where one is sure, repairs cost less. */
static void look_again(emend_session *session, SentenceAnalysis *analysis) {
    ParseInput *input = arena_copy(&session->scratch, analysis->input, sizeof *input);
    SentenceAnalysis again = {input, analysis->repairing};
    again.repairing.in_company = true;
    build_lattice(session, input->lattice.sentence, input, &again.repairing);
    propose_repairs(session, &again);
    if (positions_count(&again.repairs) > positions_count(&analysis->repairs))
        confirm_repairs(session, &again);
    if (positions_count(&again.repairs) > positions_count(&analysis->repairs))
        *analysis = again;
}

SentenceAnalysis analyse_for_correcting(emend_session *session, const Sentence *sentence) {
    SentenceAnalysis analysis = prepare_sentence(session, sentence, WITH_REPAIRS);
    if (analysis.input &&
        (session->options[OPTION_SKIPPED] || screen_needs_parse(session, analysis.input)))
        choose_repairs(session, &analysis);
    if (positions_count(&analysis.repairs) && sentence->tokens.count <= LONGEST_LOOKED_AT_AGAIN &&
        setting_is_on(session->language->grammar, "second-look"))
        look_again(session, &analysis);
    return analysis;
}

SentenceAnalysis analyse_for_showing(emend_session *session, const Sentence *sentence,
                                     Relaxing relaxing) {
    SentenceAnalysis analysis = prepare_sentence(session, sentence, relaxing);
    if (analysis.input && relaxing == WITH_REPAIRS && screen_needs_parse(session, analysis.input))
        choose_repairs(session, &analysis);
    if (analysis.input)
        analysis.parse = parse_fully(
            analysis.input, &analysis.repairs, (Strategy)session->options[OPTION_STRATEGY],
            relaxing == STRICTLY ? parse_plausible_cost(analysis.input)
                                 : fmaxf(parse_plausible_cost(analysis.input), most_cost_shown));
    return analysis;
}

LogicalForm analysis_meaning(emend_session *session, const Parse *parse, size_t piece) {
    Arena *arena = &session->scratch;
    Replay replay;
    WordForms forms;
    if (!regenerate(arena, &session->morph, &session->heap, parse->pieces.items[piece], parse->root,
                    &replay, &forms))
        return (LogicalForm){0};
    WordName *names = arena_array(arena, WordName, forms.count);
    for (size_t i = 0; i < forms.count; i++) {
        const Lexeme *lexeme = forms.items[i].item->lexeme;
        names[i] = (WordName){lexeme->lemma, lexeme->guessed || lexeme->word_class->quoted};
    }
    return derivation_meaning(arena, session->language->semantics, &replay, names);
}
