#include "trainer/noise.h"

typedef struct {
    Arena *arena;
    const Morph *morph;
    const Tree *tree;
    Random *random;
    float total;         /* of the weights of the errors seen so far */
    size_t start, count; /* the words that the chosen one replaces */
    const char *written;
} Lottery;

static void enter(Lottery *lottery, size_t start, size_t count, const char *written, float cost) {
    float weight = 1 / (1 + cost * cost);
    lottery->total += weight;
    if (random_fraction(lottery->random) * lottery->total < weight) {
        lottery->start = start;
        lottery->count = count;
        lottery->written = written;
    }
}

static void enter_relaxations(Lottery *lottery, size_t at, const Analysis *analysis,
                              const char *form) {
    const Orthography *orthography = lottery->morph->orthography;
    const Lexeme *lexeme = analysis->lexeme;
    for (size_t i = 0; i < orthography->relaxations.count; i++) {
        const Relaxation *relaxation = &orthography->relaxations.items[i];
        if (relaxation->word_class != lexeme->word_class || !(relaxation->meant >> analysis->slot & 1))
            continue;
        for (SlotSet left = relaxation->written & lexeme->slots; left; left &= left - 1) {
            const char *written = lexeme->forms[__builtin_ctz(left)].items[0];
            if (!text_equal(written, form))
                enter(lottery, at, 1, written, relaxation->cost);
        }
    }
}

/* How many words from `at` spell `words`, or 0. */
static size_t spell(const Lottery *lottery, size_t at, const char *words) {
    size_t count = 0;
    for (; *words; count++) {
        size_t size = strcspn(words, " ");
        if (at + count == lottery->tree->count)
            return 0;
        const char *form = lottery->tree->items[at + count].form;
        if (strlen(form) != size || (form[0] | 0x20) != (words[0] | 0x20) ||
            strncmp(form + 1, words + 1, size - 1) != 0)
            return 0;
        words += size + (words[size] == ' ');
    }
    return count;
}

static void enter_word(Lottery *lottery, size_t at) {
    const TreeWord *word = &lottery->tree->items[at];
    const char *form = text_lower(lottery->arena, word->form);
    const Analyses *analyses = lexicon_analyse(lottery->morph->lexicon, form);
    for (size_t i = 0; i < analyses->count; i++) {
        const Analysis *analysis = &analyses->items[i];
        if (text_lists(analysis->lexeme->word_class->slots.items[analysis->slot].tags, word->tag) &&
            !strchr(form, '\''))
            enter_relaxations(lottery, at, analysis, form);
    }
    const Map *all = &lottery->morph->orthography->confusions;
    for (size_t i = 0; i < all->entries.count; i++) {
        const Confusions *confusions = all->entries.items[i].value;
        for (size_t j = 0; j < confusions->count; j++) {
            size_t count = spell(lottery, at, confusions->items[j].meant);
            if (count)
                enter(lottery, at, count, confusions->items[j].written, confusions->items[j].cost);
        }
    }
}

Tree tree_corrupt(Arena *arena, const Morph *morph, const Tree *tree, Random *random) {
    Lottery lottery = {.arena = arena, .morph = morph, .tree = tree, .random = random};
    for (size_t i = 0; i < tree->count; i++)
        enter_word(&lottery, i);
    Tree copy = *tree;
    if (!lottery.written)
        return copy;
    copy.items = arena_copy(arena, tree->items, tree->count * sizeof *tree->items);
    TreeWord *words = copy.items + lottery.start;
    const char *written = text_replace(arena, lottery.written, " '", "'");
    bool capital = !lottery.start && rune_is_upper(rune_first(words[0].form));
    for (size_t i = 0; i < lottery.count; i++) {
        words[i].form = i ? "" : capital ? text_capitalise(arena, written) : written;
        words[i].space_after &= i + 1 == lottery.count;
    }
    return copy;
}
