/* The weighted lattice edges that read tokens as something other than what was written. */
#include "morph/lattice_builder.h"

#include <math.h>

enum { SHORTEST_MISSPELLING = 3, SHORT_WORD = 6 };

static const float worth_of_frequency = 0.6F, cost_of_shortness = 1.0F;

static float setting(const LatticeBuilder *builder, const char *name) {
    return setting_number(builder->morph->orthography->grammar, name, INFINITY);
}

/* The slots that a repair may choose: it never brings in a form that no dictionary has. */
static SlotSet usable_slots(const LatticeBuilder *builder, const Lexeme *lexeme, SlotSet slots) {
    slots &= lexeme->slots;
    for (SlotSet left = slots & ~lexeme->closed; left; left &= left - 1) {
        int slot = __builtin_ctz(left);
        if (!lexicon_has_spelling(builder->morph->lexicon, lexeme->forms[slot].items[0]))
            slots &= ~(1U << slot);
    }
    return slots;
}

/* Adds the synsem_lex readings of an edge. */
static void relax(LatticeBuilder *builder, LatticeEdge written) {
    const Orthography *orthography = builder->morph->orthography;
    SlotSet own = 1U << written.written_slot;
    for (size_t i = 0; i < orthography->relaxations.count && !written.lexeme->guessed; i++) {
        const Relaxation *relaxation = &orthography->relaxations.items[i];
        if (relaxation->word_class != written.lexeme->word_class || !(relaxation->written & own))
            continue;
        LatticeEdge edge = written;
        edge.slots = usable_slots(builder, edge.lexeme, relaxation->meant);
        edge.form = NULL;
        edge.kind = written.kind ? written.kind : relaxation->kind;
        /* Once a word has to change, changing its ending too is a small step. */
        edge.cost += written.kind ? setting(builder, "second-repair-cost") : relaxation->cost;
        if (edge.slots & ~own)
            array_push(builder->arena, &builder->lattice.edges, edge);
    }
}

static void relax_from(LatticeBuilder *builder, size_t first_edge) {
    for (size_t i = first_edge, end = builder->lattice.edges.count; i < end; i++)
        if (builder->lattice.edges.items[i].form)
            relax(builder, builder->lattice.edges.items[i]);
}

static bool add_misinflections(LatticeBuilder *builder, LatticeEdge edge, const Token *token) {
    const Analyses *analyses = lexicon_analyse(builder->morph->lexicon, token->lower);
    bool found = false;
    for (size_t i = 0; i < analyses->count; i++) {
        const Analysis *analysis = &analyses->items[i];
        if (!analysis->misinflected)
            continue;
        edge.kind = "inflection";
        edge.cost = setting(builder, "inflection-cost");
        edge.lexeme = analysis->lexeme;
        edge.written_slot = (int)analysis->slot;
        edge.slots = usable_slots(builder, edge.lexeme, 1U << analysis->slot);
        if (edge.slots)
            array_push(builder->arena, &builder->lattice.edges, edge);
        relax(builder, edge);
        found = true;
    }
    return found;
}

static void add_misspellings(LatticeBuilder *builder, LatticeEdge edge, const Token *token) {
    size_t length = text_length(token->text);
    if (token->shape != SHAPE_LOWER || length < SHORTEST_MISSPELLING ||
        strpbrk(token->text, ".'&+") || lexicon_analyse(builder->morph->lexicon, token->text)->count ||
        lexicon_has_spelling(builder->morph->lexicon, token->text))
        return;
    size_t first_edge = builder->lattice.edges.count;
    const Candidates *candidates = speller_suggest(builder->morph->speller, token->text);
    for (size_t i = 0; i < candidates->count; i++) {
        edge.kind = "spelling";
        edge.form = candidates->items[i].word;
        edge.cost = setting(builder, "spelling-cost") + candidates->items[i].cost +
                    (length < SHORT_WORD ? (float)(SHORT_WORD - length) * cost_of_shortness : 0);
        builder_add_analyses(builder, edge);
    }
    for (size_t i = first_edge; i < builder->lattice.edges.count; i++) {
        LatticeEdge *added = &builder->lattice.edges.items[i];
        added->cost -= worth_of_frequency * log1pf((float)added->lexeme->frequency);
    }
    relax_from(builder, first_edge);
}

static bool is_two_words(const Morph *morph, const Confusion *confusion) {
    return strchr(confusion->meant, ' ') && !lexicon_analyse(morph->lexicon, confusion->meant)->count;
}

