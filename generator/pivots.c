/* The words that can stand for a node of a logical form, or mark it. */
#include "generator/realiser.h"

#include <math.h>

static const float word_cost = 1.2F, cost_of_rarity = 0.3F;

/* What a function word costs in an inflection that lacks the spelling which the form asks for. */
static const float other_inflection_cost = 2;

typedef struct {
    Realiser *realiser;
    Goal *goal;
    LexicalItem item;
} Attempt;

static void found_word(void *context, const Match *match) {
    Attempt *attempt = context;
    Realiser *realiser = attempt->realiser;
    Arena *arena = realiser->search.arena;
    if (positions_has(&match->covered, match->node) &&
        search_would_prune(&realiser->search, attempt->goal, &match->covered, match->cost))
        return;
    Heap *heap = &realiser->generator->heap;
    heap_clear(heap);
    uint32_t sign = heap_load(heap, attempt->item.sign->term);
    uint32_t category = sign_category(heap, sign);
    bool says_something = positions_next(&match->covered, 0) < MOST_POSITIONS;
    if (!match_bind(match, heap, sign) ||
        (says_something && !heap_narrow(heap, category_node(heap, category),
                                        realiser->plan.nodes[match->node].constant)))
        return;
    static const Positions no_code;
    Proof proof = {
        .derivation =
            signs_leaf(realiser->generator->signs, arena, attempt->item, &no_code, &no_code),
        .covered = match->covered,
        .key = match->node,
        .yield = word_hash(&attempt->item),
        .base = YIELD_BASE,
    };
    if (!says_something && text_casing(attempt->item.lexeme->lemma) == CASING_NONE)
        proof.yield = 0;                     /* one mark or another makes no other sentence */
    else if (realiser->plan.leeway.defaults) /* a default may call for another form of the word */
        proof.yield += hash_bytes(match->bindings, match->facts->count * sizeof(Cell));
    proof.derivation.cost = match->cost;
    if (match_narrows_domain(match))
        proof.derivation.sign = term_keep(arena, heap_copy(heap, sign, COPY_WHOLE));
    proof.category = heap_copy(heap, category, COPY_WHOLE);
    if (positions_has(&match->covered, match->node)) {
        search_offer(&realiser->search, attempt->goal, &proof);
    } else {
        proof.category = term_keep(arena, proof.category);
        array_push(arena, &realiser->markers[match->node], arena_copy(arena, &proof, sizeof proof));
    }
}

float type_rarity(const Lexeme *lexeme, TypeId type) {
    float own = 0;
    float least = INFINITY;
    for (size_t i = 0; i < lexeme->types.count; i++) {
        least = fminf(least, lexeme->types.items[i].cost);
        own = lexeme->types.items[i].type == type ? lexeme->types.items[i].cost : own;
    }
    return own - fmaxf(least, 0);
}

static void try_item(Realiser *realiser, Goal *goal, LexicalItem item, float cost) {
    item.origin = goal;
    item.spellings = &realiser->plan.form->nodes.items[goal->key].spellings;
    Attempt attempt = {.realiser = realiser, .goal = goal, .item = item};
    Match match = {
        .plan = &realiser->plan,
        .facts = &item.sign->facts,
        .node = goal->key,
        .lemma = item.lexeme->lemma,
        .is_pivot = true,
        .target = NO_NODE,
        .cost = word_cost + cost + item.sign->stem->cost,
        .found = found_word,
        .context = &attempt,
    };
    const Stem *stem = item.sign->stem;
    if (stem->directions & FOR_GENERATION &&
        realiser_may_use(realiser, stem, stem->cost + type_rarity(item.lexeme, stem->type)))
        match_facts(&match);
}

static void try_slots(Realiser *realiser, Goal *goal, const Lexeme *lexeme, SlotSet slots,
                      float cost) {
    for (size_t i = 0; i < lexeme->types.count; i++) {
        const LexicalType *type = &lexeme->types.items[i];
        if (realiser->limits.usual_only && type_rarity(lexeme, type->type) >= rare_cost)
            continue;
        const SignList *signs =
            signs_for(realiser->generator->signs, type->type, lexeme->word_class, slots);
        for (size_t j = 0; j < signs->count; j++)
            try_item(realiser, goal, (LexicalItem){.lexeme = lexeme, .sign = signs->items[j]},
                     cost + fmaxf(type->cost, 0));
    }
}

