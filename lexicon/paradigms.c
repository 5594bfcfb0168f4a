#include "lexicon/paradigms.h"

#include "base/text.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Paradigms *paradigms;
    Rows suffixes;
    Map letters;
} Loader;

/* "-" is the empty ending, and "{name}" before an ending is a set of letters. */
static Suffix read_suffix(Loader *loader, const Row *row) {
    Suffix suffix = {"", row_field(loader->grammar, row, 1), row_field(loader->grammar, row, 2)};
    const char *brace = suffix.removed[0] == '{' ? strchr(suffix.removed, '}') : NULL;
    if (brace) {
        const char *name =
            arena_copy(loader->arena, suffix.removed + 1, (size_t)(brace - suffix.removed - 1));
        suffix.context = map_get(&loader->letters, name);
        if (!suffix.context)
            row_fail(loader->arena, loader->grammar, row, "unknown set of letters", name);
        suffix.removed = brace + 1;
    }
    suffix.removed += text_equal(suffix.removed, "-");
    suffix.added += text_equal(suffix.added, "-");
    return suffix;
}

static void note_suffix(Loader *loader, Suffix suffix) {
    Suffixes *all = &loader->paradigms->suffixes;
    for (size_t i = 0; i < all->count; i++)
        if (text_equal(all->items[i].removed, suffix.removed) &&
            text_equal(all->items[i].added, suffix.added))
            return;
    array_push(loader->arena, all, (Suffix){"", suffix.removed, suffix.added});
}

/* A row that ends in "doubling" doubles any of its letters after a lemma's only vowel. */
static void add_suffixes(Loader *loader, const Row *row, Suffixes *suffixes) {
    Suffix suffix = read_suffix(loader, row);
    if (!text_equal(row_field(loader->grammar, row, 3), "doubling")) {
        array_push(loader->arena, suffixes, suffix);
        return;
    }
    for (const char *letter = suffix.context; *letter; letter++) {
        Suffix doubled = {"", arena_copy(loader->arena, letter, 1),
                          arena_format(loader->arena, "%c%c%s", *letter, *letter, suffix.added),
                          grammar_setting(loader->grammar, "vowels", "")};
        array_push(loader->arena, suffixes, doubled);
    }
}

static Suffixes read_spelling(Loader *loader, const Row *row, const char *name) {
    Suffixes suffixes = {0};
    if (text_equal(name, "listed"))
        return suffixes;
    if (text_equal(name, "lemma"))
        array_push(loader->arena, &suffixes, (Suffix){"", "", ""});
    for (size_t i = 0; i < loader->suffixes.count; i++)
        if (text_equal(row_field(loader->grammar, loader->suffixes.items[i], 0), name))
            add_suffixes(loader, loader->suffixes.items[i], &suffixes);
    if (!suffixes.count)
        row_fail(loader->arena, loader->grammar, row, "[suffixes] has no rows for", name);
    for (size_t i = 0; i < suffixes.count; i++)
        note_suffix(loader, suffixes.items[i]);
    return suffixes;
}

static void read_slot(Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    const char *class_name = row_field(grammar, row, 0);
    WordClass *word_class = map_get(&loader->paradigms->classes, class_name);
    if (!word_class) {
        word_class = arena_new(loader->arena, WordClass);
        *word_class = (WordClass){
            .name = class_name,
            .fallback_types = "",
            .open = text_lists(grammar_setting(grammar, "open-classes", ""), class_name)};
        map_put(loader->arena, &loader->paradigms->classes, class_name, word_class);
    }
    Slot slot = {
        .name = row_field(grammar, row, 1),
        .inflection = grammar_find_instance(grammar, STATUS_INFLECTION, row_field(grammar, row, 1)),
        .suffixes = read_spelling(loader, row, row_field(grammar, row, 2)),
        .tags = row_field(grammar, row, 3),
        .yielding = text_equal(row_field(grammar, row, 4), "yielding"),
        .attested = text_equal(row_field(grammar, row, 4), "attested"),
    };
    if (!slot.inflection)
        row_fail(loader->arena, grammar, row, "unknown inflection", slot.name);
    if (word_class->slots.count == MOST_PARADIGM_SLOTS)
        row_fail(loader->arena, grammar, row, "more than 32 inflections for", class_name);
    array_push(loader->arena, &word_class->slots, slot);
}

