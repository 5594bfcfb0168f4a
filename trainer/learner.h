/* Training the ranker's network: cross-entropy on tags, relations, heads and repairs,
 * back-propagation, and Adam. One thread and a fixed seed make a run repeatable. */
#ifndef TRAINER_LEARNER_H
#define TRAINER_LEARNER_H

#include "trainer/noise.h"

/* One array of weights, with what Adam keeps for it. */
typedef struct {
    float *values, *gradient, *mean, *variance;
    size_t count;
} Parameters;

typedef struct {
    size_t tokens, tags_right, heads, heads_right, errors, errors_right, false_alarms;
} Tally;

typedef struct {
    Model *model;
    Random random;
    Parameters embeddings, layers[LAYER_COUNT];
    float *transposed[LAYER_COUNT];
    bool *touched; /* for each feature: whether it has a gradient */
    float dropout; /* the share of activations that are dropped */
    float mean_decay, variance_decay;
    float *masks[LSTM_LAYERS + 2]; /* of the current example's dropout */
    Arena *scratch;
    Tally tally;
} Learner;

/* Gives random weights to a model whose features are listed. */
Learner *learner_new(Arena *arena, Model *model, uint64_t seed);

/* Adds an example's gradient. */
void learner_study(Learner *learner, Arena *scratch, const Example *example);

/* Runs the network on an example, without dropout. */
Activations learner_predict(Learner *learner, Arena *scratch, const Example *example);

/* Takes a step along the gradient gathered, and clears it. */
void learner_update(Learner *learner, float rate);

#endif
