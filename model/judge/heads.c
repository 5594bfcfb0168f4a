#include "model/judge/heads.h"

#include <float.h>
#include <math.h>

float head_probe(const Judge *judge, const float *state) {
    enum { SUMS = 16 };
    size_t width = judge->shape.width;
    float sums[SUMS] = {0};
    for (size_t i = 0; i < width; i += SUMS)
        for (size_t j = 0; j < SUMS; j++)
            sums[j] += state[i + j] * judge->probe[i + j];
    float total = judge->probe[width];
    for (size_t j = 0; j < SUMS; j++)
        total += sums[j];
    return total;
}

void head_outputs(Encoder *encoder, const FloatRows neighbours[NEIGHBOURS], float *const *outputs) {
    static const Finish finishes[NEIGHBOURS] = {FINISH_STORE, FINISH_ADD, FINISH_ADD_GELU};
    const Judge *judge = encoder->judge;
    FloatRows values = {encoder->spare[0], encoder->stride, neighbours[0].count};
    for (size_t i = 0; i < NEIGHBOURS; i++)
        encoder_multiply(encoder, encoder_feed(encoder, &judge->hidden[i], neighbours[i], 0), 0,
                         encoder->spare[0], finishes[i]);
    Feed feed = encoder_feed(encoder, &judge->output, values, 0);
    for (size_t first = 0, columns; first < judge->shape.outputs; first += columns) {
        columns = encoder_multiply(encoder, feed, first, encoder->spare[0], FINISH_STORE);
        size_t left = judge->shape.outputs - first;
        for (size_t i = 0; i < values.count; i++)
            memcpy(outputs[i] + first, rows_at(values, i),
                   (left < columns ? left : columns) * sizeof(float));
    }
}

/* The logit of a piece that is not among the frequent ones. */
static float rare_logit(Encoder *encoder, Feed feed, const Guess *guess) {
    size_t first = guess->piece / PANEL * PANEL;
    size_t columns = encoder_multiply(encoder, feed, first, encoder->spare[0], FINISH_STORE);
    network_release_pieces(encoder->judge, first, first + columns);
    return encoder->spare[0][guess->row * encoder->stride + guess->piece - first];
}

void head_guess(Encoder *encoder, FloatRows states, Guess *guesses, size_t count) {
    const Judge *judge = encoder->judge;
    float *spare = encoder->spare[0];
    FloatRows values = {spare, encoder->stride, states.count};
    encoder_multiply(encoder, encoder_feed(encoder, &judge->transform, states, 0), 0, spare,
                     FINISH_GELU);
    encoder_normalise(encoder, spare, states.count, judge->transformed);
    Feed feed = encoder_feed(encoder, &judge->vocabulary, values, 0);
    Exponentials totals[BATCH_ROWS];
    for (size_t i = 0; i < BATCH_ROWS; i++)
        totals[i] = (Exponentials){-FLT_MAX, 0};
    size_t frequent = network_frequent_pieces(judge);
    for (size_t first = 0, columns; first < frequent; first += columns) {
        columns = encoder_multiply(encoder, feed, first, spare, FINISH_STORE);
        for (size_t i = 0; i < states.count; i++)
            judge->kernels->floats->add_exponentials(&totals[i], rows_at(values, i), columns);
        for (Guess *guess = guesses; guess < guesses + count; guess++)
            if (guess->piece >= first && guess->piece < first + columns)
                guess->logit = rows_at(values, guess->row)[guess->piece - first];
    }
    for (const Guess *guess = guesses; guess < guesses + count; guess++) {
        Exponentials all = totals[guess->row];
        bool is_rare = guess->piece >= frequent;
        /* In doubles, since logf() may round otherwise on another processor. */
        double odds = (is_rare ? rare_logit(encoder, feed, guess) : guess->logit) - all.greatest -
                      log((double)all.total);
        *guess->sum += (float)(is_rare ? -log1p(exp(-odds)) : odds);
    }
}
