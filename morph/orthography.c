#include "morph/orthography.h"

#include "base/text.h"

#include <math.h>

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

static const Instance *mark_named(const Loader *loader, const Row *row, const char *name) {
    const Instance *mark = grammar_find_instance(loader->grammar, STATUS_MARK, name);
    if (!mark)
        row_fail(loader->arena, loader->grammar, row, "unknown mark", name);
    return mark;
}

static void read_mark(const Loader *loader, const Row *row) {
    const Instance *mark = mark_named(loader, row, row_field(loader->grammar, row, 1));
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
        .when = text_equal(row_field(grammar, row, 1), "always")     ? GUESS_ALWAYS
                : text_equal(row_field(grammar, row, 1), "known")    ? GUESS_KNOWN
                : text_equal(row_field(grammar, row, 1), "unlisted") ? GUESS_UNLISTED
                                                                     : GUESS_UNKNOWN,
        .word_class =
            text_equal(row_field(grammar, row, 2), "ignore") ? NULL : class_in(loader, row, 2),
        .types = row_field(grammar, row, 3),
        .cost = row_number(loader->arena, grammar, row, 4),
    };
    array_push(loader->arena, &loader->orthography->guesses, guess);
}

static void read_kind(const Loader *loader, const Row *row) {
    RepairKind kind = {row_field(loader->grammar, row, 0),
                       row_number(loader->arena, loader->grammar, row, 1),
                       row_number(loader->arena, loader->grammar, row, 2),
                       row_number(loader->arena, loader->grammar, row, 3),
                       row_number(loader->arena, loader->grammar, row, 4)};
    map_put(loader->arena, &loader->orthography->kinds, kind.name,
            arena_copy(loader->arena, &kind, sizeof kind));
}

/* A repair's label is its kind, followed by `word` where the kind alone leaves a choice. */
static Repair read_repair(const Loader *loader, const Row *row, size_t cost_field,
                          const char *word) {
    const char *kind = row_field(loader->grammar, row, 0);
    Repair repair = {.kind = map_get(&loader->orthography->kinds, kind),
                     .cost = row_number(loader->arena, loader->grammar, row, cost_field)};
    if (!repair.kind)
        row_fail(loader->arena, loader->grammar, row, "[kinds] has no row for", kind);
    const char *label = word ? arena_format(loader->arena, "%s:%s", kind,
                                            text_replace(loader->arena, word, " ", "_"))
                             : kind;
    Strings *labels = &loader->orthography->labels;
    while (repair.label < labels->count && !text_equal(labels->items[repair.label], label))
        repair.label++;
    if (repair.label == labels->count)
        array_push(loader->arena, labels, label);
    return repair;
}

static void read_relaxation(const Loader *loader, const Row *row) {
    Relaxation relaxation = {read_repair(loader, row, 4, NULL), class_in(loader, row, 1)};
    relaxation.written = slots_in(loader, row, relaxation.word_class, 2);
    relaxation.meant = slots_in(loader, row, relaxation.word_class, 3);
    relaxation.singly = text_lists(row_field(loader->grammar, row, 5), "singly");
    relaxation.governed = text_lists(row_field(loader->grammar, row, 5), "governed");
    array_push(loader->arena, &loader->orthography->relaxations, relaxation);
}

static Confusions *confusions_under(const Loader *loader, Map *map, const char *words) {
    MapEntry *entry = map_enter(loader->arena, map, words, strcspn(words, " "));
    if (!entry->value)
        entry->value = arena_new(loader->arena, Confusions);
    return entry->value;
}

static void read_selection(const Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    Strings selectors = text_split(loader->arena, row_field(grammar, row, 1), " ");
    Strings written = text_split(loader->arena, row_field(grammar, row, 2), " ");
    Repair repair = read_repair(loader, row, 4, NULL);
    for (size_t i = 0; i < selectors.count; i++) {
        Confusions *confusions =
            confusions_under(loader, &loader->orthography->selections, selectors.items[i]);
        for (size_t j = 0; j < written.count; j++)
            array_push(loader->arena, confusions,
                       (Confusion){repair, written.items[j], row_field(grammar, row, 3)});
    }
}

static void read_confusion(const Loader *loader, const Row *row) {
    const char *written = row_field(loader->grammar, row, 1);
    Confusions *confusions = confusions_under(loader, &loader->orthography->confusions, written);
    Strings meant = text_split(loader->arena, row_field(loader->grammar, row, 2), "|");
    for (size_t i = 0; i < meant.count; i++) {
        Repair repair = read_repair(loader, row, 3, meant.count > 1 ? meant.items[i] : NULL);
        array_push(
            loader->arena, confusions,
            (Confusion){repair, written, meant.items[i],
                        *row_field(loader->grammar, row, 4) ? class_in(loader, row, 4) : NULL});
    }
}

static void read_surplus(const Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    Surplus surplus = {read_repair(loader, row, 3, NULL), row_field(grammar, row, 1),
                       row_field(grammar, row, 2), row_field(grammar, row, 4)};
    array_push(loader->arena, &loader->orthography->surplus, surplus);
}

