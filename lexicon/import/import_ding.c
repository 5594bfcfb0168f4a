/* The Ding dictionary as a German lexicon: nouns with gender and plural, verbs with the cases that
 * they take, adjectives and adverbs. A word's frequency is how often the dictionary uses it. */
#include "lexicon/import/inference.h"

#include "base/reader.h"
#include "base/text.h"
#include "lexicon/compounds.h"
#include "lexicon/import/ding.h"

enum { GENDERS = 3, MINOR_GENDER = 4, LONGEST_ENDING = 3, REPLACED_ENDING = 2 };

static const char *const gender_marks[GENDERS] = {"m", "f", "n"};
static const char *const gender_classes[GENDERS] = {"masculine", "feminine", "neuter"};

typedef struct {
    int entries[GENDERS];
    int echoes[GENDERS]; /* entries with the mark of the synonym before them */
    Strings plurals[GENDERS];
} Noun;

typedef struct {
    Inference inference;
    Map nouns;
    Map plurals;      /* a set: those of some singular */
    Map plurals_only; /* a set: those that head a line */
    Map in_phrases;   /* a noun to its gender */
    Map uses;         /* a word to its count */
} Ding;

static const char *only_word(const DingEntry *entry) {
    const char *word = entry->words.count == 1 ? entry->words.items[0] : "";
    return strlen(word) > 1 && rune_is_letter(rune_first(word)) && !strpbrk(word, "./,!?'…") &&
                   !text_ends(word, "-")
               ? word
               : NULL;
}

static const char *without_umlauts(Arena *arena, const char *word) {
    word = text_lower(arena, word);
    return text_replace(arena, text_replace(arena, text_replace(arena, word, "ä", "a"), "ö", "o"),
                        "ü", "u");
}

/* The noun of an entry such as "die Polizei" or "großer Friedhof". One in -e may be an adjective,
 * unless it is feminine. */
static const char *noun_of_phrase(const DingEntry *entry) {
    if (entry->words.count != 2 || !text_lists("m f n", entry->mark))
        return NULL;
    const char *first = entry->words.items[0];
    const char *noun =
        only_word(&(DingEntry){.words = {.items = entry->words.items + 1, .count = 1}});
    bool declines = text_equal(first, "das") || text_ends(first, "e") || text_ends(first, "er") ||
                    text_ends(first, "es");
    return noun && declines && text_casing(first) == CASING_LOWER &&
                   text_casing(noun) == CASING_CAPITAL &&
                   (!text_ends(noun, "e") || text_equal(entry->mark, "f"))
               ? noun
               : NULL;
}

/* The plurals in the column that add to the singular, or failing that replace its ending. After the
 * first, only one with an umlaut counts, since the others are mostly those of its synonyms. */
static Strings find_plurals(Arena *arena, const char *singular, const DingColumn *column) {
    Strings found = {0};
    const char *stem = without_umlauts(arena, singular);
    size_t size = strlen(stem);
    for (size_t cut = 0; cut <= REPLACED_ENDING && cut + 2 < size + !cut && !found.count; cut++) {
        for (size_t i = 0; i < column->count; i++) {
            const char *word = only_word(&column->items[i]);
            const char *plain =
                word && text_equal(column->items[i].mark, "pl") ? without_umlauts(arena, word) : "";
            if (strncmp(plain, stem, size - cut) == 0 && strlen(plain) <= size + LONGEST_ENDING &&
                (!found.count || (!cut && strncmp(word, singular, strlen(singular)) != 0)))
                array_push(arena, &found, word);
        }
    }
    return found;
}

static void read_noun(Ding *ding, const char *word, const char *mark, const DingColumn *next,
                      bool is_echo) {
    Inference *inference = &ding->inference;
    Arena *arena = inference->import->arena;
    if (text_equal(mark, "m f") && text_ends(word, "e")) { /* it declines as an adjective */
        inference_row(
            inference,
            text_lower(inference->scratch, arena_copy(inference->scratch, word, strlen(word) - 1)),
            "adjective", "participle", 0);
        return;
    }
    Strings plurals = next ? find_plurals(inference->scratch, word, next) : (Strings){0};
    for (size_t i = 0; i < GENDERS; i++) {
        if (!text_lists(mark, gender_marks[i]))
            continue;
        MapEntry *entry = map_enter(arena, &ding->nouns, word, strlen(word));
        Noun *noun = entry->value = entry->value ? entry->value : arena_new(arena, Noun);
        noun->entries[i]++;
        noun->echoes[i] += is_echo;
        for (size_t j = 0; j < plurals.count; j++) {
            const char *plural = plurals.items[j];
            if (!strings_have(&noun->plurals[i], plural))
                array_push(arena, &noun->plurals[i],
                           map_enter(arena, &ding->plurals, plural, strlen(plural))->key);
        }
    }
}

static bool is_object(const char *word) {
    return text_starts(word, "jd") || text_starts(word, "etw.") || text_starts(word, "sich");
}

