#include "lexicon/lexicon.h"

#include "base/text.h"

Lexicon *lexicon_new(Arena *arena, const Grammar *grammar, const Paradigms *paradigms,
                     Database *database) {
    Lexicon *lexicon = arena_new(arena, Lexicon);
    *lexicon =
        (Lexicon){.arena = arena, .grammar = grammar, .paradigms = paradigms, .database = database};
    return lexicon;
}

void lexicon_set_user(Lexicon *lexicon, UserDatabase *user) {
    lexicon->user = user;
    if (user)
        lexicon->entry_tables = entry_tables(lexicon->arena, lexicon->grammar);
}

const char *lexical_types_read(Arena *arena, const Grammar *grammar, const char *list,
                               LexicalTypes *types) {
    TypeId sign = grammar->features.items[grammar->known.syn].introducer;
    Strings items = text_split(arena, list, " ");
    for (size_t i = 0; i < items.count && !text_equal(items.items[i], "!"); i++) {
        const char *item = items.items[i];
        size_t size = strcspn(item, ":");
        LexicalType type = {grammar_find_type(grammar, arena_copy(arena, item, size)), 0};
        if (type.type == NO_TYPE || !type_subsumes(grammar, sign, type.type) ||
            (item[size] && !read_number(item + size + 1, &type.cost)))
            return item;
        bool known = false;
        for (size_t j = 0; j < types->count; j++)
            known |= types->items[j].type == type.type;
        if (!known)
            array_push(arena, types, type);
    }
    return NULL;
}

static _Noreturn void reject(Lexicon *lexicon, const char *lemma, const char *unknown) {
    fail(lexicon->arena->failure, FAILURE_LEXICON,
         "the lexicon gives \"%s\" the class or type \"%s\", which the grammar lacks. Build or "
         "install emend again",
         lemma, unknown);
}

static LexicalTypes types_of(Lexicon *lexicon, const char *lemma, const char *list) {
    LexicalTypes *types = map_get(&lexicon->type_lists, list);
    if (!types) {
        types = arena_new(lexicon->arena, LexicalTypes);
        const char *bad = lexical_types_read(lexicon->arena, lexicon->grammar, list, types);
        if (bad)
            reject(lexicon, lemma, bad);
        map_put(lexicon->arena, &lexicon->type_lists, list, types);
    }
    return *types;
}

static void fill_slot(Lexicon *lexicon, Arena *arena, Lexeme *lexeme, const LexemeRow *row,
                      size_t index) {
    const Slot *slot = &lexeme->word_class->slots.items[index];
    Strings *forms = &lexeme->forms[index];
    bool listed = false;
    for (size_t i = 0; i < row->forms.count; i++) {
        if (!text_equal(row->forms.items[i].inflection, slot->name))
            continue;
        listed = true;
        if (*row->forms.items[i].form)
            array_push(arena, forms, row->forms.items[i].form);
    }
    const char *regular = listed ? NULL : slot_inflect(arena, slot, lexeme->lemma);
    if (regular && (!slot->attested ||
                    (row->origin && !database_has_spelling(lexicon->database, row->lemma)) ||
                    database_has_spelling(lexicon->database, regular)))
        array_push(arena, forms, regular);
    lexeme->slots |= (SlotSet)(forms->count > 0) << index;
    lexeme->closed |= (SlotSet)(listed && row->closed) << index;
}

static Lexeme *make_lexeme(Lexicon *lexicon, Arena *arena, const LexemeRow *row) {
    const WordClass *word_class = paradigms_class(lexicon->paradigms, row->word_class);
    if (!word_class)
        reject(lexicon, row->lemma, row->word_class);
    Lexeme *lexeme = arena_new(arena, Lexeme);
    lexeme->lemma = row->lemma;
    lexeme->word_class = word_class;
    lexeme->frequency = row->frequency;
    lexeme->is_users = row->origin != ORIGIN_SYSTEM;
    lexeme->types = types_of(lexicon, row->lemma,
                             arena_format(arena, "%s %s", row->types, word_class->fallback_types));
    lexeme->forms = arena_array(arena, Strings, word_class->slots.count);
    for (size_t i = 0; i < word_class->slots.count; i++)
        fill_slot(lexicon, arena, lexeme, row, i);
    return lexeme;
}

const Lexeme *lexicon_guess(Lexicon *lexicon, Arena *arena, const char *lemma,
                            const WordClass *word_class, const char *types) {
    LexemeRow row = {.lemma = lemma, .word_class = word_class->name, .types = types};
    Lexeme *lexeme = make_lexeme(lexicon, arena, &row);
    lexeme->guessed = true;
    return lexeme;
}

/* A bare entry adds no class to a word of a closed class, and one without a part of speech adds
 * nothing to any known word. Otherwise a treebank or a word list would loosen the grammar. */
