#include "formalism/precedence.h"

#include "formalism/subsume.h"

Precedences precedences_load(Arena *arena, Heap *heap) {
    static const char *const features[PRECEDENCE_SIDES] = {"EARLIER", "LATER"};
    const Grammar *grammar = heap->grammar;
    Instances constraints = grammar_instances(arena, grammar, STATUS_PRECEDENCE);
    const Instance **encoding = grammar_instances(arena, grammar, STATUS_ENCODING).items;
    Precedences precedences = {0};
    for (size_t i = 0; i < constraints.count; i++) {
        Precedence precedence = {constraints.items[i]};
        heap_clear(heap);
        uint32_t at = heap_load(heap, grammar_term(grammar, precedence.instance->term));
        for (size_t side = 0; side < PRECEDENCE_SIDES; side++) {
            uint32_t description =
                heap_feature(heap, at, grammar_find_feature(grammar, features[side]));
            precedence.descriptions[side] =
                term_keep(arena, heap_copy(heap, description, COPY_SYNTAX));
            for (size_t j = 0; j < ENCODING_COUNT; j++)
                precedence.encodings[side][j] = grammar_term(grammar, (*encoding++)->term);
        }
        array_push(arena, &precedences, precedence);
    }
    return precedences;
}

Bearing precedence_bearing(const Precedences *precedences, Heap *heap, uint32_t category) {
    Bearing bearing = {0};
    for (size_t i = 0; i < precedences->count; i++)
        for (size_t side = 0; side < PRECEDENCE_SIDES; side++)
            if (heap_subsumes(heap, precedences->items[i].descriptions[side], category))
                bearing.sides[side] |= 1U << i;
    return bearing;
}

/* An encoding has one value at most, so a clash leaves the category as it was. */
static bool impose(Heap *heap, Term encoding, uint32_t category) {
    return heap_unify(heap, heap_load(heap, encoding), category);
}

void precedence_start_store(const Precedences *precedences, Heap *heap, uint32_t category) {
    if (!precedences->count ||
        !type_subsumes(heap->grammar, grammar_find_type(heap->grammar, "ordered"),
                       cell_type(heap_value(heap, category))))
        return;
    Bearing bearing = precedence_bearing(precedences, heap, category);
    for (size_t i = 0; i < precedences->count; i++)
        for (size_t side = 0; side < PRECEDENCE_SIDES; side++)
            impose(heap,
                   precedences->items[i]
                       .encodings[side][bearing.sides[side] >> i & 1 ? WORD_BEARS : WORD_LACKS],
                   category);
}

static bool tolerate(const Precedence *broken, Breach *breach) {
    breach->instance = breach->instance ? breach->instance : broken->instance;
    breach->cost += broken->instance->cost;
    return broken->instance->cost > 0;
}

bool precedence_encode(const Precedences *precedences, Heap *heap, uint32_t dependent,
                       Bearing bearing, Breach *breach) {
    for (size_t i = 0; i < precedences->count; i++) {
        for (size_t side = 0; side < PRECEDENCE_SIDES; side++) {
            const Term *encodings = precedences->items[i].encodings[side];
            bool bears = bearing.sides[side] >> i & 1;
            if (!impose(heap, encodings[bears ? DEPENDENT_BEARS : DEPENDENT_LACKS], dependent) ||
                (bears && !impose(heap, encodings[DEPENDENT_FORBIDS], dependent) &&
                 !tolerate(&precedences->items[i], breach)))
                return false;
        }
    }
    return true;
}

bool precedence_allows(const Precedences *precedences, Bearing first, Bearing second,
                       Breach *breach) {
    for (uint32_t broken = first.sides[LATER] & second.sides[EARLIER]; broken; broken &= broken - 1)
        if (!tolerate(&precedences->items[__builtin_ctz(broken)], breach))
            return false;
    return true;
}
