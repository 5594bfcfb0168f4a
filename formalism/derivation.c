#include "formalism/derivation.h"

static bool impose(Heap *heap, const Instance *condition, uint32_t category) {
    return !condition ||
           heap_unify(heap, heap_load(heap, grammar_term(heap->grammar, condition->term)), category);
}

/* Returns the place of the phrase's category, or NO_CELL. */
static uint32_t rebuild(Arena *arena, const Derivation *derivation, Replay *replay) {
    Heap *heap = replay->heap;
    Step step = {derivation, heap_load(heap, derivation->sign)};
    array_push(arena, &replay->steps, step);
    if (!derivation->rule)
        array_push(arena, &replay->words, step);
    for (size_t i = 0; i < 2 && derivation->daughters[i]; i++) {
        uint32_t daughter = rebuild(arena, derivation->daughters[i], replay);
        if (daughter == NO_CELL || !heap_unify(heap, daughter, rule_daughter(heap, step.sign, i)))
            return NO_CELL;
    }
    uint32_t category = sign_category(heap, step.sign);
    return impose(heap, derivation->mark, category) ? category : NO_CELL;
}

bool derivation_replay(Arena *arena, Heap *heap, const Derivation *derivation, const Instance *root,
                       Replay *replay) {
    heap_clear(heap);
    *replay = (Replay){.heap = heap};
    uint32_t category = rebuild(arena, derivation, replay);
    return category != NO_CELL && impose(heap, root, category);
}

const Derivation *derivation_head(const Grammar *grammar, const Derivation *derivation) {
    while (derivation->rule)
        derivation = derivation->daughters[derivation->rule->arity == 2 &&
                                           !link_dependent(grammar, derivation->link)];
    return derivation;
}
