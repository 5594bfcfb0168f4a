/* A cell of the chart holds the edges over one set of positions. A Filler fills one at a time:
 * open it, read words into it, combine smaller cells into it, and close it. */
#ifndef PARSER_CELL_H
#define PARSER_CELL_H

#include "parser/builder.h"

enum { MOST_CELL_EDGES = 2048 };

typedef struct {
    Derivation derivation;
    float merit; /* its cost, and the least that attaching its head outside will add */
} Edge;

/* What the beam needs of an edge, side by side for speed. */
typedef struct {
    Category *category;
    const Edge *edge;
    float cost;
} Entry;

typedef struct {
    Entry *entries; /* best first */
    uint32_t count;
    float floor; /* the least merit of any way to cover the positions, in one piece or more */
    float least; /* cost of an entry */
    uint64_t fits[2][RULE_SET_WORDS]; /* as in Category, for any entry */
} ChartCell;

typedef struct Bucket Bucket;

typedef struct {
    Builder builder;                 /* first, so that its callback can get back to the rest */
    size_t steps;                    /* pairs of edges tried */
    float *best_before, *best_after; /* [token][bound]: its cheapest head outside that bound */
    size_t first_token, end_token;   /* no head inside these counts as outside */
    float floor;
    uint32_t stamp;
    Bucket *table;
    Array(Edge *) candidates;
} Filler;

Filler filler_new(const ParseInput *input, Search search);

/* `start` and `end` are the cell's positions if it is continuous, and otherwise equal. */
void filler_open(Filler *filler, size_t start, size_t end, float floor);
void filler_combine(Filler *filler, const ChartCell *left, const ChartCell *right);
ChartCell filler_close(Filler *filler, size_t beam);

static inline bool cells_may_combine(const ChartCell *left, const ChartCell *right) {
    return rule_sets_meet(left->fits[0], right->fits[1]);
}

#endif
