/* emend-train GRAMMAR-FOLDER TREEBANK WEIGHTS [EPOCHS]: estimates a ranker's weights. */
#include "formalism/compile.h"
#include "lexicon/import.h"
#include "trainer/learner.h"

#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_EPOCHS = 40, BATCH = 16, WARM_UP_STEPS = 200, LEAST_FEATURE_COUNT = 3, SEED = 1996 };

static const float peak_rate = 0.003F, error_rate = 0.3F;

typedef struct {
    Arena arena;
    char **argv;
    size_t epochs;
    Arena *scratch;
    Morph morph;
    Treebank treebank;
    Model model;
} Training;

static int compare_features(const void *a, const void *b) {
    uint32_t one = *(const uint32_t *)a;
    uint32_t other = *(const uint32_t *)b;
    return (one > other) - (one < other);
}

static void choose_features(Training *training) {
    Array(uint32_t) all = {0};
    for (size_t i = 0; i < training->treebank.count; i++) {
        arena_reset(training->scratch);
        Example example = tree_example(training->scratch, &training->morph, &training->model,
                                       &training->treebank.items[i]);
        for (size_t row = 0; row < example.rows; row++)
            for (size_t j = 0; j < example.features[row].count; j++)
                array_push(&training->arena, &all, example.features[row].items[j]);
    }
    if (!all.count)
        fail(training->arena.failure, FAILURE_INPUT, "%s: no sentences", training->argv[2]);
    qsort(all.items, all.count, sizeof *all.items, compare_features);
    for (size_t i = 0, run = 0; i < all.count; i++) {
        run = i && all.items[i] == all.items[i - 1] ? run + 1 : 1;
        if (run == LEAST_FEATURE_COUNT)
            array_push(&training->arena, &training->model.features, all.items[i]);
    }
}

static void shuffle(Treebank *treebank, Random *random) {
    for (size_t i = treebank->count; i > 1; i--) {
        size_t other = random_next(random) % i;
        Tree tree = treebank->items[other];
        treebank->items[other] = treebank->items[i - 1];
        treebank->items[i - 1] = tree;
    }
}

/* The rate rises briefly, then falls in a straight line to nothing. */
static float rate_at(size_t seen, size_t total) {
    float rising = (float)seen / (BATCH * WARM_UP_STEPS);
    float falling = 1 - (float)seen / (float)total;
    return peak_rate * (rising < falling ? rising : falling);
}

static void run_epoch(Training *training, Learner *learner, size_t epoch) {
    Treebank *treebank = &training->treebank;
    learner->tally = (Tally){0};
    shuffle(treebank, &learner->random);
    for (size_t i = 0; i < treebank->count; i++) {
        arena_reset(training->scratch);
        Tree tree = treebank->items[i];
        if (random_fraction(&learner->random) < error_rate)
            tree = tree_corrupt(training->scratch, &training->morph, &tree, &learner->random);
        Example example = tree_example(training->scratch, &training->morph, &training->model, &tree);
        if (example.rows)
            learner_study(learner, training->scratch, &example);
        size_t seen = epoch * treebank->count + i + 1;
        if (seen % BATCH == 0)
            learner_update(learner, rate_at(seen, training->epochs * treebank->count));
    }
    const Tally *tally = &learner->tally;
    (void)fprintf(stderr, "epoch %zu of %zu, under dropout: tags %.1f%%, heads %.1f%%\n", epoch + 1,
                  training->epochs, 100.0 * (double)tally->tags_right / (double)tally->tokens,
                  100.0 * (double)tally->heads_right / (double)tally->heads);
}

static void train(void *context) {
    Training *training = context;
    Arena *arena = &training->arena;
    const char *directory = training->argv[1];
    training->scratch = arena_child(arena);
    training->treebank = treebank_read(arena, training->argv[2], file_read_text(arena, training->argv[2]));
    const Grammar *grammar = grammar_compile(arena, file_join(arena, directory, "grammar.tdl"), NULL);
    const Paradigms *paradigms = paradigms_new(arena, grammar);
    Database *database = database_open_bytes(arena, lexicon_build(arena, grammar, directory), directory);
    training->morph = (Morph){orthography_new(arena, grammar, paradigms),
                              lexicon_new(arena, grammar, paradigms, database), NULL};
    treebank_name_outputs(arena, grammar, &training->treebank, &training->model);
    choose_features(training);
    Learner *learner = learner_new(arena, &training->model, SEED);
    for (size_t epoch = 0; epoch < training->epochs; epoch++)
        run_epoch(training, learner, epoch);
    file_write(arena, training->argv[3], model_write(arena, &training->model, learner->embeddings.values));
}

int main(int argc, char **argv) {
    long epochs = argc == 5 ? strtol(argv[4], NULL, 10) : DEFAULT_EPOCHS;
    if (argc < 4 || argc > 5 || epochs <= 0) {
        (void)fputs("Usage: emend-train GRAMMAR-FOLDER TREEBANK.conllu WEIGHTS [EPOCHS]\n", stderr);
        return 2;
    }
    Failure failure = {0};
    Training training = {.arena = {.failure = &failure}, .argv = argv, .epochs = (size_t)epochs};
    bool trained = failure_guard(&failure, train, &training);
    if (!trained)
        (void)fprintf(stderr, "emend-train: %s\n", failure.message);
    arena_release(&training.arena);
    return trained ? 0 : 2;
}
