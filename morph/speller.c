/* Searches the edits of a word for spellings, priced by a weighted edit distance. */
#include "morph/speller.h"

#include "base/text.h"
#include "formalism/tables.h"
#include "lexicon/variants.h"

#include <hunspell.h>
#include <math.h>
#include <stdio.h>

enum { LONGEST_WORD = 32, SHORTEST_FOR_TWO_SLIPS = 6, MOST_SUGGESTIONS = 4 };

/* What each kind of slip costs. */
static const float doubling = 1.0F, swap = 1.5F, vowel_slip = 2.0F, omission = 2.5F, other = 3.5F,
                   at_start = 2.0F, farthest = 4.5F, rivalry = 0.5F;

/* Letters that are written for others as one slip, by the table "respellings". */
typedef struct {
    const char *written, *meant;
    size_t written_size, meant_size;
    float cost;
} Respelling;

struct Speller {
    Arena *arena;
    Lexicon *lexicon;
    const char *letters, *vowels;
    uint32_t sounds[UINT8_MAX + 1]; /* for each letter, a bit for each group that sounds alike */
    Array(Respelling) respellings;
    void **hunspell; /* NULL until first needed */
    Strings by_ear;  /* its REP lines: what is written and what is meant, in turn */
    int variant;
    Map caches[1 + MOST_VARIANTS][2]; /* from NO_VARIANT on; without and with far candidates */
};

static void add_respelling(Speller *speller, const char *written, const char *meant, float cost) {
    array_push(speller->arena, &speller->respellings,
               (Respelling){.written = written,
                            .meant = meant,
                            .written_size = strlen(written),
                            .meant_size = strlen(meant),
                            .cost = cost});
}

/* Each pair holds both ways, and with a capital. */
static void read_respellings(Speller *speller, const Grammar *grammar, const Row *row) {
    Arena *arena = speller->arena;
    Strings pairs = text_split(arena, row_field(grammar, row, 1), " ");
    float cost = row_number(grammar, row, 0);
    for (size_t i = 0; i < pairs.count; i++) {
        Strings sides = text_split(arena, pairs.items[i], "/");
        if (sides.count != 2)
            row_fail(arena, grammar, row, "expected a pair such as ph/f, not", pairs.items[i]);
        for (size_t side = 0; side < 2; side++) {
            add_respelling(speller, sides.items[side], sides.items[!side], cost);
            add_respelling(speller, text_capitalise(arena, sides.items[side]),
                           text_capitalise(arena, sides.items[!side]), cost);
        }
    }
}

Speller *speller_new(Arena *arena, Lexicon *lexicon) {
    Speller *speller = arena_new(arena, Speller);
    speller->arena = arena;
    speller->lexicon = lexicon;
    speller->variant = NO_VARIANT;
    speller->letters = lexicon->grammar->settings.letters;
    speller->vowels = lexicon->grammar->settings.vowels;
    Strings groups = text_split(
        arena,
        arena_format(arena, "%s %s", speller->vowels, lexicon->grammar->settings.sound_alike), " ");
    for (size_t i = 0; i < groups.count; i++)
        for (const char *letter = groups.items[i]; *letter; letter++)
            speller->sounds[(unsigned char)*letter] |= 1U << i % 32;
    Rows rows = grammar_table(arena, lexicon->grammar, TABLE_RESPELLINGS);
    for (size_t i = 0; i < rows.count; i++)
        read_respellings(speller, lexicon->grammar, rows.items[i]);
    return speller;
}

void speller_follow(Speller *speller, int variant) {
    speller->variant = variant;
}

bool speller_follows_variant(const Speller *speller) {
    return speller->variant != NO_VARIANT;
}

static bool sound_alike(const Speller *speller, char a, char b) {
    return speller->sounds[(unsigned char)a] & speller->sounds[(unsigned char)b];
}

static float gap_cost(const Speller *speller, const char *word, size_t at, float otherwise) {
    if ((at && word[at] == word[at - 1]) || word[at] == word[at + 1])
        return doubling;
    if (at && !strchr(speller->vowels, word[at]) && sound_alike(speller, word[at], word[at + 1]))
        return swap; /* as the c of "ck" */
    return (strchr(speller->vowels, word[at]) ? vowel_slip : otherwise) + (at ? 0 : at_start);
}

static float change_cost(const Speller *speller, char written, char meant, size_t at) {
    if (written == meant)
        return 0;
    return (sound_alike(speller, written, meant) ? vowel_slip : other) + (at ? 0 : at_start);
}

/* Whether the first `size` bytes of a word end with some letters. */
static bool ends_with(const char *word, size_t size, const char *letters, size_t count) {
    return count <= size && word[size - count] == *letters &&
           !memcmp(word + size - count, letters, count);
}

