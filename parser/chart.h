/* The packed, bottom-up chart parser.
 *
 * Edges with the same positions, category and head token are packed into one, which keeps its
 * cheapest derivation. Repairs are lattice edges like any others, so one pass finds the analysis
 * with the least total of repair and ranking costs. Work is bounded by a beam on each cell and by
 * counted steps, never by the clock, so results repeat. */
#ifndef PARSER_CHART_H
#define PARSER_CHART_H

#include "formalism/positions.h"
#include "lexicon/signs.h"
#include "parser/ranker.h"

typedef struct Edge Edge;

/* Another way to build an edge, kept only when readings are counted. */
typedef struct Packed {
    const Edge *daughters[2];
    struct Packed *next;
} Packed;

struct Edge {
    Derivation derivation; /* first, so that a derivation's daughters are edges too */
    const Positions *positions;
    float cost;  /* of everything inside */
    float merit; /* `cost`, and the least that attaching its head outside will add */
    uint32_t head; /* a token */
    Packed *packed;
    double readings; /* 0 until counted */
};

/* What the beam needs of an edge, side by side for speed. */
typedef struct {
    Category *category;
    const Edge *edge;
    float cost;
    uint32_t head;
} Entry;

typedef struct {
    Entry *entries; /* best first */
    uint32_t count;
    float floor; /* the least merit of any way to cover the span, in one piece or more */
} ChartCell;

typedef struct {
    size_t beam;              /* the most edges in a cell */
    float width;              /* how much worse than the cell's floor an edge may be */
    const Positions *repairs; /* where an edge that needs a repair may start; NULL for anywhere */
    bool counting;            /* keep what counting readings needs */
} Search;

/* One sentence, ready to parse. */
typedef struct {
    Arena *arena;
    Signs *signs;
    Ranker *ranker;
    Lattice lattice;
    Scores scores;
} ParseInput;

typedef struct {
    const ParseInput *input;
    size_t size; /* positions */
    ChartCell *cells;
} Chart;

Chart chart_fill(const ParseInput *input, Search search);

static inline ChartCell *chart_cell(const Chart *chart, size_t start, size_t end) {
    return &chart->cells[start * (chart->size + 1) + end];
}

#endif