/* Objects count unless they follow a preposition. An idiom says nothing of its verb's frame. */
static void read_verb(Inference *inference, const Strings *words, const char *mark) {
    const char *lemma = words->count ? array_last(words) : "";
    if (text_casing(lemma) != CASING_LOWER || !text_ends(lemma, "n") || strpbrk(lemma, "./,-") ||
        strlen(lemma) <= SHORTEST_PART)
        return;
    bool accusative = false;
    bool dative = false;
    for (size_t i = 0; i + 1 < words->count; i++) {
        const char *word = words->items[i];
        if (is_object(word)) {
            dative |= text_starts(word, "jdm.");
            accusative |= !text_starts(word, "jdm.");
        } else if (!is_object(words->items[++i])) {
            return;
        }
    }
    SourceVerb *verb = inference_verb(inference, lemma);
    verb->takes_dative |= dative;
    verb->takes_accusative |= accusative || (!dative && !text_lists(mark, "vi"));
}

/* A mark also holds for the entries before it. Past participles are two columns on. */
static void read_verbs(Inference *inference, const DingLine *line) {
    const char *mark = "";
    bool any = false;
    for (size_t i = line->items[0].count; i--;) {
        const DingEntry *entry = &line->items[0].items[i];
        mark = *entry->mark ? entry->mark : mark;
        any |= *mark == 'v';
        if (*mark == 'v')
            read_verb(inference, &entry->words, mark);
    }
    for (size_t i = 0; any && line->count > 2 && i < line->items[2].count; i++) {
        const Strings *words = &line->items[2].items[i].words;
        const Strings *before = &line->items[1].items[0].words;
        if (words->count && before->count && text_ends(array_last(before), "nd"))
            map_put(inference->import->arena, &inference->participles, array_last(words), NULL);
    }
}

static void read_column(Ding *ding, const DingLine *line, size_t index) {
    Inference *inference = &ding->inference;
    const char *shared = "";
    for (size_t i = line->items[index].count; i--;) {
        const DingEntry *entry = &line->items[index].items[i];
        const char *word = only_word(entry);
        shared = *entry->mark ? entry->mark : shared;
        for (size_t j = 0; j < entry->words.count; j++) {
            const char *used = entry->words.items[j];
            MapEntry *use =
                map_enter(inference->import->arena, &ding->uses, used, strcspn(used, ".,?!"));
            use->value = use->value ? use->value : arena_new(inference->import->arena, int);
            ++*(int *)use->value;
        }
        const char *noun = noun_of_phrase(entry);
        if (noun)
            map_put(inference->import->arena, &ding->in_phrases, noun,
                    arena_copy(inference->import->arena, entry->mark, strlen(entry->mark)));
        if (!word)
            continue;
        if (!rune_is_upper(rune_first(word)) && text_lists("adj adv", shared))
            inference_row(inference, word, text_equal(shared, "adj") ? "adjective" : "adverb", "",
                          1);
        else if (rune_is_upper(rune_first(word)) && text_equal(entry->mark, "pl") && !index)
            map_put(inference->import->arena, &ding->plurals_only, word, NULL);
        else if (rune_is_upper(rune_first(word)))
            read_noun(ding, word, entry->mark,
                      index + 1 < line->count ? &line->items[index + 1] : NULL,
                      i && text_equal(entry->mark, entry[-1].mark));
    }
}

static int uses_of(const Ding *ding, const char *word) {
    const int *count = map_get(&ding->uses, word);
    return count ? *count : 0;
}

/* Its plural adds -(e)n, and either it ends in -e or the longest last part that has a spelling has
 * no genitive in -(e)s. */
static bool is_weak(Inference *inference, const char *lemma, const Strings *plurals) {
    Arena *arena = inference->scratch;
    const Map *spellings = &inference->import->spellings;
    const char *plural = arena_format(arena, text_ends(lemma, "e") ? "%sn" : "%sen", lemma);
    if (!strings_have(plurals, plural))
        return !plurals->count && text_ends(lemma, "ist") && !text_ends(lemma, "eist");
    if (text_ends(lemma, "e") && !text_ends(lemma, "ee"))
        return true;
    for (size_t at = 0; at + SHORTEST_PART < strlen(lemma); at++) {
        const char *last = compound_last_part(arena, lemma, at);
        if (map_has(spellings, last))
            return !map_has(spellings, arena_format(arena, "%ss", last)) &&
                   !map_has(spellings, arena_format(arena, "%ses", last));
    }
    return text_ends(lemma, "t");
}

/* A wrong mark is mostly copied from the entry before. So is a right one, among synonyms, and that
 * is doubted only if it stands alone against another. */
static bool is_rare(const Noun *noun, size_t gender) {
    int all = 0;
    bool has_rival = false;
    for (size_t i = 0; i < GENDERS; i++) {
        all += noun->entries[i];
        has_rival |= noun->entries[i] > noun->echoes[i];
    }
    return noun->entries[gender] * MINOR_GENDER <= all ||
           (noun->entries[gender] == 1 && noun->echoes[gender] && has_rival);
}