/* A weighted Damerau-Levenshtein distance. */
static float slip_cost(const Speller *speller, const char *written, const char *meant) {
    float table[LONGEST_WORD + 2][LONGEST_WORD + 2];
    size_t rows = strlen(written);
    size_t columns = strlen(meant);
    if (columns > LONGEST_WORD + 1)
        return INFINITY;
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            float best = i || j ? INFINITY : 0;
            if (i)
                best = fminf(best, table[i - 1][j] + gap_cost(speller, written, i - 1, other));
            if (j)
                best = fminf(best, table[i][j - 1] + gap_cost(speller, meant, j - 1, omission));
            if (i && j)
                best = fminf(best, table[i - 1][j - 1] +
                                       change_cost(speller, written[i - 1], meant[j - 1], i - 1));
            if (i > 1 && j > 1 && written[i - 1] == meant[j - 2] && written[i - 2] == meant[j - 1])
                best = fminf(best, table[i - 2][j - 2] + swap);
            for (size_t k = 0; k < speller->respellings.count; k++) {
                const Respelling *one = &speller->respellings.items[k];
                if (ends_with(written, i, one->written, one->written_size) &&
                    ends_with(meant, j, one->meant, one->meant_size))
                    best =
                        fminf(best, table[i - one->written_size][j - one->meant_size] + one->cost);
            }
            table[i][j] = best;
        }
    }
    return table[rows][columns];
}

typedef struct {
    Speller *speller;
    const char *written;
    Candidates *found;
    float most; /* that the slips may cost */
    bool may_slip_twice;
} SpellingSearch;

static void consider(const SpellingSearch *search, const char *word, float most) {
    Speller *speller = search->speller;
    float cost = slip_cost(speller, search->written, word);
    if (cost > most)
        return;
    word = variant_spelling(speller->lexicon, speller->arena, word, speller->variant);
    for (size_t i = 0; i < search->found->count; i++) {
        Candidate *known = &search->found->items[i];
        if (text_equal(known->word, word)) {
            known->cost = fminf(known->cost, cost);
            return;
        }
    }
    array_push(speller->arena, search->found,
               (Candidate){arena_string(speller->arena, word), cost});
}

/* Hunspell's lists leave out compounds, however common. The lexicon has those. */
static bool is_listed(Lexicon *lexicon, const char *word, size_t size) {
    Database *database = lexicon->database;
    if (database_may_have(database, word, size, AS_SPELLING) &&
        database_has_spelling(database, word))
        return true;
    if (!lexicon->paradigms->compoundings.count || size < SHORTEST_FOR_TWO_SLIPS ||
        !(database_may_have(database, word, size, AS_LEMMA) ||
          database_may_have(database, word, size, AS_FORM)))
        return false;
    const Analyses *analyses = lexicon_analyse(lexicon, word);
    for (const Analysis *one = analyses->items; one < analyses->items + analyses->count; one++)
        if (!one->misinflected && one->lexeme->word_class->open && one->lexeme->frequency > 1)
            return true;
    return false;
}

static void try_edits(const SpellingSearch *search, const char *word, size_t from, float spent);

/* Tries `word` with `removed` bytes at `at` replaced by `added`, and with further edits after that.
 */
static void try_edit(const SpellingSearch *search, const char *word, size_t at, size_t removed,
                     const char *added, float spent) {
    if (spent > search->most)
        return;
    char edited[LONGEST_WORD + 2];
    size_t size = strlen(added);
    size_t rest = strlen(word + at + removed);
    if (at + size + rest > LONGEST_WORD + 1)
        return;
    memcpy(edited, word, at);
    memcpy(edited + at, added, size + 1);
    memcpy(edited + at + size, word + at + removed, rest + 1);
    if (is_listed(search->speller->lexicon, edited, at + size + rest))
        consider(search, edited, farthest);
    if (search->may_slip_twice && word == search->written &&
        at + size + rest >= SHORTEST_FOR_TWO_SLIPS)
        try_edits(search, edited, at + size, spent);
}

static void try_edits(const SpellingSearch *search, const char *word, size_t from, float spent) {
    const Speller *speller = search->speller;
    size_t size = strlen(word);
    for (size_t at = from; at <= size && spent + doubling <= search->most; at++) {
        if (at && (at <= LONGEST_START || at == from) &&
            !database_may_have(speller->lexicon->database, word,
                               at < LONGEST_START ? at : LONGEST_START, AS_START))
            return; /* no edit from here on can mend the start */
        if (at < size)
            try_edit(search, word, at, 1, "", spent + gap_cost(speller, word, at, other));
        if (at + 1 < size)
            try_edit(search, word, at, 2, (char[]){word[at + 1], word[at], 0}, spent + swap);
        if (at)
            try_edit(search, word, at, 0, (char[]){word[at - 1], 0}, spent + doubling);
        for (size_t i = 0; i < speller->respellings.count; i++) {
            const Respelling *one = &speller->respellings.items[i];
            if (word[at] == *one->written && text_starts(word + at, one->written))
                try_edit(search, word, at, one->written_size, one->meant, spent + one->cost);
        }
        for (const char *letters = speller->letters; *letters && spent + vowel_slip <= search->most;
             letters++) {
            const char added[] = {*letters, 0};
            try_edit(search, word, at, 0, added,
                     spent + (strchr(speller->vowels, *letters) ? vowel_slip : omission) +
                         (at ? 0 : at_start));
            if (at < size && word[at] != *letters)
                try_edit(search, word, at, 1, added,
                         spent + change_cost(speller, word[at], *letters, at));
        }
    }
}

