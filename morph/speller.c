#include "morph/speller.h"

#include "base/text.h"

#include <hunspell.h>
#include <math.h>

enum { LONGEST_WORD = 32, SHORTEST_FOR_HUNSPELL = 7, MOST_SUGGESTIONS = 4 };

/* What each kind of slip costs. */
static const float doubling = 1.0F, swap = 1.5F, vowel_slip = 2.0F, omission = 2.5F, other = 4.0F,
                   at_start = 3.0F, farthest = 5.5F;

struct Speller {
    Arena *arena;
    Lexicon *lexicon;
    const char *letters, *vowels;
    void **hunspell; /* NULL until first needed */
    Map cache;
};

Speller *speller_new(Arena *arena, Lexicon *lexicon) {
    Speller *speller = arena_new(arena, Speller);
    speller->arena = arena;
    speller->lexicon = lexicon;
    speller->letters = grammar_setting(lexicon->grammar, "letters", "");
    speller->vowels = grammar_setting(lexicon->grammar, "vowels", "");
    return speller;
}

static float gap_cost(const Speller *speller, const char *word, size_t at, float otherwise) {
    if ((at && word[at] == word[at - 1]) || word[at] == word[at + 1])
        return doubling;
    return (strchr(speller->vowels, word[at]) ? vowel_slip : otherwise) + (at ? 0 : at_start);
}

static float change_cost(const Speller *speller, char written, char meant, size_t at) {
    if (written == meant)
        return 0;
    bool vowels = strchr(speller->vowels, written) && strchr(speller->vowels, meant);
    return (vowels ? vowel_slip : other) + (at ? 0 : at_start);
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
            table[i][j] = best;
        }
    }
    return table[rows][columns];
}

static void consider(Speller *speller, const char *written, const char *word, Candidates *found) {
    for (size_t i = 0; i < found->count; i++)
        if (text_equal(found->items[i].word, word))
            return;
    if (!database_has_spelling(speller->lexicon->database, word))
        return;
    Candidate candidate = {arena_string(speller->arena, word), slip_cost(speller, written, word)};
    if (candidate.cost <= farthest)
        array_push(speller->arena, found, candidate);
}

/* Tries `word` with `removed` bytes at `at` replaced by the first `size` of `added`. */
static void consider_edit(Speller *speller, const char *word, size_t at, size_t removed,
                          const char *added, size_t size, Candidates *found) {
    char edited[LONGEST_WORD + 2];
    memcpy(edited, word, at);
    memcpy(edited + at, added, size);
    memcpy(edited + at + size, word + at + removed, strlen(word + at + removed) + 1);
    consider(speller, word, edited, found);
}

static void try_near_edits(Speller *speller, const char *word, Candidates *found) {
    size_t size = strlen(word);
    for (size_t at = 0; at <= size; at++) {
        if (at < size)
            consider_edit(speller, word, at, 1, "", 0, found);
        if (at + 1 < size)
            consider_edit(speller, word, at, 2, (char[]){word[at + 1], word[at]}, 2, found);
        for (const char *letter = speller->letters; *letter; letter++)
            for (size_t removed = 0; removed <= (at < size); removed++)
                consider_edit(speller, word, at, removed, letter, 1, found);
    }
}

static void close_hunspell(void *hunspell) {
    Hunspell_destroy(hunspell);
}

static Hunhandle *open_hunspell(Speller *speller) {
    if (!speller->hunspell) {
        speller->hunspell = arena_own(speller->arena, close_hunspell);
        const char *path = grammar_setting(speller->lexicon->grammar, "speller", "");
        const char *words = arena_format(speller->arena, "%s.dic", path);
        if (*path && file_exists(words))
            *speller->hunspell =
                Hunspell_create(arena_format(speller->arena, "%s.aff", path), words);
    }
    return *speller->hunspell;
}

static void ask_hunspell(Speller *speller, const char *word, Candidates *found) {
    Hunhandle *hunspell = open_hunspell(speller);
    if (!hunspell)
        return;
    char suggestions[MOST_SUGGESTIONS][LONGEST_WORD + 1] = {0};
    char **list = NULL;
    int count = Hunspell_suggest(hunspell, &list, word);
    for (int i = 0; i < count && i < MOST_SUGGESTIONS; i++)
        if (strlen(list[i]) <= LONGEST_WORD)
            memcpy(suggestions[i], list[i], strlen(list[i]) + 1);
    Hunspell_free_list(hunspell, &list, count);
    for (size_t i = 0; i < MOST_SUGGESTIONS; i++)
        consider(speller, word, suggestions[i], found);
}

const Candidates *speller_suggest(Speller *speller, const char *word) {
    Candidates *found = map_get(&speller->cache, word);
    if (found)
        return found;
    found = arena_new(speller->arena, Candidates);
    size_t size = strlen(word);
    if (size <= LONGEST_WORD) {
        try_near_edits(speller, word, found);
        if (!found->count && size >= SHORTEST_FOR_HUNSPELL)
            ask_hunspell(speller, word, found);
    }
    map_put(speller->arena, &speller->cache, word, found);
    return found;
}