static bool adds_nothing(Lexicon *lexicon, const StoredEntry *entry, const LexemeRows *system) {
    const char *lemma = entry->fields[FIELD_LEMMA];
    if (text_equal(entry->fields[FIELD_POS], any_pos))
        return system->count || database_has_spelling(lexicon->database, lemma);
    bool has_open = false;
    for (size_t i = 0; i < system->count; i++) {
        const WordClass *word_class =
            paradigms_class(lexicon->paradigms, system->items[i].word_class);
        has_open |= word_class && word_class->open;
    }
    return system->count && !has_open && !*entry->fields[FIELD_FRAME] &&
           text_casing(lemma) == CASING_LOWER;
}

static void add_users_rows(Lexicon *lexicon, const char *lemma, LexemeRows *rows) {
    StoredEntries entries = user_database_entries(lexicon->user, lexicon->arena, lemma);
    size_t system_count = rows->count;
    for (size_t i = 0; i < entries.count; i++)
        if (!adds_nothing(lexicon, &entries.items[i],
                          &(LexemeRows){rows->items, system_count, system_count}))
            entry_apply(lexicon->arena, &lexicon->entry_tables, &entries.items[i], rows);
}

const Lexemes *lexicon_lexemes(Lexicon *lexicon, const char *lemma) {
    Lexemes *lexemes = map_get(&lexicon->by_lemma, lemma);
    if (lexemes)
        return lexemes;
    lexemes = arena_new(lexicon->arena, Lexemes);
    LexemeRows rows = database_lexemes(lexicon->database, lexicon->arena, lemma);
    if (lexicon->user)
        add_users_rows(lexicon, lemma, &rows);
    for (size_t i = 0; i < rows.count; i++)
        array_push(lexicon->arena, lexemes, make_lexeme(lexicon, lexicon->arena, &rows.items[i]));
    map_put(lexicon->arena, &lexicon->by_lemma, lemma, lexemes);
    return lexemes;
}

Lexemes lexicon_function_words(Lexicon *lexicon) {
    Lexemes found = {0};
    const Map *classes = &lexicon->paradigms->classes;
    for (size_t i = 0; i < classes->entries.count; i++) {
        const WordClass *word_class = classes->entries.items[i].value;
        if (!word_class->functional)
            continue;
        Strings lemmas =
            database_lemmas_of_class(lexicon->database, lexicon->arena, word_class->name);
        for (size_t j = 0; j < lemmas.count; j++) {
            const Lexemes *lexemes = lexicon_lexemes(lexicon, lemmas.items[j]);
            for (size_t k = 0; k < lexemes->count; k++)
                if (lexemes->items[k]->word_class == word_class)
                    array_push(lexicon->arena, &found, lexemes->items[k]);
        }
    }
    return found;
}

static Strings candidate_lemmas(Lexicon *lexicon, const char *form) {
    Strings lemmas = database_lemmas_of_form(lexicon->database, lexicon->arena, form);
    Strings users = lexicon->user
                        ? user_database_lemmas_of_form(lexicon->user, lexicon->arena, form)
                        : (Strings){0};
    for (size_t i = 0; i < users.count; i++)
        array_push(lexicon->arena, &lemmas, users.items[i]);
    const Suffixes *suffixes = &lexicon->paradigms->suffixes;
    for (size_t i = 0; i < suffixes->count; i++) {
        const char *lemma = suffix_strip(lexicon->arena, &suffixes->items[i], form);
        if (lemma)
            array_push(lexicon->arena, &lemmas, lemma);
    }
    size_t kept = 0;
    for (size_t i = 0; i < lemmas.count; i++)
        if (!strings_have(&(Strings){lemmas.items, kept, kept}, lemmas.items[i]))
            lemmas.items[kept++] = lemmas.items[i];
    lemmas.count = kept;
    return lemmas;
}

static void analyse_as(Lexicon *lexicon, const Lexeme *lexeme, const char *form, Analyses *right,
                       Analyses *doubtful) {
    for (uint32_t i = 0; i < lexeme->word_class->slots.count; i++) {
        if (strings_have(&lexeme->forms[i], form))
            array_push(lexicon->arena, right, (Analysis){lexeme, i, false});
        else if (slot_could_give(&lexeme->word_class->slots.items[i], lexeme->lemma, form))
            array_push(lexicon->arena, doubtful, (Analysis){lexeme, i, true});
    }
}

/* A form that only a misapplied rule gives is dropped if another lexeme of the class owns it. It
 * is a variant if a dictionary has it and the lexeme's entry does not rule it out. */
