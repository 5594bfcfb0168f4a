/* Places a sentence's tokens, and adds an edge for each reading of them as written. */
#include "morph/lattice_builder.h"

#include <math.h>

static const float cost_of_rarity = 0.5F;

bool lattice_is_initial(const Lattice *lattice, size_t position) {
    const Token *token = lattice_token(lattice, position);
    if (token > lattice->sentence->tokens.items && token[-1].text[0] && !token[-1].text[1] &&
        token[-1].end < token->start && strchr(lattice->terminators, token[-1].text[0]))
        return true;
    while (token > lattice->sentence->tokens.items)
        if (token_is_word(--token))
            return false;
    return true;
}

uint32_t lattice_token_end(const Lattice *lattice, uint32_t position) {
    const Position *positions = lattice->positions.items;
    uint32_t end = position + 1;
    return end +
           (end < lattice->positions.count && positions[end].token == positions[position].token);
}

uint32_t lattice_match(const Lattice *lattice, uint32_t start, const char *words) {
    uint32_t token = lattice->positions.items[start].token;
    uint32_t at = start;
    for (; *words; at = lattice_token_end(lattice, at), token++) {
        if (at == lattice->positions.count || lattice->positions.items[at].token != token)
            return 0;
        size_t size = strcspn(words, " ");
        const Token *written = lattice_token(lattice, at);
        const char *text = rune_is_upper(rune_first(words)) ? written->text : written->lower;
        if (strlen(text) != size || strncmp(text, words, size) != 0)
            return 0;
        words += size + (words[size] == ' ');
    }
    return at;
}

/* What it costs to read a form as a lexeme, beside the commonest of its class that has that form.
 * The ranker's tags cannot tell the two apart. */
static float rarity(const Analyses *analyses, const Lexeme *lexeme) {
    int most = lexeme->frequency;
    for (size_t i = 0; i < analyses->count; i++) {
        const Lexeme *other = analyses->items[i].lexeme;
        if (other->word_class == lexeme->word_class && other->frequency > most)
            most = other->frequency;
    }
    return most == lexeme->frequency
               ? 0
               : cost_of_rarity * logf((float)(most + 1) / (float)(lexeme->frequency + 1));
}

size_t lattice_add_analyses(LatticeBuilder *builder, LatticeEdge edge) {
    const Analyses *analyses = lexicon_analyse(builder->morph->lexicon, edge.form);
    size_t added = 0;
    float cost = edge.cost;
    for (size_t i = 0; i < analyses->count; i++) {
        const Analysis *analysis = &analyses->items[i];
        if (analysis->misinflected || !analysis->lexeme->word_class->particle != !edge.particle)
            continue;
        edge.lexeme = analysis->lexeme;
        edge.cost = cost + rarity(analyses, edge.lexeme);
        edge.slots = 1U << analysis->slot;
        edge.written_slot = (int)analysis->slot;
        array_push(builder->arena, &builder->lattice.edges, edge);
        added++;
    }
    return added;
}

static const float cost_of_ruled_out = 5;

/* Whether a word list says that a word has no such form, as with "informations". */
static bool is_ruled_out(const LatticeBuilder *builder, const Token *token) {
    const Analyses *analyses = lexicon_analyse(builder->morph->lexicon, token->text);
    for (size_t i = 0; i < analyses->count; i++)
        if (!analyses->items[i].misinflected ||
            !(analyses->items[i].lexeme->closed >> analyses->items[i].slot & 1))
            return false;
    return analyses->count > 0;
}

static void add_guess(LatticeBuilder *builder, LatticeEdge edge, const Guess *guess) {
    edge.cost += guess->cost;
    for (size_t i = 0; i < guess->word_class->slots.count; i++) {
        const Slot *slot = &guess->word_class->slots.items[i];
        const char *lemma = slot->attested ? NULL : slot_lemma(builder->arena, slot, edge.form);
        if (!lemma)
            continue;
        edge.lexeme = lexicon_guess(builder->morph->lexicon, builder->arena, lemma,
                                    guess->word_class, guess->types);
        edge.slots = 1U << i;
        edge.written_slot = (int)i;
        array_push(builder->arena, &builder->lattice.edges, edge);
    }
}

