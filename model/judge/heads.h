/* What is read from the encoder's states. No call takes more rows than the encoder's capacity. */
#ifndef MODEL_JUDGE_HEADS_H
#define MODEL_JUDGE_HEADS_H

#include "model/judge/encoder.h"

float head_probe(const Judge *judge, const float *state);

/* Writes a row of outputs for each row of `neighbours`, which are equally many. */
void head_outputs(Encoder *encoder, const FloatRows neighbours[NEIGHBOURS], float *const *outputs);

/* Asks for the log probability that a piece stands at a row, to be added to *sum. */
typedef struct {
    size_t row;
    uint32_t piece;
    float *sum;
    float logit; /* for head_guess() to use */
} Guess;

/* The masked-word head. A piece's rivals are the frequent pieces, since reading all of a large
 * vocabulary takes as long as the layers do. It adds to the sums in the order of the guesses. */
void head_guess(Encoder *encoder, FloatRows states, Guess *guesses, size_t count);

#endif