static void try_lexeme(Realiser *realiser, Goal *goal, const Lexeme *lexeme, float cost) {
    try_slots(realiser, goal, lexeme, lexeme->slots, cost);
}

static void try_particle(Realiser *realiser, Goal *goal, const Lexeme *compound) {
    const Lexemes *lexemes =
        lexicon_lexemes(realiser->generator->morph->lexicon,
                        arena_copy(realiser->search.arena, compound->lemma, compound->first_size));
    for (size_t i = 0; i < lexemes->count; i++)
        if (lexemes->items[i]->particle)
            try_lexeme(realiser, goal, lexemes->items[i], 0);
}

static void try_guesses(Realiser *realiser, Goal *goal, const char *concept) {
    Arena *arena = realiser->search.arena;
    const Morph *morph = realiser->generator->morph;
    Sentence words;
    if (!sentence_next(arena, morph->orthography, (Bytes){concept, strlen(concept)}, &(size_t){0},
                       TAKE_WHOLE, &words))
        return;
    for (size_t i = 0; i < morph->orthography->guesses.count; i++) {
        const Guess *guess = &morph->orthography->guesses.items[i];
        if (guess->word_class &&
            text_lists(guess->shapes, shape_names[words.tokens.items[0].shape]))
            try_lexeme(
                realiser, goal,
                lexicon_guess(morph->lexicon, arena, concept, guess->word_class, guess->types),
                guess->cost);
    }
}

/* A bit for each fact that the node holds, or may be assumed to. */
static uint64_t facts_of(const Plan *plan, uint32_t index) {
    const Node *node = &plan->form->nodes.items[index];
    uint64_t says = fact_bit(plan->semantics->grammar->known.concept, node->concept);
    for (size_t i = 0; i < node->relations.count; i++) {
        const char *value = plan->form->relations.items[node->relations.items[i]].value;
        says |= value ? fact_bit(plan->roles[node->relations.items[i]], value) : 0;
    }
    for (size_t i = 0; i < plan->semantics->defaults.count; i++) {
        const Default *assumed = &plan->semantics->defaults.items[i];
        says |= default_applies(plan, assumed, index) ? fact_bit(assumed->role, assumed->value) : 0;
    }
    return says;
}

static void try_function_words(Realiser *realiser, Goal *goal) {
    const Generator *generator = realiser->generator;
    const Strings *spellings = &realiser->plan.form->nodes.items[goal->key].spellings;
    uint64_t says = facts_of(&realiser->plan, goal->key);
    const Lexeme *tried = NULL;
    for (size_t i = 0; i < generator->function_words.count; i++) {
        const FunctionWord *word = &generator->function_words.items[i];
        if (word->says & ~says)
            continue;
        SlotSet spelled = slots_spelled(word->item.lexeme, spellings);
        if (spelled && tried != word->item.lexeme)
            try_slots(realiser, goal, tried = word->item.lexeme, spelled, 0);
        try_item(realiser, goal, word->item, word->cost + (spelled ? other_inflection_cost : 0));
    }
}

void realiser_predict_words(Realiser *realiser, Goal *goal) {
    if (realiser->kept && realiser->kept[goal->key]) {
        search_offer(&realiser->search, goal, realiser->kept[goal->key]);
        try_function_words(realiser, goal);
        return;
    }
    const Node *node = &realiser->plan.form->nodes.items[goal->key];
    const Lexemes *lexemes = lexicon_lexemes(realiser->generator->morph->lexicon, node->concept);
    int most = 0;
    for (size_t i = 0; i < lexemes->count; i++)
        if (lexemes->items[i]->word_class->open && lexemes->items[i]->frequency > most)
            most = lexemes->items[i]->frequency;
    for (size_t i = 0; i < lexemes->count; i++) {
        const Lexeme *lexeme = lexemes->items[i];
        if (!lexeme->word_class->functional)
            try_lexeme(realiser, goal, lexeme,
                       cost_of_rarity *
                           fmaxf(0, logf((float)(most + 1) / (float)(lexeme->frequency + 1))));
        if (lexeme->particle && lexeme->last_part)
            try_particle(realiser, goal, lexeme);
    }
    if (node->quoted)
        try_guesses(realiser, goal, node->concept);
    try_function_words(realiser, goal);
}
