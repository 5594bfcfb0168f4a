#include "parser/chart.h"

#include <math.h>
#include <stdlib.h>

enum {
    TABLE_SIZE = 4096,
    MOST_CANDIDATES = TABLE_SIZE / 2,
    /* Past each multiple of this many pairs of edges tried, the beam is halved. */
    STEP_BUDGET = 3000000,
    NARROWEST_BEAM = 2,
};

/* What each further piece adds to a cell's floor. */
static const float piece_cost = 1.5F;

typedef struct {
    uint32_t stamp;
    Edge *edge;
} Bucket;

typedef struct {
    Chart chart;
    Search search;
    Arena *arena;
    Categories *categories;
    const Ranker *ranker;
    const Scores *scores;
    size_t steps;
    float *best_before, *best_after; /* [token][bound]: its cheapest head outside that bound */
    /* The cell being filled. */
    size_t first_token, end_token;
    float floor;
    uint32_t stamp;
    Bucket *table;
    Array(Edge *) candidates;
} Parser;

static void tabulate_outside(Parser *parser) {
    size_t count = parser->scores->count;
    parser->best_before = arena_array(parser->arena, float, count * (count + 1));
    parser->best_after = arena_array(parser->arena, float, count * (count + 1));
    for (size_t token = 0; token < count; token++) {
        const float *arcs = parser->scores->arcs + token * count;
        float *before = parser->best_before + token * (count + 1);
        float *after = parser->best_after + token * (count + 1);
        before[0] = after[count] = arcs[token];
        for (size_t i = 0; i < count; i++) {
            before[i + 1] = arcs[i] < before[i] ? arcs[i] : before[i];
            size_t j = count - 1 - i;
            after[j] = arcs[j] < after[j + 1] ? arcs[j] : after[j + 1];
        }
    }
}

static float outside_cost(const Parser *parser, size_t head) {
    size_t row = head * (parser->scores->count + 1);
    float before = parser->best_before[row + parser->first_token];
    float after = parser->best_after[row + parser->end_token];
    return before < after ? before : after;
}

static Bucket *find_bucket(const Parser *parser, const Category *category, uint32_t head) {
    for (uint32_t i = (category->id * 31 + head) * 0x9E3779B9U >> 16;; i++) {
        Bucket *bucket = &parser->table[i % TABLE_SIZE];
        if (bucket->stamp != parser->stamp ||
            (bucket->edge->derivation.category == category && bucket->edge->head == head))
            return bucket;
    }
}

static void pack(Parser *parser, Edge *edge, const Derivation *derivation) {
    Packed *packed = arena_new(parser->arena, Packed);
    *packed = (Packed){
        {(const Edge *)derivation->daughters[0], (const Edge *)derivation->daughters[1]},
        edge->packed};
    edge->packed = packed;
}

static void propose(Parser *parser, const Derivation *derivation, uint32_t head, float cost) {
    float merit = cost + outside_cost(parser, head);
    if (merit > parser->floor + parser->search.width)
        return;
    Bucket *bucket = find_bucket(parser, derivation->category, head);
    if (bucket->stamp != parser->stamp) {
        if (parser->candidates.count == MOST_CANDIDATES)
            return;
        *bucket = (Bucket){parser->stamp, arena_new(parser->arena, Edge)};
        bucket->edge->cost = INFINITY;
        array_push(parser->arena, &parser->candidates, bucket->edge);
    }
    Edge *edge = bucket->edge;
    if (parser->search.counting)
        pack(parser, edge, derivation);
    if (cost < edge->cost) {
        edge->derivation = *derivation;
        edge->head = head;
        edge->cost = cost;
        edge->merit = merit;
        parser->floor = merit < parser->floor ? merit : parser->floor;
    }
}

