#include "pipeline/reason.h"

enum { KIND, INFLECTION, RELATION, CAUSE, MESSAGE, REASON_FIELDS };

typedef struct {
    emend_session *session;
    const Lattice *lattice;
    const LexicalItem *item;
    const Derivation *clash; /* the first step that the written form could not have taken */
    size_t side;             /* of that step: the daughter that holds the word */
} Inquiry;

/* The category of the word as it was written, with the same stem if there is one. */
static Category *written_category(const Inquiry *inquiry, const Derivation *leaf) {
    const LexicalItem *item = inquiry->item;
    int slot = leaf_origin(leaf)->written_slot;
    if (slot == NO_SLOT)
        return NULL;
    Signs *signs = inquiry->session->signs;
    const SignList *list =
        signs_for(signs, item->sign->stem->type, item->lexeme->word_class, 1U << slot);
    const Sign *sign = list->count ? list->items[0] : NULL;
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i]->stem == item->sign->stem)
            sign = list->items[i];
    if (!sign || !leaf->mark)
        return sign ? sign->category : NULL;
    return category_narrow(signs->categories, sign->category, leaf->mark);
}

/* Returns whether the phrase holds the word. If so, *category is what the phrase would have been
 * with the written form, or NULL once that has clashed. */
static bool retrace(Inquiry *inquiry, const Derivation *step, Category **category) {
    if (!step->rule) {
        *category = step->word == inquiry->item ? written_category(inquiry, step) : NULL;
        return step->word == inquiry->item;
    }
    size_t side = 0;
    while (side < step->rule->arity && !retrace(inquiry, step->daughters[side], category))
        side++;
    if (side == step->rule->arity || !*category)
        return side < step->rule->arity;
    Categories *categories = inquiry->session->signs->categories;
    const Combination *next =
        step->rule->arity == 1 ? category_project(categories, *category)
        : side ? category_combine(categories, step->daughters[0]->category, *category)
               : category_combine(categories, *category, step->daughters[1]->category);
    while (next->rule && next->rule != step->rule)
        next++;
    *category = next->mother;
    if (!next->rule && step->rule->arity == 2) {
        inquiry->clash = step;
        inquiry->side = side;
    }
    return true;
}

static bool bears(const Inquiry *inquiry, const Derivation *step, const char *relation) {
    emend_session *session = inquiry->session;
    return step->rule && step->rule->arity == 2 &&
           text_lists(link_relations(&session->scratch, session->language->grammar, step->link),
                      relation);
}

/* The sister at the clash if the two stand in the relation, or else the sister's own dependent in
 * that relation, such as the subject that follows an inverted auxiliary. */
static const Derivation *find_cause(const Inquiry *inquiry, const char *relation) {
    if (!inquiry->clash)
        return NULL;
    const Derivation *sister = inquiry->clash->daughters[!inquiry->side];
    if (text_equal(relation, "any") || bears(inquiry, inquiry->clash, relation))
        return sister;
    for (const Derivation *step = sister; step->rule;) {
        size_t dependent = link_dependent(inquiry->session->language->grammar, step->link);
        if (bears(inquiry, step, relation))
            return step->daughters[dependent];
        step = step->daughters[step->rule->arity == 2 && !dependent];
    }
    return NULL;
}

/* A phrase is named by its head word, but a coordination has to be quoted whole. */
static const char *name_phrase(const Inquiry *inquiry, const Derivation *phrase, emend_item *edit) {
    Arena *arena = &inquiry->session->scratch;
    const Grammar *grammar = inquiry->session->language->grammar;
    Leaves leaves = {0};
    bool whole = bears(inquiry, phrase, grammar_setting(grammar, "coordination", "-"));
    collect_leaves(arena, whole ? phrase : derivation_head(grammar, phrase), &leaves);
    const Token *last = lattice_token(inquiry->lattice, leaf_origin(array_last(&leaves))->end - 1);
    const Token *token = lattice_token(inquiry->lattice, leaf_origin(leaves.items[0])->start);
    edit->cause_start = token->start;
    edit->cause_end = last < token ? token->start : last->end;
    Buffer tokens = {.arena = arena};
    for (; token <= last; token++)
        buffer_format(&tokens, "%s ", token->text);
    return postprocess_join(arena, inquiry->session->morph.orthography, buffer_text(&tokens));
}

static bool admits(const char *pattern, const char *word) {
    return text_equal(pattern, "*") || text_lists(pattern, word);
}

static const char *fill_in(Arena *arena, const char *message, const Change *change,
                           const char *cause) {
    const char *const names[] = {"{written}", "{meant}", "{next}", "{cause}"};
    const char *const values[] = {change->written, change->meant, change->next, cause};
    Buffer text = {.arena = arena};
    while (*message) {
        size_t i = 0;
        while (i < COUNT_OF(names) && !text_starts(message, names[i]))
            i++;
        if (i < COUNT_OF(names))
            buffer_add(&text, values[i]);
        else
            buffer_append(&text, message, 1);
        message += i < COUNT_OF(names) ? strlen(names[i]) : 1;
    }
    return buffer_text(&text);
}

void explain_change(emend_session *session, const Lattice *lattice, const Derivation *top,
                    const Change *change, emend_item *edit) {
    Arena *arena = &session->scratch;
    const Grammar *grammar = session->language->grammar;
    Inquiry inquiry = {session, lattice, change->form ? change->form->item : NULL, NULL, 0};
    if (inquiry.item)
        retrace(&inquiry, top, &(Category *){NULL});
    const char *inflection =
        inquiry.item     ? inquiry.item->lexeme->word_class->slots.items[change->form->slot].name
        : change->breach ? grammar_text(grammar, change->breach->name)
                         : "";
    Rows rows = grammar_table(arena, grammar, "reasons", REASON_FIELDS);
    for (size_t i = 0; i < rows.count; i++) {
        const Row *row = rows.items[i];
        if (!admits(row_field(grammar, row, KIND), change->kind) ||
            !admits(row_field(grammar, row, INFLECTION), inflection))
            continue;
        const char *relation = row_field(grammar, row, RELATION);
        const Derivation *phrase = find_cause(&inquiry, relation);
        const char *cause = phrase ? name_phrase(&inquiry, phrase, edit) : "";
        if ((phrase || text_equal(relation, "*")) &&
            admits(row_field(grammar, row, CAUSE), text_lower(arena, cause))) {
            edit->message = fill_in(arena, row_field(grammar, row, MESSAGE), change, cause);
            return;
        }
        edit->cause_start = edit->cause_end = 0;
    }
    edit->message = change->kind;
}
