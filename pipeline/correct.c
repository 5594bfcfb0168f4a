/* emend_correct(). A sentence is corrected until nothing in it changes, so that correcting the
 * result again changes nothing. One that does not settle is left as it was. */
#include "pipeline/doubts.h"
#include "pipeline/spacing.h"

enum { MOST_ROUNDS = 4 };

/* Adds the text from *copied up to the end of the last edit, edited. */
static void apply_edits(Buffer *out, Bytes text, const Items *items, size_t *copied) {
    for (size_t i = 0; i < items->count; i++) {
        const emend_item *edit = &items->items[i];
        if (edit->type != EMEND_EDIT)
            continue;
        buffer_append(out, text.bytes + *copied, edit->start - *copied);
        buffer_add(out, edit->replacement);
        *copied = edit->end;
    }
}

static void sort_items(Items *items) {
    for (size_t i = 1; i < items->count; i++) {
        emend_item item = items->items[i];
        size_t j = i;
        for (; j && items->items[j - 1].start > item.start; j--)
            items->items[j] = items->items[j - 1];
        items->items[j] = item;
    }
}

/* Adds an edit of the edited sentence, whose offsets start at `origin`, to those that made it.
 * Returns false if it lies partly inside one of them. */
static bool compose(Arena *arena, Items *edits, emend_item later, size_t origin) {
    size_t shift = origin; /* wraps round where the sentence has grown */
    for (size_t i = 0; i < edits->count; i++) {
        emend_item *edit = &edits->items[i];
        size_t start = edit->start - shift;
        size_t size = strlen(edit->replacement);
        if (later.end <= start)
            break;
        if (later.start < start + size) {
            if (later.start < start || later.end > start + size)
                return false;
            edit->replacement =
                arena_format(arena, "%.*s%s%s", (int)(later.start - start), edit->replacement,
                             later.replacement, edit->replacement + (later.end - start));
            return true;
        }
        shift += edit->end - edit->start - size;
    }
    later.cause_start = later.cause_end = 0; /* those were places in the edited sentence */
    later.start += shift;
    later.end += shift;
    array_push(arena, edits, later);
    sort_items(edits);
    return true;
}

static Items edits_of(emend_session *session, Bytes text, const SentenceAnalysis *analysis) {
    Items spaces = spacing_edits(session, analysis);
    return spaces.count ? spaces : parse_edits(session, text, analysis, &analysis->parse);
}

static Items edits_of_edited(Request *request, const Sentence *sentence, const Items *edits) {
    emend_session *session = request->session;
    Buffer edited = {.arena = &session->scratch};
    size_t copied = sentence->start;
    apply_edits(&edited, request->text, edits, &copied);
    buffer_append(&edited, request->text.bytes + copied, sentence->end - copied);
    Bytes text = {buffer_text(&edited), edited.bytes.count};
    Items all = {0};
    Sentence again;
    for (size_t offset = 0; sentence_next(&session->scratch, session->morph.orthography, text,
                                          &offset, SPLIT_SENTENCES, &again);) {
        SentenceAnalysis analysis = analyse_for_correcting(session, &again);
        Items more = analysis.input ? edits_of(session, text, &analysis) : (Items){0};
        for (size_t i = 0; i < more.count; i++)
            array_push(&session->scratch, &all, more.items[i]);
    }
    return all;
}

static Items settle(Request *request, const Sentence *sentence, Items edits) {
    for (int round = 0; round < MOST_ROUNDS && edits.count; round++) {
        Items later = edits_of_edited(request, sentence, &edits);
        if (!later.count)
            return edits;
        while (later.count)
            if (!compose(&request->session->scratch, &edits, later.items[--later.count],
                         sentence->start))
                return (Items){0};
    }
    return (Items){0};
}

static void note_skipped(Request *request, const Sentence *sentence) {
    emend_item item = {EMEND_SKIPPED,
                       sentence->start,
                       sentence->end,
                       "partial",
                       "no analysis spans this sentence, so only its parts were checked",
                       NULL};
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
    emend_session *session = request->session;
    Buffer *out = &request->result->text;
    size_t copied = 0;
    Sentence sentence;
    for (size_t offset = 0; request_next_sentence(request, &offset, SPLIT_SENTENCES, &sentence);) {
        SentenceAnalysis analysis = analyse_for_correcting(session, &sentence);
        if (!analysis.input || (session->options[OPTION_SKIPPED] && !analysis.parse.root &&
                                analysis.input->lattice.positions.count))
            note_skipped(request, &sentence);
        if (!analysis.input)
            continue;
        Items items = settle(request, &sentence, edits_of(session, request->text, &analysis));
        add_doubts(session, request->text, &analysis, &items);
        sort_items(&items);
        for (size_t i = 0; i < items.count; i++)
            result_add(request->result, items.items[i]);
        apply_edits(out, request->text, &items, &copied);
    }
    buffer_append(out, request->text.bytes + copied, request->text.size - copied);
}

emend_status emend_correct(emend_session *session, const char *text, size_t size,
                           emend_result **result, emend_error **error) {
    return session_run(session, correct_text, text, size, result, error);
}