static void propose_signs(Parser *parser, const LatticeEdge *word, const SignList *signs,
                          float cost) {
    const Lattice *lattice = &parser->chart.input->lattice;
    const Instance *mark = lattice->positions.items[word->end - 1].mark;
    for (size_t i = 0; i < signs->count; i++) {
        const Sign *sign = signs->items[i];
        Derivation leaf = {.mark = mark, .sign = sign->term, .category = sign->category};
        if (mark)
            leaf.category = category_narrow(parser->categories, sign->category, mark);
        if (!leaf.category || !(sign->stem->directions & FOR_PARSING))
            continue;
        LexicalItem item = {word->lexeme, sign, word->form, word};
        leaf.word = arena_copy(parser->arena, &item, sizeof item);
        propose(parser, &leaf, lattice->positions.items[word->start + word->surplus].token, cost + sign->stem->cost);
    }
}

/* An entry of several tokens takes the tag of whichever suits it best. The second word read into
 * one token has no tag of its own. */
static float tag_cost(const ParseInput *input, const LatticeEdge *word) {
    const Position *positions = input->lattice.positions.items;
    if (word->start && positions[word->start - 1].token == positions[word->start].token)
        return 0;
    float best = INFINITY;
    for (size_t i = word->start + word->surplus; i < word->end; i++)
        best = fminf(best, ranker_tag_cost(input->ranker, &input->scores, positions[i].token,
                                           word->lexeme->word_class, word->slots));
    return best;
}

static void add_word(Parser *parser, const LatticeEdge *word) {
    const ParseInput *input = parser->chart.input;
    if (word->kind && parser->search.repairs && !positions_has(parser->search.repairs, word->start))
        return;
    float cost = word->cost + tag_cost(input, word);
    for (size_t i = 0; i < word->lexeme->types.count; i++) {
        const LexicalType *type = &word->lexeme->types.items[i];
        if (cost + type->cost <= parser->floor + parser->search.width)
            propose_signs(parser, word,
                          signs_for(input->signs, type->type, word->lexeme->word_class, word->slots),
                          cost + type->cost);
    }
}

static void combine(Parser *parser, const Entry *left, const Entry *right) {
    const Grammar *grammar = parser->categories->grammar;
    for (const Combination *next = category_combine(parser->categories, left->category, right->category);
         next->rule; next++) {
        if (!(next->rule->directions & FOR_PARSING))
            continue;
        bool right_depends = link_dependent(grammar, next->link);
        uint32_t head = right_depends ? left->head : right->head;
        float cost = left->cost + right->cost + next->rule->cost +
                     ranker_link_cost(parser->ranker, parser->scores, next->link,
                                      right_depends ? right->head : left->head, head);
        Derivation derivation = {
            .rule = next->rule,
            .daughters = {&left->edge->derivation, &right->edge->derivation},
            .sign = next->rule->term,
            .category = next->mother,
            .link = next->link,
        };
        propose(parser, &derivation, head, cost);
    }
}

static void combine_cells(Parser *parser, const ChartCell *left, const ChartCell *right) {
    for (size_t i = 0; i < left->count; i++) {
        const Entry *one = &left->entries[i];
        for (size_t j = 0; j < right->count; j++) {
            const Entry *other = &right->entries[j];
            if (one->cost + other->cost <= parser->floor + parser->search.width &&
                categories_may_combine(one->category, other->category))
                combine(parser, one, other);
        }
        parser->steps += right->count;
    }
}

static bool descends_from(const Derivation *derivation, const Category *category) {
    for (; derivation->category != category; derivation = derivation->daughters[0])
        if (!derivation->rule || derivation->rule->arity != 1)
            return false;
    return true;
}

static void project(Parser *parser, const Edge *edge) {
    for (const Combination *next = category_project(parser->categories, edge->derivation.category);
         next->rule; next++) {
        Derivation derivation = {.rule = next->rule,
                                 .daughters = {&edge->derivation},
                                 .sign = next->rule->term,
                                 .category = next->mother};
        if (next->rule->directions & FOR_PARSING && !descends_from(&edge->derivation, next->mother))
            propose(parser, &derivation, edge->head, edge->cost + next->rule->cost);
    }
}

