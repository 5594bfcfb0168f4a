/* What a repair costs at a token: its kind's cost, its row's, and the ranker's odds against it. */
#ifndef MORPH_PRICES_H
#define MORPH_PRICES_H

#include "morph/lattice_builder.h"

float builder_odds_against(const LatticeBuilder *builder, const Repair *repair, size_t token);

/* Whether its kind is enabled and its odds are within the limit, whatever it costs. */
bool builder_conceives(const LatticeBuilder *builder, const Repair *repair, size_t token);

/* INFINITY if it is not to be tried. */
float builder_price(const LatticeBuilder *builder, const Repair *repair, size_t token);

/* The least that it costs to read a token as another inflection of a class; INFINITY if none is to
 * be tried. */
float builder_price_of_relaxing(const LatticeBuilder *builder, const WordClass *word_class,
                                uint32_t token);

/* Gives an edge a kind of repair and its cost. Returns false if that kind is not to be tried. */
bool builder_charge(const LatticeBuilder *builder, LatticeEdge *edge, const char *kind);

/* The same for a row of a table, at its whole price. */
bool builder_charge_repair(const LatticeBuilder *builder, LatticeEdge *edge, const Repair *repair);

#endif
