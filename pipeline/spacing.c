#include "pipeline/spacing.h"

#include "pipeline/reason.h"

enum { FEWEST_WORDS_BEFORE = 2 };

static const char kind[] = "missing-space";

static bool is_plain_word(const emend_session *session, const char *word) {
    return !strpbrk(word, ".") && rune_is_letter(rune_first(word)) &&
           lexicon_has_spelling(session->morph.lexicon, word);
}

static bool is_function_word(emend_session *session, const char *word) {
    const Analyses *analyses = lexicon_analyse(session->morph.lexicon, word);
    for (size_t i = 0; i < analyses->count; i++)
        if (!analyses->items[i].lexeme->word_class->open && analyses->items[i].lexeme->frequency)
            return true;
    return false;
}

/* Code joins words with stops too, as in "net.Socket", so few words count after one. */
static bool opens_sentence(emend_session *session, const char *word, bool after_stop) {
    const char *lower = text_lower(&session->scratch, word);
    return text_lists(grammar_setting(session->language->grammar, "openers", ""), lower) ||
           (text_casing(word) == CASING_CAPITAL &&
            (after_stop ? is_function_word(session, lower) : is_plain_word(session, lower)));
}

/* Sets an edit's place and replacement if the token holds or is the end of a sentence. */
static bool find_join(emend_session *session, const Token *token, emend_item *edit) {
    Arena *arena = &session->scratch;
    const char *stop = token->shape == SHAPE_CODE ? strchr(token->text, '.') : NULL;
    const char *before = NULL;
    const char *after = NULL;
    *edit = (emend_item){EMEND_EDIT, token->start, token->end, kind};
    if (stop) {
        before = arena_copy(arena, token->text, (size_t)(stop - token->text));
        after = stop + 1;
    } else if (text_lists("? !", token->text) && token[-1].end == token->start &&
               token->end == token[1].start) {
        before = token[-1].text;
        after = token[1].text;
        edit->start = token[-1].start;
        edit->end = token[1].end;
    }
    if (!before || !is_plain_word(session, before) || !opens_sentence(session, after, stop != NULL))
        return false;
    edit->replacement = arena_format(arena, "%s%s %s", before, stop ? "." : token->text,
                                     text_capitalise(arena, after));
    return true;
}

Items spacing_edits(emend_session *session, const SentenceAnalysis *analysis) {
    const Lattice *lattice = &analysis->input->lattice;
    const Tokens *tokens = &lattice->sentence->tokens;
    Items edits = {0};
    for (size_t i = FEWEST_WORDS_BEFORE; i + 1 < tokens->count; i++) {
        emend_item edit;
        if (!find_join(session, &tokens->items[i], &edit) ||
            (edits.count && array_last(&edits).end > edit.start) ||
            !repairing_kind(&analysis->repairing, session->morph.orthography, kind))
            continue;
        Change change = {kind, tokens->items[i].text, edit.replacement, ""};
        explain_change(session, lattice, NULL, &change, &edit);
        edit.confidence = margin_confidence(session->language->grammar, postprocess_margin);
        array_push(&session->scratch, &edits, edit);
    }
    return edits;
}