/* Ties go to the edge that was proposed first, whatever the categories' numbers. */
static void sort_candidates(Parser *parser) {
    Edge **edges = parser->candidates.items;
    for (size_t i = 1; i < parser->candidates.count; i++) {
        Edge *edge = edges[i];
        size_t j = i;
        for (; j && edges[j - 1]->merit > edge->merit; j--)
            edges[j] = edges[j - 1];
        edges[j] = edge;
    }
}

static void drop_hopeless(Parser *parser) {
    size_t kept = 0;
    for (size_t i = 0; i < parser->candidates.count; i++)
        if (parser->candidates.items[i]->merit <= parser->floor + parser->search.width)
            parser->candidates.items[kept++] = parser->candidates.items[i];
    parser->candidates.count = kept;
}

static void close_cell(Parser *parser, size_t start, size_t end, size_t beam) {
    sort_candidates(parser);
    size_t before = parser->candidates.count;
    for (size_t i = 0; i < parser->candidates.count; i++)
        if (i < beam || i >= before)
            project(parser, parser->candidates.items[i]);
    drop_hopeless(parser);
    sort_candidates(parser);
    ChartCell *cell = chart_cell(&parser->chart, start, end);
    cell->floor = parser->floor;
    cell->count = (uint32_t)(parser->candidates.count < beam ? parser->candidates.count : beam);
    if (!cell->count)
        return;
    Positions *positions = arena_new(parser->arena, Positions);
    *positions = positions_span(start, end);
    cell->entries = arena_array(parser->arena, Entry, cell->count);
    for (size_t i = 0; i < cell->count; i++) {
        Edge *edge = parser->candidates.items[i];
        edge->positions = positions;
        cell->entries[i] = (Entry){edge->derivation.category, edge, edge->cost, edge->head};
    }
}

static void fill_cell(Parser *parser, size_t start, size_t end, const size_t *first_word) {
    const Chart *chart = &parser->chart;
    const Lattice *lattice = &chart->input->lattice;
    parser->stamp++;
    parser->candidates.count = 0;
    parser->first_token = lattice->positions.items[start].token;
    parser->end_token = lattice->positions.items[end - 1].token + 1;
    parser->floor = INFINITY;
    for (size_t middle = start + 1; middle < end; middle++) {
        float pieces = chart_cell(chart, start, middle)->floor + chart_cell(chart, middle, end)->floor;
        parser->floor = pieces + piece_cost < parser->floor ? pieces + piece_cost : parser->floor;
    }
    for (size_t i = first_word[start]; i < lattice->edges.count; i++) {
        const LatticeEdge *word = &lattice->edges.items[i];
        if (word->start > start + 1)
            break;
        if (word->start == start && word->end == end)
            add_word(parser, word);
    }
    bool is_lexical = parser->candidates.count > 0;
    for (size_t middle = start + 1; middle < end; middle++)
        combine_cells(parser, chart_cell(chart, start, middle), chart_cell(chart, middle, end));
    close_cell(parser, start, end, is_lexical ? MOST_CANDIDATES : parser->search.beam);
}

Chart chart_fill(const ParseInput *input, Search search) {
    Arena *arena = input->arena;
    size_t size = input->lattice.positions.count;
    Parser parser = {
        .chart = {input, size, arena_array(arena, ChartCell, (size + 1) * (size + 1))},
        .search = search,
        .arena = arena,
        .categories = input->signs->categories,
        .ranker = input->ranker,
        .scores = &input->scores,
        .table = arena_array(arena, Bucket, TABLE_SIZE),
    };
    tabulate_outside(&parser);
    size_t *first_word = arena_array(arena, size_t, size);
    for (size_t i = input->lattice.edges.count; i--;)
        first_word[input->lattice.edges.items[i].start] = i;
    for (size_t length = 1; length <= size; length++) {
        for (size_t start = 0; start + length <= size; start++)
            fill_cell(&parser, start, start + length, first_word);
        if (parser.steps > STEP_BUDGET && parser.search.beam > NARROWEST_BEAM) {
            parser.search.beam /= 2;
            parser.steps = 0;
        }
    }
    return parser.chart;
}