static WordClass *class_of_row(Loader *loader, const Row *row) {
    const char *name = row_field(loader->grammar, row, 0);
    WordClass *word_class = map_get(&loader->paradigms->classes, name);
    if (!word_class)
        row_fail(loader->arena, loader->grammar, row, "[paradigms] has no rows for", name);
    return word_class;
}

static void read_separable(Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    WordClass *word_class = class_of_row(loader, row);
    word_class->particle_first = text_equal(row_field(grammar, row, 1), "first");
    word_class->particle =
        grammar_find_instance(grammar, STATUS_PARTICLE, row_field(grammar, row, 2));
    if (!word_class->particle)
        row_fail(loader->arena, grammar, row, "unknown particle", row_field(grammar, row, 2));
}

static void read_class(Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    WordClass *word_class = class_of_row(loader, row);
    word_class->functional = text_equal(row_field(grammar, row, 1), "functional");
    word_class->fallback_types = row_field(grammar, row, 2);
}

const Paradigms *paradigms_new(Arena *arena, const Grammar *grammar) {
    Loader loader = {.arena = arena, .grammar = grammar, .paradigms = arena_new(arena, Paradigms)};
    loader.suffixes = grammar_table(arena, grammar, "suffixes", 3);
    Rows rows = grammar_table(arena, grammar, "letters", 2);
    for (size_t i = 0; i < rows.count; i++)
        map_put(arena, &loader.letters, row_field(grammar, rows.items[i], 0),
                (void *)row_field(grammar, rows.items[i], 1));
    rows = grammar_table(arena, grammar, "paradigms", 3);
    for (size_t i = 0; i < rows.count; i++)
        read_slot(&loader, rows.items[i]);
    rows = grammar_table(arena, grammar, "classes", 2);
    for (size_t i = 0; i < rows.count; i++)
        read_class(&loader, rows.items[i]);
    rows = grammar_table(arena, grammar, "separable", 3);
    for (size_t i = 0; i < rows.count; i++)
        read_separable(&loader, rows.items[i]);
    return loader.paradigms;
}

const WordClass *paradigms_class(const Paradigms *paradigms, const char *name) {
    return map_get(&paradigms->classes, name);
}

int class_slot(const WordClass *word_class, const char *inflection) {
    for (size_t i = 0; i < word_class->slots.count; i++)
        if (text_equal(word_class->slots.items[i].name, inflection))
            return (int)i;
    return -1;
}

SlotSet class_slots(const WordClass *word_class, const char *inflections) {
    SlotSet slots = 0;
    for (size_t i = 0; i < word_class->slots.count; i++)
        if (text_lists(inflections, word_class->slots.items[i].name))
            slots |= 1U << i;
    return slots;
}

const char *slot_inflect(Arena *arena, const Slot *slot, const char *lemma) {
    for (size_t i = 0; i < slot->suffixes.count; i++) {
        const Suffix *suffix = &slot->suffixes.items[i];
        if (!text_ends(lemma, suffix->removed))
            continue;
        size_t kept = strlen(lemma) - strlen(suffix->removed);
        if (*suffix->context && (!kept || !strchr(suffix->context, lemma[kept - 1])))
            continue;
        if (suffix->vowels && strcspn(lemma, suffix->vowels) + 1 != kept)
            continue;
        if (!*suffix->removed && !*suffix->added)
            return lemma;
        return arena_format(arena, "%.*s%s", (int)kept, lemma, suffix->added);
    }
    return NULL;
}

bool slot_could_give(const Slot *slot, const char *lemma, const char *form) {
    for (size_t i = 0; i < slot->suffixes.count; i++) {
        const Suffix *suffix = &slot->suffixes.items[i];
        size_t kept = strlen(lemma) - strlen(suffix->removed);
        if (*suffix->added && text_ends(lemma, suffix->removed) &&
            (!suffix->vowels || (kept && strchr(suffix->vowels, lemma[kept - 1]))) &&
            strncmp(lemma, form, kept) == 0 && text_equal(form + kept, suffix->added))
            return true;
    }
    return false;
}

const char *suffix_strip(Arena *arena, const Suffix *suffix, const char *form) {
    if (strlen(form) <= strlen(suffix->added) || !text_ends(form, suffix->added))
        return NULL;
    int kept = (int)(strlen(form) - strlen(suffix->added));
    return arena_format(arena, "%.*s%s", kept, form, suffix->removed);
}