static void store_noun(Ding *ding, const char *lemma, const Noun *noun) {
    Inference *inference = &ding->inference;
    if (text_ends(lemma, "ende") &&
        import_find(inference->import,
                    text_lower(inference->scratch,
                               arena_copy(inference->scratch, lemma, strlen(lemma) - 1)),
                    "adjective"))
        return; /* a present participle, which has any gender */
    for (size_t i = 0; i < GENDERS; i++) {
        const Strings *plurals = &noun->plurals[i];
        const char *word_class = !i && (import_find(inference->import, lemma, "weak-masculine") ||
                                        is_weak(inference, lemma, plurals))
                                     ? "weak-masculine"
                                     : gender_classes[i];
        LexemeRow *row = noun->entries[i]
                             ? inference_row(inference, lemma, word_class,
                                             is_rare(noun, i) ? "rare" : "", uses_of(ding, lemma))
                             : NULL;
        bool is_listed = import_listed_form(row, "plural");
        for (size_t j = 0; row && !is_listed && j < plurals->count; j++)
            if (!j || map_has(&inference->import->spellings, plurals->items[j]))
                import_add_form(inference->import, row, "plural", plurals->items[j]);
    }
}

/* A compound takes the forms that it lacks from its last part. An adverb that is an adjective too
 * needs no row of its own. */
static void complete_row(Ding *ding, LexemeRow *row) {
    Inference *inference = &ding->inference;
    const LexemeRow *adjective = import_find(inference->import, row->lemma, "adjective");
    if (text_equal(row->word_class, "adverb") && row->frequency == 1 && adjective &&
        adjective->frequency)
        row->types = "!";
    if (row->frequency && row->frequency < uses_of(ding, row->lemma))
        row->frequency = uses_of(ding, row->lemma);
    size_t at;
    const LexemeRow *last =
        text_lists("masculine weak-masculine feminine neuter", row->word_class) && !row->closed
            ? inference_last_part(inference, row->lemma, row->word_class, "plural", &at)
            : NULL;
    for (size_t i = 0; last && i < last->forms.count; i++) {
        FormRow form = last->forms.items[i];
        if (*form.form && !import_listed_form(row, form.inflection))
            import_add_form(inference->import, row, form.inflection,
                            compound_join(inference->import->arena, row->lemma, at, form.form));
    }
}

/* Ding often has only one of "durchbrochen" and "durchgebrochen". Of a verb's forms, only a
 * participle takes the ending -em. */
static void add_declined_participles(Inference *inference) {
    Import *import = inference->import;
    Strings prefixes = text_split(import->arena, import->grammar->settings.inseparable_too, " ");
    for (size_t i = 0; i < import->spellings.entries.count; i++) {
        const char *word = import->spellings.entries.items[i].key;
        for (size_t j = 0; j < prefixes.count && text_ends(word, "em"); j++)
            if (text_starts(word, prefixes.items[j]))
                map_enter(import->arena, &inference->participles, word,
                          strlen(word) - strlen("em"));
    }
}

void import_ding(Import *import, const char *path) {
    Ding ding = {.inference = inference_new(import)};
    Inference *inference = &ding.inference;
    char *text = reader_rest(reader_open(import->arena, path, NULL), import->arena);
    for (const char *next; (next = next_line(&text)); arena_reset(inference->scratch)) {
        DingLine line = ding_read(inference->scratch, next);
        for (size_t i = 0; i < line.count; i++)
            read_column(&ding, &line, i);
        if (line.count)
            read_verbs(inference, &line);
    }
    for (size_t i = 0; i < ding.plurals_only.entries.count; i++, arena_reset(inference->scratch)) {
        const char *word = ding.plurals_only.entries.items[i].key;
        if (!map_has(&ding.plurals, word))
            inference_row(inference, word, "plural-noun", "", uses_of(&ding, word));
    }
    for (size_t i = 0; i < inference->verbs.entries.count; i++) {
        SourceVerb *verb = inference->verbs.entries.items[i].value;
        verb->frequency = uses_of(&ding, verb->lemma);
    }
    add_declined_participles(inference);
    inference_store_verbs(inference);
    for (size_t i = 0; i < ding.in_phrases.entries.count; i++, arena_reset(inference->scratch)) {
        const MapEntry *noun = &ding.in_phrases.entries.items[i];
        if (!map_has(&ding.nouns, noun->key))
            read_noun(&ding, noun->key, noun->value, NULL, false);
    }
    for (size_t i = 0; i < ding.nouns.entries.count; i++, arena_reset(inference->scratch))
        store_noun(&ding, ding.nouns.entries.items[i].key, ding.nouns.entries.items[i].value);
    for (size_t i = 0; i < import->rows.entries.count; i++, arena_reset(inference->scratch))
        complete_row(&ding, import->rows.entries.items[i].value);
}