static void read_government(const Loader *loader, const Row *row) {
    enum { KIND, PHRASES, WORD, FATE, WRITTEN, MEANT, COST };
    const Grammar *grammar = loader->grammar;
    Government government = {.kind = row_field(grammar, row, KIND),
                             .word = row_field(grammar, row, WORD),
                             .written = row_field(grammar, row, WRITTEN),
                             .meant = row_field(grammar, row, MEANT),
                             .drops_word = text_equal(row_field(grammar, row, FATE), "dropped"),
                             .cost = row_number(loader->arena, grammar, row, COST)};
    Strings phrases = text_split(loader->arena, row_field(grammar, row, PHRASES), " ");
    for (size_t i = 0; i < phrases.count; i++)
        array_push(loader->arena, &government.phrases,
                   text_split(loader->arena, phrases.items[i], "_"));
    array_push(loader->arena, &loader->orthography->governments, government);
}

static void read_expected(const Loader *loader, const Row *row) {
    const Grammar *grammar = loader->grammar;
    Expected expected = {row_field(grammar, row, 0), row_field(grammar, row, 2),
                         row_number(loader->arena, grammar, row, 3)};
    Strings words = text_split(loader->arena, row_field(grammar, row, 1), " ");
    for (size_t i = 0; i < words.count; i++)
        map_put(loader->arena, &loader->orthography->expected, words.items[i],
                arena_copy(loader->arena, &expected, sizeof expected));
}

static void read_missing(const Loader *loader, const Row *row) {
    const char *word = row_field(loader->grammar, row, 1);
    const char *mark = row_field(loader->grammar, row, 3);
    Missing missing = {read_repair(loader, row, 2, word), word,
                       *mark ? mark_named(loader, row, mark) : NULL};
    array_push(loader->arena, &loader->orthography->missing, missing);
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
    array_push(arena, &orthography->labels, "keep");
    read_table(&loader, "abbreviations", 2, read_abbreviations);
    read_table(&loader, "marks", 2, read_mark);
    read_table(&loader, "guesses", 3, read_guess);
    read_table(&loader, "kinds", 1, read_kind);
    read_table(&loader, "relaxations", 5, read_relaxation);
    read_table(&loader, "confusions", 4, read_confusion);
    read_table(&loader, "surplus", 4, read_surplus);
    read_table(&loader, "missing", 3, read_missing);
    read_table(&loader, "selections", 5, read_selection);
    read_table(&loader, "governed", 7, read_government);
    read_table(&loader, "expected", 4, read_expected);
    orthography->advice_limit = setting_number(grammar, "advice-limit", INFINITY);
    orthography->insertion_limit = setting_number(grammar, "insertion-limit", INFINITY);
    orthography->capital_cost = setting_number(grammar, "capital-cost", 0);
    orthography->onsets = grammar_table(arena, grammar, "onsets", 3);
    orthography->onset_variants = grammar_table(arena, grammar, "onset-variants", 3);
    orthography->ending_variants = grammar_table(arena, grammar, "ending-variants", 4);
    orthography->harmony = grammar_table(arena, grammar, "harmony", 5);
    orthography->stand_ins = grammar_table(arena, grammar, "stand-ins", 3);
    orthography->clitics = text_split(arena, grammar_setting(grammar, "clitics", ""), " ");
    orthography->terminators = grammar_setting(grammar, "terminators", ".!?");
    orthography->attach_left = grammar_setting(grammar, "attach-left", ". ! ? ,");
    orthography->possessive = grammar_setting(grammar, "possessive", "");
    orthography->owners = grammar_setting(grammar, "owners", "");
    orthography->capital_classes = grammar_setting(grammar, "capital-classes", "");
    orthography->attach_right = grammar_setting(grammar, "attach-right", "");
    return orthography;
}

float setting_number(const Grammar *grammar, const char *name, float otherwise) {
    float number;
    return read_number(grammar_setting(grammar, name, ""), &number) ? number : otherwise;
}

/* The class of the longest prefix in the table "onsets". Words that may be read out letter by
 * letter have rows of their own. */
static const char *onset_of(Arena *arena, const Orthography *orthography, const char *word) {
    word = arena_copy(arena, word, strcspn(word, " -"));
    bool spelled = text_length(word) == 1 || text_casing(word) > CASING_CAPITAL ||
                   strpbrk(word, "0123456789.&_/");
    const char *style = spelled                               ? "letters"
                        : text_casing(word) == CASING_CAPITAL ? "names"
                                                              : "words";
    const char *lower = text_lower(arena, word);
    const char *onset = "";
    size_t longest = 0;
    for (size_t i = 0; i < orthography->onsets.count; i++) {
        const Row *row = orthography->onsets.items[i];
        if (!text_lists(row_field(orthography->grammar, row, 1), style))
            continue;
        for (const char *prefix = row_field(orthography->grammar, row, 2); *prefix;) {
            size_t size = strcspn(prefix, " ");
            if (size >= longest && strncmp(lower, prefix, size) == 0) {
                longest = size;
                onset = row_field(orthography->grammar, row, 0);
            }
            prefix += size + (prefix[size] == ' ');
        }
    }
    return onset;
}

const char *orthography_variant(Arena *arena, const Orthography *orthography, const char *lemma,
                                const char *next) {
    for (size_t i = 0; i < orthography->onset_variants.count; i++) {
        const Row *row = orthography->onset_variants.items[i];
        if (text_equal(row_field(orthography->grammar, row, 0), lemma) &&
            text_lists(row_field(orthography->grammar, row, 1), onset_of(arena, orthography, next)))
            return row_field(orthography->grammar, row, 2);
    }
    return NULL;
}
