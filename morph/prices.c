#include "morph/prices.h"

#include <math.h>

const RepairKind *repairing_kind(const Repairing *repairing, const Orthography *orthography,
                                 const char *name) {
    return text_lists(repairing->disabled, name) ? NULL : map_get(&orthography->kinds, name);
}

/* Only a repair that the ranker has an opinion on is held to the budget. */
static bool builder_affords(const LatticeBuilder *builder, const RepairKind *kind, float cost) {
    return builder->repairing->budget <= 0 || kind->weight <= 0 ||
           cost + kind->margin <= builder->repairing->budget;
}

static float cost_of_kind(const LatticeBuilder *builder, const RepairKind *kind) {
    return kind->cost - (builder->repairing->in_company ? kind->discount : 0);
}

bool builder_charge(const LatticeBuilder *builder, LatticeEdge *edge, const char *kind) {
    const RepairKind *found = repairing_kind(builder->repairing, builder->morph->orthography, kind);
    edge->kind = kind;
    edge->cost = found ? cost_of_kind(builder, found) : 0;
    return found != NULL;
}

float builder_odds_against(const LatticeBuilder *builder, const Repair *repair, size_t token) {
    const float *advice = builder->repairing->advice;
    return advice ? advice[token * builder->morph->orthography->labels.count + repair->label] : 0;
}

bool builder_conceives(const LatticeBuilder *builder, const Repair *repair, size_t token) {
    return (builder_odds_against(builder, repair, token) <=
                builder->morph->orthography->advice_limit ||
            repair->kind->weight <= 0) &&
           !text_lists(builder->repairing->disabled, repair->kind->name);
}

float builder_price(const LatticeBuilder *builder, const Repair *repair, size_t token) {
    float cost = cost_of_kind(builder, repair->kind) + repair->cost +
                 repair->kind->weight * builder_odds_against(builder, repair, token);
    return builder_affords(builder, repair->kind, cost) && builder_conceives(builder, repair, token)
               ? cost
               : INFINITY;
}

bool builder_charge_repair(const LatticeBuilder *builder, LatticeEdge *edge, const Repair *repair) {
    edge->kind = repair->kind->name;
    size_t token = builder->lattice.positions.items[edge->start].token;
    edge->cost = builder_price(builder, repair, token);
    return edge->cost < INFINITY;
}

float builder_price_of_relaxing(const LatticeBuilder *builder, const WordClass *word_class,
                                uint32_t token) {
    const Orthography *orthography = builder->morph->orthography;
    float least = INFINITY;
    for (size_t i = 0; i < orthography->relaxations.count; i++)
        if (orthography->relaxations.items[i].word_class == word_class)
            least = fminf(least,
                          builder_price(builder, &orthography->relaxations.items[i].repair, token));
    return least;
}
