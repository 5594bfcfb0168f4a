/* The product of activations and trained weights, in integers. A row of activations is scaled to 16
 * bits and the weights have 8, so sums are exact, and the same whichever instructions make them. */
#ifndef PARSER_QUANTISED_H
#define PARSER_QUANTISED_H

#include <stddef.h>
#include <stdint.h>

enum {
    PANEL = 16,       /* columns that are stored together; their number is a multiple of 4 panels */
    MOST_INNER = 256, /* with more, a sum could overflow */
};

/* Where a weight lies: by panel, then by pair of rows, then by column. */
static inline size_t quantised_place(size_t row, size_t column, size_t inner) {
    return column / PANEL * inner * PANEL + row / 2 * 2 * PANEL + column % PANEL * 2 + row % 2;
}

/* out[rows][columns] += (a[rows][inner] times scales[inner]) * steps[inner][columns]. */
void quantised_add_product(float *out, const float *a, const float *scales, const int8_t *steps,
                           size_t rows, size_t inner, size_t columns);

/* The same without vector instructions. */
void quantised_add_product_plainly(float *out, const float *a, const float *scales,
                                   const int8_t *steps, size_t rows, size_t inner, size_t columns);

#endif
