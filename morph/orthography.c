#include "morph/orthography.h"

#include "base/text.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Paradigms *paradigms;
    Orthography *orthography;
} Loader;

static const WordClass *class_in(const Loader *loader, const Row *row, size_t field) {
    const char *name = row_field(loader->grammar, row, field);
    const WordClass *word_class = paradigms_class(loader->paradigms, name);
    if (!word_class)
        row_fail(loader->arena, loader->grammar, row, "unknown word class", name);
    return word_class;
}

static SlotSet slots_in(const Loader *loader, const Row *row, const WordClass *word_class,
                        size_t field) {
    const char *list = row_field(loader->grammar, row, field);
    Strings names = text_split(loader->arena, list, " ");
    for (size_t i = 0; i < names.count; i++)
        if (class_slot(word_class, names.items[i]) < 0)
            row_fail(loader->arena, loader->grammar, row, "the class has no inflection",
                     names.items[i]);
    return class_slots(word_class, list);
}

static void read_abbreviations(const Loader *loader, const Row *row) {
    bool is_title = text_equal(row_field(loader->grammar, row, 0), "title");
    Strings words = text_split(loader->arena, row_field(loader->grammar, row, 1), " ");
    for (size_t i = 0; i < words.count; i++)
        map_put(loader->arena, &loader->orthography->abbreviations, words.items[i],
                is_title ? (void *)row : NULL);
}

static void read_mark(const Loader *loader, const Row *row) {
    const char *name = row_field(loader->grammar, row, 1);
    const Instance *mark = grammar_find_instance(loader->grammar, STATUS_MARK, name);
    if (!mark)
        row_fail(loader->arena, loader->grammar, row, "unknown mark", name);
    if (text_equal(row_field(loader->grammar, row, 0), "none"))
        loader->orthography->no_mark = mark;
    else
        map_put(loader->arena, &loader->orthography->marks, row_field(loader->grammar, row, 0),
                (void *)mark);
}

static void read_guess(const Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    Guess guess = {
        .shapes = row_field(grammar, row, 0),
        .always = text_equal(row_field(grammar, row, 1), "always"),
        .word_class =
            text_equal(row_field(grammar, row, 2), "ignore") ? NULL : class_in(loader, row, 2),
        .types = row_field(grammar, row, 3),
        .cost = row_number(loader->arena, grammar, row, 4),
    };
    array_push(loader->arena, &loader->orthography->guesses, guess);
}

static void read_relaxation(const Loader *loader, const Row *row) {
    Relaxation relaxation = {
        .kind = row_field(loader->grammar, row, 0),
        .word_class = class_in(loader, row, 1),
        .cost = row_number(loader->arena, loader->grammar, row, 4),
    };
    relaxation.written = slots_in(loader, row, relaxation.word_class, 2);
    relaxation.meant = slots_in(loader, row, relaxation.word_class, 3);
    array_push(loader->arena, &loader->orthography->relaxations, relaxation);
}

static void read_confusion(const Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    Confusion confusion = {row_field(grammar, row, 0), row_field(grammar, row, 1), NULL,
                           row_number(loader->arena, grammar, row, 3)};
    MapEntry *entry = map_enter(loader->arena, &loader->orthography->confusions, confusion.written,
                                strcspn(confusion.written, " "));
    if (!entry->value)
        entry->value = arena_new(loader->arena, Confusions);
    Confusions *confusions = entry->value;
    Strings meant = text_split(loader->arena, row_field(grammar, row, 2), "|");
    for (size_t i = 0; i < meant.count; i++) {
        confusion.meant = meant.items[i];
        array_push(loader->arena, confusions, confusion);
    }
}

static void read_surplus(const Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    Surplus surplus = {row_field(grammar, row, 0), row_field(grammar, row, 1),
                       row_field(grammar, row, 2), row_number(loader->arena, grammar, row, 3)};
    array_push(loader->arena, &loader->orthography->surplus, surplus);
}

static void read_table(const Loader *loader, const char *name, size_t fields,
                       void (*read_row)(const Loader *, const Row *)) {
    Rows rows = grammar_table(loader->arena, loader->grammar, name, fields);
    for (size_t i = 0; i < rows.count; i++)
        read_row(loader, rows.items[i]);
}

const Orthography *orthography_new(Arena *arena, const Grammar *grammar,
                                   const Paradigms *paradigms) {
    Orthography *orthography = arena_new(arena, Orthography);
    Loader loader = {arena, grammar, paradigms, orthography};
    orthography->grammar = grammar;
    read_table(&loader, "abbreviations", 2, read_abbreviations);
    read_table(&loader, "marks", 2, read_mark);
    read_table(&loader, "guesses", 3, read_guess);
    read_table(&loader, "relaxations", 5, read_relaxation);
    read_table(&loader, "confusions", 4, read_confusion);
    read_table(&loader, "surplus", 4, read_surplus);
    orthography->onsets = grammar_table(arena, grammar, "onsets", 3);
    orthography->onset_variants = grammar_table(arena, grammar, "onset-variants", 3);
    orthography->ending_variants = grammar_table(arena, grammar, "ending-variants", 4);
    orthography->clitics = text_split(arena, grammar_setting(grammar, "clitics", ""), " ");
    orthography->terminators = grammar_setting(grammar, "terminators", ".!?");
    orthography->attach_left = grammar_setting(grammar, "attach-left", ". ! ? ,");
    orthography->attach_right = grammar_setting(grammar, "attach-right", "");
    return orthography;
}

float setting_number(const Grammar *grammar, const char *name, float otherwise) {
    float number;
    return read_number(grammar_setting(grammar, name, ""), &number) ? number : otherwise;
}
