/* Finds where the written form would have clashed, and fills in the message for that. */
#include "repair/reason.h"

typedef struct {
    const Repairer *repairer;
    const Lattice *lattice;
    const LexicalItem *item;
    const Derivation *top;
    const Derivation *clash; /* the first step that the written form could not have taken */
    size_t side;             /* of that step: the daughter that holds the word */
} CauseSearch;

/* The category of the word as it was written, with the same stem if there is one. */
static Category *written_category(const CauseSearch *search, const Derivation *leaf) {
    const LexicalItem *item = search->item;
    int slot = leaf_edge(leaf)->written_slot;
    if (slot == NO_SLOT)
        return NULL;
    Signs *signs = search->repairer->signs;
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
static bool retrace(CauseSearch *search, const Derivation *step, Category **category) {
    if (!step->rule) {
        *category = step->word == search->item ? written_category(search, step) : NULL;
        return step->word == search->item;
    }
    size_t side = 0;
    while (side < step->rule->arity && !retrace(search, step->daughters[side], category))
        side++;
    if (side == step->rule->arity || !*category)
        return side < step->rule->arity;
    Categories *categories = search->repairer->signs->categories;
    const Combination *next =
        step->rule->arity == 1 ? category_project(categories, *category)
        : side ? category_combine(categories, step->daughters[0]->category, *category)
               : category_combine(categories, *category, step->daughters[1]->category);
    while (next->rule && next->rule != step->rule)
        next++;
    *category = next->mother;
    if (!next->rule && step->rule->arity == 2) {
        search->clash = step;
        search->side = side;
    }
    return true;
}

static bool has_relation(const CauseSearch *search, const Derivation *step, const char *relation) {
    const Repairer *repairer = search->repairer;
    return step->rule && step->rule->arity == 2 &&
           text_lists(link_relations(repairer->arena, repairer->grammar, step->link), relation);
}

/* What a step attaches the word's noun phrase to, and how. */
typedef struct {
    const Derivation *phrase;
    const char *relation;
} Governor;

/* Returns whether the phrase holds the word. The governor is at the lowest step that gives the
 * word's noun phrase a preposition or makes it a dependent. */
static bool find_governor(const CauseSearch *search, const Derivation *step, Governor *governor) {
    if (!step->rule)
        return step->word == search->item;
    size_t side = 0;
    while (side < step->rule->arity && !find_governor(search, step->daughters[side], governor))
        side++;
    if (side == step->rule->arity || step->rule->arity == 1 || governor->phrase)
        return side < step->rule->arity;
    const Repairer *repairer = search->repairer;
    const char *relations = link_relations(repairer->arena, repairer->grammar, step->link);
    const char *relation = arena_copy(repairer->arena, relations, strcspn(relations, " "));
    if (side == link_dependent(repairer->grammar, step->link)
            ? !text_lists("det amod nummod", relation)
            : text_equal(relation, "case"))
        *governor = (Governor){.phrase = step->daughters[!side], .relation = relation};
    return true;
}

/* For "^relation", the governor if it stands in that relation. Otherwise the sister at the clash if
 * the two stand in the relation, or else the sister's own dependent in that relation, such as the
 * subject that follows an inverted auxiliary. */
static const Derivation *find_cause(const CauseSearch *search, const char *relation) {
    if (*relation == '^') {
        Governor governor = {.phrase = NULL, .relation = ""};
        if (search->item)
            find_governor(search, search->top, &governor);
        return text_equal(governor.relation, relation + 1) ? governor.phrase : NULL;
    }
    if (!search->clash)
        return NULL;
    const Derivation *sister = search->clash->daughters[!search->side];
    if (text_equal(relation, "any") || has_relation(search, search->clash, relation))
        return sister;
    for (const Derivation *step = sister; step->rule;) {
        size_t dependent = link_dependent(search->repairer->grammar, step->link);
        if (has_relation(search, step, relation))
            return step->daughters[dependent];
        step = step->daughters[step->rule->arity == 2 && !dependent];
    }
    return NULL;
}

/* A phrase is named by its head word, but a coordination has to be quoted whole. */
static const char *name_phrase(const CauseSearch *search, const Derivation *phrase, Edit *edit) {
    Arena *arena = search->repairer->arena;
    const Grammar *grammar = search->repairer->grammar;
    Leaves leaves = {0};
    bool whole = has_relation(search, phrase, grammar->settings.coordination);
    derivation_leaves(arena, whole ? phrase : derivation_head(grammar, phrase), &leaves);
    const Token *last = lattice_token(search->lattice, leaf_edge(array_last(&leaves))->end - 1);
    const Token *token = lattice_token(search->lattice, leaf_edge(leaves.items[0])->start);
    edit->cause_start = token->start;
    edit->cause_end = last < token ? token->start : last->end;
    Buffer tokens = {.arena = arena};
    for (; token <= last; token++)
        buffer_format(&tokens, "%s ", token->text);
    return postprocess_join(arena, search->repairer->morph->orthography, buffer_text(&tokens));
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

void give_reason(const Repairer *repairer, const char *reason, const Change *change,
                 const char *cause, Edit *edit) {
    const char *own =
        repairer->translates ? map_get(&repairer->tables->translations, reason) : NULL;
    edit->message = fill_in(repairer->arena, own ? own : reason, change, cause);
    edit->is_translated = own != NULL;
}

/* The inflection that a change chooses, or the rule that calls for it. To add an apostrophe, as in
 * "doesnt", chooses neither. */
static const char *choice_of(const Repairer *repairer, const Change *change) {
    if (!change->form || !change->form->item)
        return change->violation ? grammar_text(repairer->grammar, change->violation->name) : "";
    if (text_equal(text_replace(repairer->arena, change->meant, "'", ""), change->written))
        return "";
    return change->form->item->lexeme->word_class->slots.items[change->form->slot].name;
}

void explain_change(const Repairer *repairer, const Lattice *lattice, const Derivation *top,
                    const Change *change, Edit *edit) {
    Arena *arena = repairer->arena;
    const Grammar *grammar = repairer->grammar;
    CauseSearch search = {
        .repairer = repairer,
        .lattice = lattice,
        .item = change->form ? change->form->item : NULL,
        .top = top,
        .clash = NULL,
        .side = 0,
    };
    if (search.item)
        retrace(&search, top, &(Category *){NULL});
    const char *inflection = choice_of(repairer, change);
    Rows rows = repairer->tables->reasons;
    for (size_t i = 0; i < rows.count; i++) {
        const Row *row = rows.items[i];
        if (!admits(row_field(grammar, row, REASON_KIND), change->kind) ||
            !admits(row_field(grammar, row, REASON_INFLECTION), inflection))
            continue;
        const char *relation = row_field(grammar, row, REASON_RELATION);
        const Derivation *phrase = find_cause(&search, relation);
        const char *cause = phrase ? name_phrase(&search, phrase, edit) : "";
        if ((phrase || text_equal(relation, "*")) &&
            admits(row_field(grammar, row, REASON_CAUSE), text_lower(arena, cause))) {
            give_reason(repairer, row_field(grammar, row, REASON_MESSAGE), change, cause, edit);
            return;
        }
        edit->cause_start = edit->cause_end = 0;
    }
    edit->message = change->kind;
}
