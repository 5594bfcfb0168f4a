#include "parser/parse.h"

#include <math.h>

static const Search searches[] = {{.beam = 16, .width = 11}, {.beam = 48, .width = 20}};

/* With no model to rank edges, pruning would be arbitrary. */
static const Search exhaustive = {.beam = 512, .width = INFINITY};

static double count_readings(const Edge *counted) {
    Edge *edge = (Edge *)counted;
    if (!edge)
        return 1;
    if (edge->readings != 0)
        return fmax(edge->readings, 0); /* a cycle of unary rules adds none */
    edge->readings = -1;
    double total = 0;
    for (const Packed *packed = edge->packed; packed; packed = packed->next)
        total += count_readings(packed->daughters[0]) * count_readings(packed->daughters[1]);
    return edge->readings = total;
}

static Parse best_whole(const Chart *chart) {
    const Scores *scores = &chart->input->scores;
    const ChartCell *cell = chart_cell(chart, 0, chart->size);
    Parse parse = {.cost = INFINITY};
    for (size_t i = 0; i < cell->count; i++) {
        const Entry *entry = &cell->entries[i];
        const Instance *root = entry->category->root;
        if (!root)
            continue;
        parse.readings += count_readings(entry->edge);
        float cost = entry->cost + root->cost + scores->arcs[entry->head * (scores->count + 1)];
        if (cost < parse.cost) {
            parse.cost = cost;
            parse.root = root;
            parse.pieces.count = 0;
            array_push(chart->input->arena, &parse.pieces, entry->edge);
        }
    }
    return parse;
}

typedef struct {
    float cost;
    size_t start;
    const Edge *edge; /* NULL for a word that is passed over */
} Piece;

static Parse best_cover(const Chart *chart) {
    const ParseInput *input = chart->input;
    float skip_cost = setting_number(input->ranker->grammar, "skip-cost", MOST_POSITIONS);
    Piece *last = arena_array(input->arena, Piece, chart->size + 1);
    for (size_t end = 1; end <= chart->size; end++) {
        last[end] = (Piece){last[end - 1].cost + skip_cost, end - 1, NULL};
        for (size_t start = 0; start < end; start++) {
            const ChartCell *cell = chart_cell(chart, start, end);
            for (size_t i = 0; i < cell->count; i++) {
                const Edge *edge = cell->entries[i].edge;
                const Instance *fragment = cell->entries[i].category->fragment;
                if (fragment && last[start].cost + edge->merit + fragment->cost < last[end].cost)
                    last[end] = (Piece){last[start].cost + edge->merit + fragment->cost, start, edge};
            }
        }
    }
    Parse parse = {.cost = last[chart->size].cost};
    for (size_t end = chart->size; end; end = last[end].start)
        parse.pieces.count += last[end].edge != NULL;
    parse.pieces.items = arena_array(input->arena, const Edge *, parse.pieces.count);
    for (size_t end = chart->size, left = parse.pieces.count; end; end = last[end].start)
        if (last[end].edge)
            parse.pieces.items[--left] = last[end].edge;
    return parse;
}

Parse parse_sentence(const ParseInput *input, ParseOptions options) {
    bool ranked = input->ranker->model != NULL;
    for (size_t pass = options.thorough;; pass++) {
        Search search = ranked ? searches[pass] : exhaustive;
        search.repairs = options.repairs;
        search.counting = options.counting;
        Chart chart = chart_fill(input, search);
        Parse whole = best_whole(&chart);
        if (whole.root && options.prefer_whole)
            return whole;
        if (whole.root || !ranked || pass + 1 == COUNT_OF(searches)) {
            Parse cover = best_cover(&chart);
            return whole.cost <= cover.cost ? whole : cover;
        }
    }
}
