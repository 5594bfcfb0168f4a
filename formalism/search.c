#include "formalism/search.h"

enum { YIELD_BASE = 1000003 };

/* The proofs already connected for one category and coverage. */
typedef Array(uint64_t) Yields;

void proof_concatenate(Proof *proof, const Proof *left, const Proof *right) {
    proof->yield = right ? left->yield * right->base + right->yield : left->yield;
    proof->base = right ? left->base * right->base : left->base;
}

void proof_spell(Proof *proof, const void *identity, size_t size) {
    proof->yield = hash_bytes(identity, size);
    proof->base = YIELD_BASE;
}

static bool precedes(const Proof *a, const Proof *b) {
    return a->cost < b->cost || (a->cost == b->cost && a->serial < b->serial);
}

static Yields *packed_with(HeadSearch *search, Goal *goal, const Proof *proof) {
    uint64_t key[] = {hash_bytes(proof->category.cells, proof->category.size * sizeof(Cell)),
                      hash_bytes(&proof->covered, sizeof proof->covered)};
    MapEntry *entry = map_enter(search->arena, &goal->packed, key, sizeof key);
    if (!entry->value)
        entry->value = arena_new(search->arena, Yields);
    return entry->value;
}

static bool has_room(const HeadSearch *search, const Yields *yields, const Proof *proof) {
    for (size_t i = 0; i < yields->count; i++)
        if (yields->items[i] == proof->yield)
            return false;
    return yields->count < search->variants;
}

void search_offer(HeadSearch *search, Goal *goal, const Proof *proof) {
    if (++search->steps > search->most_steps ||
        !has_room(search, packed_with(search, goal, proof), proof))
        return;
    Proof *kept = arena_copy(search->arena, proof, sizeof *proof);
    kept->category = term_keep(search->arena, proof->category);
    kept->key = goal->key;
    kept->serial = search->steps;
    array_push(search->arena, &goal->agenda, kept);
    const Proof **heap = goal->agenda.items;
    size_t at = goal->agenda.count - 1;
    for (; at && precedes(kept, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = kept;
}

static const Proof *take_cheapest(Proofs *agenda) {
    const Proof **heap = agenda->items;
    const Proof *cheapest = heap[0];
    const Proof *moved = heap[--agenda->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < agenda->count; at = child) {
        child += child + 1 < agenda->count && precedes(heap[child + 1], heap[child]);
        if (!precedes(heap[child], moved))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
    return cheapest;
}

const Proofs *search_prove(HeadSearch *search, Goal *goal) {
    static const Proofs none;
    if (goal->state != GOAL_NEW)
        return goal->state == GOAL_SOLVED ? &goal->results : &none;
    goal->state = GOAL_OPEN;
    search->direction->predict(search, goal);
    while (goal->agenda.count && search->steps <= search->most_steps) {
        const Proof *proof = take_cheapest(&goal->agenda);
        Yields *yields = packed_with(search, goal, proof);
        if (!has_room(search, yields, proof))
            continue;
        array_push(search->arena, yields, proof->yield);
        if (!goal->largest ||
            positions_count(&proof->covered) > positions_count(&goal->largest->covered))
            goal->largest = proof;
        if (search->direction->is_complete(search, goal, proof))
            array_push(search->arena, &goal->results, proof);
        search->direction->connect(search, goal, proof);
    }
    goal->state = GOAL_SOLVED;
    return &goal->results;
}