static void close_hunspell(void *hunspell) {
    Hunspell_destroy(hunspell);
}

static void read_by_ear(Speller *speller, const char *path) {
    Arena *arena = speller->arena;
    char *text = file_exists(path) ? file_read_text(arena, path) : NULL;
    for (char *line; text && (line = next_line(&text));) {
        Strings fields = text_starts(line, "REP") ? text_split(arena, line, " \t") : (Strings){0};
        for (size_t i = 1; i < 3 && fields.count >= 3 && strlen(fields.items[1]) > 1; i++)
            array_push(arena, &speller->by_ear, fields.items[i]);
    }
}

static Hunhandle *open_hunspell(Speller *speller) {
    if (!speller->hunspell) {
        speller->hunspell = arena_own(speller->arena, close_hunspell);
        const char *path = speller->lexicon->grammar->settings.speller;
        const char *words = arena_format(speller->arena, "%s.dic", path);
        const char *affixes = arena_format(speller->arena, "%s.aff", path);
        if (*path && file_exists(words)) {
            *speller->hunspell = Hunspell_create(affixes, words);
            read_by_ear(speller, affixes);
        }
    }
    return *speller->hunspell;
}

/* Of a word that Hunspell accepts. */
static bool is_word(Lexicon *lexicon, const char *word) {
    return database_has_spelling(lexicon->database, word) ||
           (lexicon->paradigms->compoundings.count && *word && !strpbrk(word, " -") &&
            lexicon_analyse(lexicon, word)->count);
}

/* Returns whether Hunspell finds the word misspelt. */
static bool ask_hunspell(const SpellingSearch *search) {
    Hunhandle *hunspell = open_hunspell(search->speller);
    if (!hunspell || Hunspell_spell(hunspell, search->written))
        return false;
    char suggestions[MOST_SUGGESTIONS][LONGEST_WORD + 1] = {0};
    char **list = NULL;
    int count = Hunspell_suggest(hunspell, &list, search->written);
    for (int i = 0; i < count && i < MOST_SUGGESTIONS; i++)
        if (strlen(list[i]) <= LONGEST_WORD)
            memcpy(suggestions[i], list[i], strlen(list[i]) + 1);
    Hunspell_free_list(hunspell, &list, count);
    for (size_t i = 0; i < MOST_SUGGESTIONS; i++)
        if (is_word(search->speller->lexicon, suggestions[i]))
            consider(search, suggestions[i], 2 * farthest);
    return true;
}

/* A word that is written by ear, and has a slip too. Hunspell tries only one or the other. */
static void try_by_ear(const SpellingSearch *search) {
    const Strings *pairs = &search->speller->by_ear;
    for (size_t i = 0; i < pairs->count; i += 2) {
        const char *at = strstr(search->written, pairs->items[i]);
        char word[LONGEST_WORD + 1];
        if (!at ||
            snprintf(word, sizeof word, "%.*s%s%s", (int)(at - search->written), search->written,
                     pairs->items[i + 1], at + strlen(pairs->items[i])) > LONGEST_WORD)
            continue;
        try_edits(&(SpellingSearch){search->speller, word, search->found, vowel_slip}, word, 0, 0);
    }
    for (size_t i = 0; i < search->found->count; i++)
        search->found->items[i].cost += farthest + omission;
}

static void try_slips(SpellingSearch search) {
    try_edits(&search, search.written, 0, 0);
    /* Two slips are far more to try, and worth it only if they could rival one. */
    for (size_t i = 0; i < search.found->count; i++)
        search.most = fminf(search.most, search.found->items[i].cost + rivalry);
    search.may_slip_twice = true;
    try_edits(&search, search.written, 0, 0);
}

/* Where nouns have capitals, a misspelt one may lack that too. */
static void try_with_capital(SpellingSearch search) {
    size_t first = search.found->count;
    search.written = text_capitalise(search.speller->arena, search.written);
    if (strlen(search.written) <= LONGEST_WORD)
        try_slips(search);
    for (size_t i = first; i < search.found->count; i++)
        search.found->items[i].cost += doubling;
}

const Candidates *speller_suggest(Speller *speller, const char *word, bool far) {
    Map *cache = &speller->caches[speller->variant - NO_VARIANT][far];
    SpellingSearch search = {
        .speller = speller, .written = word, .found = map_get(cache, word), .most = farthest};
    if (search.found)
        return search.found;
    search.found = arena_new(speller->arena, Candidates);
    if (strlen(word) <= LONGEST_WORD) {
        try_slips(search);
        if (*speller->lexicon->grammar->settings.capital_classes &&
            !rune_is_upper(rune_first(word)))
            try_with_capital(search);
        if (far && !search.found->count && ask_hunspell(&search) && !search.found->count)
            try_by_ear(&search);
    }
    map_put(speller->arena, cache, word, search.found);
    return search.found;
}