/* Reads a form of two words as a word and its separable particle, however far apart. */
static void add_separable(LatticeBuilder *builder, uint32_t start, const char *form) {
    const Analyses *analyses = lexicon_analyse(builder->morph->lexicon, form);
    const WordClass *word_class = NULL;
    for (size_t i = 0; i < analyses->count; i++)
        if (analyses->items[i].lexeme->word_class->particle)
            word_class = analyses->items[i].lexeme->word_class;
    const Lattice *lattice = &builder->lattice;
    for (uint32_t at = lattice_token_end(&builder->lattice, start);
         word_class && at < lattice->positions.count;
         at = lattice_token_end(&builder->lattice, at)) {
        if (!text_equal(lattice_token(lattice, at)->lower, strchr(form, ' ') + 1))
            continue;
        uint32_t word = word_class->particle_first ? at : start;
        lattice_add_analyses(builder,
                             (LatticeEdge){.start = word,
                                           .end = lattice_token_end(&builder->lattice, word),
                                           .particle = 1 + (word == at ? start : at),
                                           .form = form});
    }
}

/* Reads a word as each compound that a particle elsewhere in the sentence makes of it. */
static void add_detached(LatticeBuilder *builder, size_t first_edge) {
    Lattice *lattice = &builder->lattice;
    Lexicon *lexicon = builder->morph->lexicon;
    for (size_t i = first_edge, end = lattice->edges.count; i < end; i++) {
        LatticeEdge edge = lattice->edges.items[i];
        const Lexeme *last = edge.lexeme;
        for (size_t j = 0; j < builder->particles.count && last->word_class->takes_particles; j++) {
            edge.lexeme = lexicon_with_particle(lexicon, builder->particles.items[j], last);
            edge.is_detached = true;
            if (edge.lexeme)
                array_push(builder->arena, &lattice->edges, edge);
        }
    }
}

/* Whether a token is a word of a closed class as it stands, or but for a sentence's first capital.
 */
static bool is_listed(const LatticeBuilder *builder, uint32_t start, size_t first_edge) {
    const Lattice *lattice = &builder->lattice;
    const Token *token = lattice_token(lattice, start);
    for (size_t i = first_edge; i < lattice->edges.count; i++) {
        const LatticeEdge *edge = &lattice->edges.items[i];
        if (!edge->lexeme->word_class->open &&
            (edge->lexeme->closed || text_equal(edge->form, edge->lexeme->lemma)) &&
            (text_equal(edge->form, token->text) ||
             (token->shape == SHAPE_CAPITAL && lattice_is_initial(lattice, start))))
            return true;
    }
    return false;
}

void lattice_add_guesses(LatticeBuilder *builder, LatticeEdge edge, Shape shape) {
    const Orthography *orthography = builder->morph->orthography;
    for (size_t i = 0; i < orthography->guesses.count; i++) {
        const Guess *guess = &orthography->guesses.items[i];
        if (guess->word_class && guess->when != GUESS_KNOWN &&
            text_lists(guess->shapes, shape_names[shape]))
            add_guess(builder, edge, guess);
    }
}

