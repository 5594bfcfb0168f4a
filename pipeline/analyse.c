#include "pipeline/analyse.h"

enum { MOST_TRIALS = 12 };

void collect_leaves(Arena *arena, const Derivation *derivation, Leaves *leaves) {
    if (!derivation->rule)
        array_push(arena, leaves, derivation);
    for (size_t i = 0; i < 2 && derivation->daughters[i]; i++)
        collect_leaves(arena, derivation->daughters[i], leaves);
}

static Positions repairs_in(Arena *arena, const Parse *parse) {
    Leaves leaves = {0};
    for (size_t i = 0; i < parse->pieces.count; i++)
        collect_leaves(arena, &parse->pieces.items[i]->derivation, &leaves);
    Positions repairs = {0};
    for (size_t i = 0; i < leaves.count; i++)
        if (leaf_origin(leaves.items[i])->kind)
            positions_add(&repairs, leaf_origin(leaves.items[i])->start);
    return repairs;
}

/* A repair stays only if the best analysis without it, found with the wide beam, is worse by a
 * margin. Where no analysis spans the sentence, less is known, and the margin is larger. */
static Parse restrain(const ParseInput *input, Parse parse, ParseOptions options) {
    const Grammar *grammar = input->ranker->grammar;
    Positions repairs = repairs_in(input->arena, &parse);
    Positions allowed;
    options.repairs = &allowed;
    options.thorough = true;
    size_t trials = 0;
    for (size_t at = 0; (at = positions_next(&repairs, at)) < MOST_POSITIONS; at++) {
        bool out_of_trials = ++trials > MOST_TRIALS;
        allowed = out_of_trials ? (Positions){0} : repairs;
        positions_remove(&allowed, at);
        Parse without = parse_sentence(input, options);
        float margin = setting_number(grammar, parse.root ? "margin" : "fragment-margin", 0);
        if (out_of_trials || without.cost < parse.cost + margin) {
            parse = without;
            repairs = repairs_in(input->arena, &parse);
        }
    }
    return parse;
}

SentenceAnalysis analyse_sentence(emend_session *session, const Sentence *sentence,
                                  Relaxing relaxing, Purpose purpose) {
    if (sentence->too_long)
        return (SentenceAnalysis){0};
    Arena *arena = &session->scratch;
    ParseInput *input = arena_new(arena, ParseInput);
    *input = (ParseInput){
        .arena = arena,
        .signs = session->signs,
        .ranker = session->ranker,
        .lattice = lattice_build(arena, &session->morph, sentence, relaxing),
        .scores = ranker_score(arena, session->ranker, &session->morph, &sentence->tokens),
    };
    ParseOptions options = {.counting = purpose == FOR_SHOWING};
    options.prefer_whole = purpose == FOR_SHOWING && relaxing == AS_WRITTEN;
    Parse parse = restrain(input, parse_sentence(input, options), options);
    if (purpose == FOR_SHOWING && !parse.root && !options.prefer_whole) {
        Positions repairs = repairs_in(arena, &parse);
        parse = parse_sentence(
            input, (ParseOptions){.repairs = &repairs, .counting = true, .prefer_whole = true});
    }
    return (SentenceAnalysis){input, parse};
}

LogicalForm analysis_meaning(emend_session *session, const Parse *parse, size_t piece) {
    Arena *arena = &session->scratch;
    const char *quoted = grammar_setting(session->language->grammar, "quoted-classes", "");
    Replay replay;
    WordForms forms;
    if (!regenerate(arena, &session->morph, &session->heap, &parse->pieces.items[piece]->derivation,
                    parse->root, &replay, &forms))
        return (LogicalForm){0};
    WordName *names = arena_array(arena, WordName, forms.count);
    for (size_t i = 0; i < forms.count; i++) {
        const Lexeme *lexeme = forms.items[i].item->lexeme;
        names[i] = (WordName){lexeme->lemma,
                              lexeme->guessed || text_lists(quoted, lexeme->word_class->name)};
    }
    return derivation_meaning(arena, session->language->semantics, &replay, names);
}
