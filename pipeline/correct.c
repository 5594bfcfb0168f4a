/* Correction: the edits that turn each sentence into what the generator makes of its analysis. */
#include "pipeline/reason.h"

typedef struct {
    Request *request;
    const Lattice *lattice;
    const Derivation *top; /* of the piece being corrected */
    WordForms forms;
    size_t copied; /* how much of the text has gone into the result */
} Correction;

static void copy_up_to(Correction *correction, size_t offset) {
    Request *request = correction->request;
    buffer_append(&request->result->text, request->text.bytes + correction->copied,
                  offset - correction->copied);
    correction->copied = offset;
}

static const LatticeEdge *origin_of(const Correction *correction, size_t word) {
    return correction->forms.items[word].item->origin;
}

/* An apostrophe that an edit brings in is curly if the sentence's own are. */
static const char *match_apostrophes(const Correction *correction, const char *text) {
    static const char curly[] = "\xE2\x80\x99";
    const Sentence *sentence = correction->lattice->sentence;
    const char *bytes = correction->request->text.bytes;
    for (size_t i = sentence->start; i + strlen(curly) <= sentence->end; i++)
        if (memcmp(bytes + i, curly, strlen(curly)) == 0)
            return text_replace(&correction->request->session->scratch, text, "'", curly);
    return text;
}

static void add_edit(Correction *correction, uint32_t start, uint32_t end, Change change) {
    Request *request = correction->request;
    emend_session *session = request->session;
    Arena *arena = &session->scratch;
    emend_item edit = {.type = EMEND_EDIT, .kind = change.kind};
    edit.start = lattice_token(correction->lattice, start)->start;
    edit.end = lattice_token(correction->lattice, end - 1)->end;
    change.written = text_normalise(arena, request->text.bytes + edit.start, edit.end - edit.start);
    change.meant = postprocess_join(arena, session->morph.orthography, change.meant);
    change.meant = postprocess_recase(arena, correction->lattice, start, change.meant);
    if (text_equal(change.written, change.meant))
        return;
    const Token *first = lattice_token(correction->lattice, start);
    bool was_clitic = start && first[-1].end == first->start && token_is_word(first - 1) &&
                      strings_have(&session->morph.orthography->clitics, first->lower);
    bool needs_space = was_clitic && rune_is_letter(rune_first(change.meant));
    edit.replacement = match_apostrophes(
        correction, needs_space ? arena_format(arena, " %s", change.meant) : change.meant);
    edit.message = explain_change(session, correction->lattice, correction->top, &change);
    result_add(request->result, edit);
    copy_up_to(correction, edit.start);
    buffer_add(&request->result->text, edit.replacement);
    correction->copied = edit.end;
}

/* Returns how many words it dealt with: two where one token was read as both. */
static size_t correct_word(Correction *correction, size_t word) {
    emend_session *session = correction->request->session;
    const Lattice *lattice = correction->lattice;
    const WordForm *form = &correction->forms.items[word];
    const LatticeEdge *edge = origin_of(correction, word);
    const LatticeEdge *next = word + 1 < correction->forms.count ? origin_of(correction, word + 1) : NULL;
    Change change = {.kind = edge->kind, .meant = form->text, .next = "", .form = form};
    if (next && lattice_token(lattice, next->start) == lattice_token(lattice, edge->start)) {
        change.meant = arena_format(&session->scratch, "%s %s", form->text, form[1].text);
        add_edit(correction, edge->start, next->end, change);
        return 2;
    }
    bool is_half = (edge->start && lattice_token(lattice, edge->start - 1) ==
                                       lattice_token(lattice, edge->start)) ||
                   (edge->end < lattice->positions.count &&
                    lattice_token(lattice, edge->end) == lattice_token(lattice, edge->start));
    if (next) {
        change.next = next->kind ? form[1].text : lattice_token(lattice, next->start)->text;
        change.meant = postprocess_variant(&session->scratch, &session->morph, form, change.next);
    }
    bool is_plain = lattice_token(lattice, edge->start)->shape == SHAPE_LOWER ||
                    lattice_is_initial(lattice, edge->start);
    if (!change.kind && is_plain && !text_equal(change.meant, form->text))
        change.kind = "sound-form";
    if (change.kind && !is_half)
        add_edit(correction, edge->start, edge->end, change);
    return 1;
}

/* A piece with nothing to repair needs no generation: its words stand as they were read. */
static bool choose_forms(Correction *correction, const Instance *root) {
    emend_session *session = correction->request->session;
    Leaves leaves = {0};
    collect_leaves(&session->scratch, correction->top, &leaves);
    correction->forms = (WordForms){0};
    for (size_t i = 0; i < leaves.count; i++) {
        const LexicalItem *item = leaves.items[i]->word;
        if (!item->form)
            return regenerate(&session->scratch, &session->morph, &session->heap, correction->top,
                              root, &(Replay){0}, &correction->forms);
        array_push(&session->scratch, &correction->forms,
                   (WordForm){item, (uint32_t)__builtin_ctz(item->sign->slots), item->form, NULL});
    }
    return true;
}

static void note_skipped(Request *request, const Sentence *sentence) {
    emend_item item = {EMEND_SKIPPED, sentence->start, sentence->end, "partial",
                       "no analysis spans this sentence, so only its parts were checked", NULL};
    if (sentence->too_long) {
        item.kind = "too-long";
        item.message = arena_format(&request->session->scratch,
                                    "this sentence has more than %d tokens, so it was not checked",
                                    MOST_SENTENCE_TOKENS);
    }
    result_add(request->result, item);
}

static void correct_text(void *context) {
    Request *request = context;
    Correction correction = {.request = request};
    Sentence sentence;
    for (size_t offset = 0; request_next_sentence(request, &offset, SPLIT_SENTENCES, &sentence);) {
        SentenceAnalysis analysis =
            analyse_sentence(request->session, &sentence, WITH_REPAIRS, FOR_CORRECTING);
        if (!analysis.parse.root && (!analysis.input || analysis.input->lattice.positions.count))
            note_skipped(request, &sentence);
        for (size_t i = 0; analysis.input && i < analysis.parse.pieces.count; i++) {
            correction.lattice = &analysis.input->lattice;
            correction.top = &analysis.parse.pieces.items[i]->derivation;
            if (!choose_forms(&correction, analysis.parse.root))
                continue;
            for (size_t word = 0; word < correction.forms.count;)
                word += correct_word(&correction, word);
        }
    }
    copy_up_to(&correction, request->text.size);
}

emend_status emend_correct(emend_session *session, const char *text, size_t size,
                           emend_result **result, emend_error **error) {
    return session_run(session, correct_text, text, size, result, error);
}
