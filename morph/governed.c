/* Forms and words that the words before them call for, by the tables "governed" and "expected". The
 * ranker reads "enjoy to swim" as it stands, so these repairs do without its odds. The grammar
 * still has to prefer them.
 */
#include "morph/prices.h"

static bool is_word(const LatticeBuilder *builder, const Token *token, const char *word) {
    if (text_equal(token->lower, word))
        return true;
    const Analyses *analyses = lexicon_analyse(builder->morph->lexicon, token->lower);
    for (size_t i = 0; i < analyses->count; i++)
        if (text_equal(analyses->items[i].lexeme->lemma, word))
            return true;
    return false;
}

static bool follows_phrase(const LatticeBuilder *builder, const Token *token,
                           const Government *government) {
    size_t before = (size_t)(token - builder->lattice.sentence->tokens.items);
    for (size_t i = 0; i < government->phrases.count; i++) {
        Strings words = government->phrases.items[i];
        size_t left = words.count;
        while (left && words.count <= before &&
               is_word(builder, token - 1 - (words.count - left), words.items[left - 1]))
            left--;
        if (!left)
            return true;
    }
    return false;
}

static void add_forms(LatticeBuilder *builder, LatticeEdge edge, const Government *government,
                      const Token *token) {
    const Analyses *analyses = lexicon_analyse(builder->morph->lexicon, token->text);
    for (size_t i = 0; i < analyses->count; i++) {
        edge.lexeme = analyses->items[i].lexeme;
        edge.looks = 1U << analyses->items[i].slot;
        edge.slots = builder_usable_slots(builder, edge.lexeme,
                                          class_slots(edge.lexeme->word_class, government->meant));
        if (edge.slots && edge.looks & class_slots(edge.lexeme->word_class, government->written))
            array_push(builder->arena, &builder->lattice.edges, edge);
    }
}

void builder_add_governed(LatticeBuilder *builder, LatticeEdge edge) {
    const Orthography *orthography = builder->morph->orthography;
    const Lattice *lattice = &builder->lattice;
    const Token *token = lattice_token(lattice, edge.start);
    for (size_t i = 0; edge.start && i < orthography->governments.count; i++) {
        const Government *government = &orthography->governments.items[i];
        bool drops = government->drops_word;
        const Token *word = drops ? token : token - 1;
        LatticeEdge repaired = edge;
        if (!text_equal(word->lower, government->word) ||
            (drops && (edge.end == lattice->positions.count ||
                       lattice_token(lattice, edge.end) != token + 1)) ||
            !follows_phrase(builder, word, government) ||
            !builder_charge(builder, &repaired, government->kind))
            continue;
        repaired.cost += government->cost;
        repaired.surplus = drops ? edge.end - edge.start : 0;
        repaired.end = drops ? builder_token_end(builder, edge.end) : edge.end;
        add_forms(builder, repaired, government, word + 1);
    }
}

const Expected *builder_unmet(const LatticeBuilder *builder, uint32_t index) {
    const Token *token = &builder->lattice.sentence->tokens.items[index];
    const Expected *found =
        index ? map_get(&builder->morph->orthography->expected, token[-1].lower) : NULL;
    return found && !text_equal(token->lower, found->word) && token_is_word(token) ? found : NULL;
}
