/* Hunspell dictionaries with one-byte flags. Every form that the affixes allow is stored as a
 * spelling. A stem that no other source knows becomes a lexeme of each class of the table
 * "inferred-classes" whose named inflections it has among its own forms. */
#include "lexicon/import.h"

#include "base/text.h"

enum { FLAG_COUNT = 256 };

typedef struct {
    const char *strip, *add, *condition;
    bool is_prefix, combines;
} Affix;

typedef struct {
    Import *import;
    Array(Affix) affixes[FLAG_COUNT];
    bool excluded[FLAG_COUNT]; /* the stem is no word by itself */
    Rows inferred;
} Dictionary;

static const char *affix_text(const char *field) {
    return text_equal(field, "0") ? "" : field;
}

static void read_affixes(Dictionary *dictionary, const char *path) {
    Arena *arena = dictionary->import->arena;
    bool combines[FLAG_COUNT] = {0};
    char *text = file_read_text(arena, path);
    for (char *line; (line = next_line(&text));) {
        Strings fields = text_split(arena, line, " \t");
        if (fields.count < 2)
            continue;
        const char *keyword = fields.items[0];
        unsigned char flag = (unsigned char)fields.items[1][0];
        if (text_lists("FLAG AF", keyword) ||
            (text_equal(keyword, "SET") && !text_equal(fields.items[1], "UTF-8")))
            fail(arena->failure, FAILURE_FILE, "%s: %s %s is not supported", path, keyword,
                 fields.items[1]);
        dictionary->excluded[flag] |= text_lists("ONLYINCOMPOUND FORBIDDENWORD", keyword);
        if (!text_lists("PFX SFX", keyword) || fields.count < 4)
            continue;
        if (fields.count == 4) {
            combines[flag] = text_equal(fields.items[2], "Y");
            continue;
        }
        const char *add = arena_copy(arena, fields.items[3], strcspn(fields.items[3], "/"));
        Affix affix = {affix_text(fields.items[2]), affix_text(add), fields.items[4],
                       keyword[0] == 'P', combines[flag]};
        array_push(arena, &dictionary->affixes[flag], affix);
    }
}

/* A condition is a row of letters, dots and [sets]. Returns the rest of the text, or NULL. */
static const char *match_condition(const char *condition, const char *text) {
    while (*condition) {
        if (!*text)
            return NULL;
        Rune rune;
        size_t width = rune_decode(text, strlen(text), &rune);
        size_t size = *condition == '[' ? strcspn(condition, "]")
                                        : rune_decode(condition, strlen(condition), &rune);
        bool found = *condition == '.';
        for (size_t i = 0; i + width <= size; i++)
            found |= memcmp(condition + i, text, width) == 0;
        if (found == text_starts(condition, "[^"))
            return NULL;
        condition += size + (condition[size] == ']');
        text += width;
    }
    return text;
}

static const char *apply_affix(Arena *arena, const Affix *affix, const char *word) {
    if (affix->is_prefix)
        return text_starts(word, affix->strip) && match_condition(affix->condition, word)
                   ? arena_format(arena, "%s%s", affix->add, word + strlen(affix->strip))
                   : NULL;
    if (!text_ends(word, affix->strip))
        return NULL;
    size_t size = strlen(word);
    for (size_t start = size; start--;) {
        const char *rest = match_condition(affix->condition, word + start);
        if (rest && !*rest)
            return arena_format(arena, "%.*s%s", (int)(size - strlen(affix->strip)), word,
                                affix->add);
    }
    return NULL;
}

static bool has_inflections(Arena *arena, const WordClass *word_class, SlotSet slots,
                            const Strings *forms) {
    for (size_t i = 0; i < word_class->slots.count; i++) {
        if (!(slots >> i & 1))
            continue;
        const char *form = slot_inflect(arena, &word_class->slots.items[i], forms->items[0]);
        if (!form || !strings_have(forms, form))
            return false;
    }
    return true;
}

static void infer_lexemes(Dictionary *dictionary, const Strings *forms) {
    Import *import = dictionary->import;
    const Grammar *grammar = import->grammar;
    const char *stem = forms->items[0];
    if (forms->count == 1 || text_casing(stem) != CASING_LOWER)
        return;
    for (size_t i = 0; i < dictionary->inferred.count; i++) {
        const Row *row = dictionary->inferred.items[i];
        const char *name = row_field(grammar, row, 0);
        const WordClass *word_class = paradigms_class(import->paradigms, name);
        if (!word_class)
            row_fail(import->arena, grammar, row, "unknown word class", name);
        SlotSet slots = class_slots(word_class, row_field(grammar, row, 1));
        if (import_find(import, stem, name) ||
            !has_inflections(import->arena, word_class, slots, forms))
            continue;
        const LexemeRow *rival = import_find(import, stem, row_field(grammar, row, 3));
        import_row(import, stem, name)->types =
            row_field(grammar, row, rival && rival->frequency ? 4 : 2);
    }
}

static void add_stem(Dictionary *dictionary, const char *stem, const char *flags, bool prefixed) {
    Import *import = dictionary->import;
    Strings forms = {0};
    array_push(import->arena, &forms, stem);
    for (const unsigned char *flag = (const unsigned char *)flags; *flag; flag++) {
        if (dictionary->excluded[*flag])
            return;
        for (size_t i = 0; i < dictionary->affixes[*flag].count; i++) {
            const Affix *affix = &dictionary->affixes[*flag].items[i];
            if (prefixed && (affix->is_prefix || !affix->combines))
                continue;
            const char *form = apply_affix(import->arena, affix, stem);
            if (form && affix->is_prefix)
                add_stem(dictionary, form, affix->combines ? flags : "", true);
            else if (form)
                array_push(import->arena, &forms, form);
        }
    }
    infer_lexemes(dictionary, &forms);
    for (size_t i = 0; i < forms.count; i++)
        if (!strchr(forms.items[i], '\'') || !i) /* clitics are tokens of their own */
            map_put(import->arena, &import->spellings, forms.items[i], NULL);
}

void import_hunspell(Import *import, const char *path_without_extension) {
    Arena *arena = import->arena;
    Dictionary *dictionary = arena_new(arena, Dictionary);
    dictionary->import = import;
    dictionary->inferred = grammar_table(arena, import->grammar, "inferred-classes", 3);
    read_affixes(dictionary, arena_format(arena, "%s.aff", path_without_extension));
    char *text = file_read_text(arena, arena_format(arena, "%s.dic", path_without_extension));
    next_line(&text); /* the number of entries */
    for (char *line; (line = next_line(&text));) {
        char *entry = next_field(&line, "\t");
        const char *stem = entry ? next_field(&entry, "/") : NULL;
        const char *flags = stem ? next_field(&entry, " ") : NULL;
        if (stem && !strchr(stem, ' '))
            add_stem(dictionary, stem, flags ? flags : "", false);
    }
}