static void weigh_doubtful(Lexicon *lexicon, Analysis analysis, const char *form, Analyses *all,
                           size_t right_count) {
    for (size_t i = 0; i < right_count; i++)
        if (all->items[i].lexeme->word_class == analysis.lexeme->word_class)
            return;
    bool closed = analysis.lexeme->closed >> analysis.slot & 1;
    bool exists = analysis.lexeme->slots >> analysis.slot & 1;
    if (!closed && !exists)
        return;
    analysis.misinflected = closed || !database_has_spelling(lexicon->database, form);
    array_push(lexicon->arena, all, analysis);
}

/* Dictionaries list some plurals as lemmas, which would make them singulars too. */
static void drop_yielding(Analyses *analyses) {
    for (size_t i = analyses->count; i--;) {
        const Lexeme *lexeme = analyses->items[i].lexeme;
        bool yields = false;
        for (size_t j = 0; j < analyses->count && !lexeme->closed && !lexeme->is_users &&
                           lexeme->word_class->slots.items[analyses->items[i].slot].yielding;
             j++) {
            const Lexeme *other = analyses->items[j].lexeme;
            const Slot *slot = &other->word_class->slots.items[analyses->items[j].slot];
            yields |= other != lexeme && other->word_class == lexeme->word_class &&
                      !analyses->items[j].misinflected &&
                      (other->frequency >= lexeme->frequency ||
                       !slot_could_give(slot, other->lemma, lexeme->lemma));
        }
        if (yields)
            memmove(&analyses->items[i], &analyses->items[i + 1],
                    (--analyses->count - i) * sizeof(Analysis));
    }
}

const Analyses *lexicon_analyse(Lexicon *lexicon, const char *form) {
    Analyses *analyses = map_get(&lexicon->by_form, form);
    if (analyses)
        return analyses;
    analyses = arena_new(lexicon->arena, Analyses);
    Analyses doubtful = {0};
    Strings lemmas = candidate_lemmas(lexicon, form);
    for (size_t i = 0; i < lemmas.count; i++) {
        const Lexemes *lexemes = lexicon_lexemes(lexicon, lemmas.items[i]);
        for (size_t j = 0; j < lexemes->count; j++)
            analyse_as(lexicon, lexemes->items[j], form, analyses, &doubtful);
    }
    for (size_t i = 0, right_count = analyses->count; i < doubtful.count; i++)
        weigh_doubtful(lexicon, doubtful.items[i], form, analyses, right_count);
    drop_yielding(analyses);
    map_put(lexicon->arena, &lexicon->by_form, form, analyses);
    return analyses;
}

static void add_forms(Lexicon *lexicon, const Lexeme *lexeme, Strings *phrases) {
    for (size_t i = 0; i < lexeme->word_class->slots.count; i++)
        for (size_t j = 0; j < lexeme->forms[i].count; j++)
            if (strchr(lexeme->forms[i].items[j], ' ') &&
                !strings_have(phrases, lexeme->forms[i].items[j]))
                array_push(lexicon->arena, phrases, lexeme->forms[i].items[j]);
}

static void add_users_phrases(Lexicon *lexicon, const char *word, Strings *phrases) {
    Strings lemmas = user_database_phrases(lexicon->user, lexicon->arena, word);
    for (size_t i = 0; i < lemmas.count; i++) {
        const Lexemes *lexemes = lexicon_lexemes(lexicon, lemmas.items[i]);
        for (size_t j = 0; j < lexemes->count; j++)
            add_forms(lexicon, lexemes->items[j], phrases);
    }
}

const Strings *lexicon_phrases(Lexicon *lexicon, const char *word) {
    Strings *phrases = map_get(&lexicon->phrases, word);
    if (!phrases) {
        phrases = arena_new(lexicon->arena, Strings);
        *phrases = database_phrases(lexicon->database, lexicon->arena, word);
        if (lexicon->user)
            add_users_phrases(lexicon, word, phrases);
        map_put(lexicon->arena, &lexicon->phrases, word, phrases);
    }
    return phrases;
}

static bool is_users_form(Lexicon *lexicon, const char *form) {
    const Analyses *analyses = lexicon_analyse(lexicon, form);
    for (size_t i = 0; i < analyses->count; i++)
        if (analyses->items[i].lexeme->is_users && !analyses->items[i].misinflected)
            return true;
    return false;
}

bool lexicon_has_spelling(Lexicon *lexicon, const char *form) {
    if (lexicon->user && is_users_form(lexicon, form))
        return true;
    if (!database_may_have(lexicon->database, form, strlen(form)))
        return false;
    const MapEntry *entry = map_find(&lexicon->spellings, form, strlen(form));
    if (entry)
        return entry->value != NULL;
    bool has = database_has_spelling(lexicon->database, form);
    map_put(lexicon->arena, &lexicon->spellings, form, has ? lexicon : NULL);
    return has;
}