const Confusion *token_split(const Morph *morph, const Token *token) {
    const Confusions *confusions = map_get(&morph->orthography->confusions, token->lower);
    for (size_t i = 0; confusions && i < confusions->count; i++)
        if (text_equal(confusions->items[i].written, token->lower) &&
            is_two_words(morph, &confusions->items[i]))
            return &confusions->items[i];
    return NULL;
}

static void add_split(LatticeBuilder *builder, LatticeEdge edge, const Confusion *confusion) {
    const char *space = strchr(confusion->meant, ' ');
    edge.form = arena_copy(builder->arena, confusion->meant, (size_t)(space - confusion->meant));
    edge.end = edge.start + 1;
    builder_add_analyses(builder, edge);
    edge = (LatticeEdge){edge.end, edge.end + 1, .form = space + 1, .kind = edge.kind};
    builder_add_analyses(builder, edge);
}

static void add_confusions(LatticeBuilder *builder, LatticeEdge edge, const Token *token) {
    const Confusions *confusions = map_get(&builder->morph->orthography->confusions, token->lower);
    for (size_t i = 0; confusions && i < confusions->count; i++) {
        const Confusion *confusion = &confusions->items[i];
        edge.end = builder_match(builder, edge.start, confusion->written);
        edge.kind = confusion->kind;
        edge.cost = confusion->cost;
        edge.form = confusion->meant;
        if (!edge.end || text_equal(confusion->meant, token->text))
            continue;
        if (confusion == token_split(builder->morph, token))
            add_split(builder, edge, confusion);
        else
            builder_add_analyses(builder, edge);
    }
}

/* Reads two tokens as the second alone, in any of some inflections, or in all if that is NULL. */
static void add_deletion(LatticeBuilder *builder, LatticeEdge edge, const char *inflections) {
    Lattice *lattice = &builder->lattice;
    const Token *second = lattice_token(lattice, edge.end);
    if (second != lattice_token(lattice, edge.start) + 1 ||
        (second->shape != SHAPE_LOWER && !lattice->all_capitals))
        return;
    edge.surplus = edge.end - edge.start;
    edge.end = builder_token_end(builder, edge.end);
    edge.form = second->lower;
    size_t kept = lattice->edges.count;
    builder_add_analyses(builder, edge);
    for (size_t i = kept; i < lattice->edges.count; i++) {
        const LatticeEdge *added = &lattice->edges.items[i];
        if (!inflections || added->slots & class_slots(added->lexeme->word_class, inflections))
            lattice->edges.items[kept++] = *added;
    }
    lattice->edges.count = kept;
}

static void add_deletions(LatticeBuilder *builder, LatticeEdge edge, const Token *token) {
    const Orthography *orthography = builder->morph->orthography;
    if (edge.end == builder->lattice.positions.count)
        return;
    if (text_equal(lattice_token(&builder->lattice, edge.end)->lower, token->lower)) {
        edge.kind = "doubled-word";
        edge.cost = setting(builder, "doubled-word-cost");
        add_deletion(builder, edge, NULL);
    }
    for (size_t i = 0; i < orthography->surplus.count; i++) {
        const Surplus *surplus = &orthography->surplus.items[i];
        edge.kind = surplus->kind;
        edge.cost = surplus->cost;
        if (text_equal(surplus->word, token->lower))
            add_deletion(builder, edge, surplus->inflections);
    }
}

/* A capital inside a sentence marks a name or a title, which is left alone, unless the lexicon
 * itself spells a closed-class word that way. */
static bool may_repair(const LatticeBuilder *builder, uint32_t start, size_t first_edge) {
    const Lattice *lattice = &builder->lattice;
    const Token *token = lattice_token(lattice, start);
    if (token->shape == SHAPE_LOWER || (lattice->all_capitals && token_is_word(token)))
        return true;
    for (size_t i = first_edge; i < lattice->edges.count; i++) {
        const LatticeEdge *edge = &lattice->edges.items[i];
        if (text_length(token->text) == 1 && (edge->lexeme->closed & edge->slots) &&
            text_equal(edge->form, token->text))
            return token->shape == SHAPE_CAPITAL;
    }
    return token->shape == SHAPE_CAPITAL && lattice_is_initial(lattice, start);
}

void builder_add_repairs(LatticeBuilder *builder, uint32_t start, size_t first_edge) {
    if (!may_repair(builder, start, first_edge))
        return;
    const Token *token = lattice_token(&builder->lattice, start);
    LatticeEdge edge = {start, builder_token_end(builder, start), .written_slot = NO_SLOT};
    relax_from(builder, first_edge);
    if (!add_misinflections(builder, edge, token))
        add_misspellings(builder, edge, token);
    add_confusions(builder, edge, token);
    add_deletions(builder, edge, token);
}