static void add_token(LatticeBuilder *builder, uint32_t start) {
    const Token *token = lattice_token(&builder->lattice, start);
    const Morph *morph = builder->morph;
    LatticeEdge edge = {.start = start, .end = lattice_token_end(&builder->lattice, start)};
    edge.form = token->text;
    size_t first_edge = builder->lattice.edges.count;
    size_t known = lattice_add_analyses(builder, edge);
    edge.form = token->lower;
    if (token->shape == SHAPE_CAPITAL && !lattice_is_initial(&builder->lattice, start))
        edge.cost = morph->orthography->grammar->settings.capital_cost;
    if (!text_equal(token->lower, token->text))
        known += lattice_add_analyses(builder, edge);
    edge.form = token->text;
    edge.cost = 0;
    bool listed = is_listed(builder, start, first_edge);
    add_detached(builder, first_edge);
    edge.cost = is_ruled_out(builder, token) ? cost_of_ruled_out : 0;
    bool is_clitic = strings_have(&morph->orthography->clitics, token->lower);
    for (size_t i = 0; i < morph->orthography->guesses.count && !is_clitic; i++) {
        const Guess *guess = &morph->orthography->guesses.items[i];
        bool applies =
            known ? guess->when == GUESS_ALWAYS || (guess->when != GUESS_UNKNOWN && !listed)
                  : guess->when != GUESS_KNOWN;
        if (guess->word_class && applies && text_lists(guess->shapes, shape_names[token->shape]))
            add_guess(builder, edge, guess);
    }
    const Strings *phrases = lexicon_phrases(morph->lexicon, token->lower);
    for (size_t i = 0; i < phrases->count; i++) {
        edge.form = phrases->items[i];
        edge.end = lattice_match(&builder->lattice, start, edge.form);
        if (edge.end)
            lattice_add_analyses(builder, edge);
        add_separable(builder, start, edge.form);
    }
}

static bool is_ignored(const Morph *morph, const Token *token) {
    for (size_t i = 0; i < morph->orthography->guesses.count; i++) {
        const Guess *guess = &morph->orthography->guesses.items[i];
        if (!guess->word_class && text_lists(guess->shapes, shape_names[token->shape]) &&
            (guess->when == GUESS_ALWAYS || !lexicon_analyse(morph->lexicon, token->text)->count))
            return true;
    }
    return false;
}

bool tokens_are_capitals(const Tokens *tokens) {
    size_t capitals = 0;
    for (const Token *token = tokens->items; token < tokens->items + tokens->count; token++) {
        capitals += token->shape == SHAPE_UPPER;
        if (text_length(token->text) > 1 && text_casing(token->text) != CASING_UPPER)
            return false;
    }
    return capitals > 1;
}

static void place_tokens(LatticeBuilder *builder) {
    const Orthography *orthography = builder->morph->orthography;
    Lattice *lattice = &builder->lattice;
    for (uint32_t i = 0; i < lattice->sentence->tokens.count; i++) {
        const Token *token = &lattice->sentence->tokens.items[i];
        if (map_has(&builder->morph->lexicon->particles, token->lower) &&
            !strings_have(&builder->particles, token->lower))
            array_push(builder->arena, &builder->particles, token->lower);
        const Instance *mark = map_get(&orthography->marks, token->text);
        if (mark && lattice->positions.count) {
            array_last(&lattice->positions).mark = mark;
        } else if (!is_ignored(builder->morph, token)) {
            bool splits = builder->hooks && builder->hooks->needs_two_positions(builder, i);
            for (int part = 0; part <= splits; part++)
                array_push(builder->arena, &lattice->positions,
                           (Position){i, orthography->no_mark});
        }
    }
    lattice->all_capitals = tokens_are_capitals(&lattice->sentence->tokens);
}

Lattice lattice_build_with(Arena *arena, const Morph *morph, const Sentence *sentence,
                           const LatticeHooks *hooks) {
    LatticeBuilder builder = {
        .arena = arena,
        .morph = morph,
        .hooks = hooks,
        .lattice = {.sentence = sentence,
                    .terminators = morph->orthography->grammar->settings.terminators}};
    place_tokens(&builder);
    for (uint32_t at = 0; at < builder.lattice.positions.count;
         at = lattice_token_end(&builder.lattice, at)) {
        size_t first_edge = builder.lattice.edges.count;
        add_token(&builder, at);
        if (hooks)
            hooks->add_edges(&builder, at, first_edge);
    }
    return builder.lattice;
}

Lattice lattice_build(Arena *arena, const Morph *morph, const Sentence *sentence) {
    return lattice_build_with(arena, morph, sentence, NULL);
}
