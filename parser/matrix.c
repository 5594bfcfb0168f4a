#include "parser/matrix.h"

#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define VECTORISED
#endif

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float)), aligned(sizeof(float))));

enum { TALL = 4, WIDE = 2, ROW_WIDTH = 7 };

/* A block of `height` rows and `width` vectors, which the compiler keeps in registers. */
static inline __attribute__((always_inline)) void add_block(float *out, Strided a, const float *b,
                                                            size_t inner, size_t columns,
                                                            const size_t height,
                                                            const size_t width) {
    Lanes sums[TALL * WIDE];
#pragma GCC unroll 8
    for (size_t i = 0; i < height * width; i++)
        sums[i] = *(Lanes *)(out + i / width * columns + i % width * LANES);
    for (size_t k = 0; k < inner; k++) {
#pragma GCC unroll 8
        for (size_t i = 0; i < height * width; i++)
            sums[i] += a.values[i / width * a.row_step + k * a.column_step] *
                       *(const Lanes *)(b + k * columns + i % width * LANES);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < height * width; i++)
        *(Lanes *)(out + i / width * columns + i % width * LANES) = sums[i];
}

VECTORISED void matrix_add_product(float *out, Strided a, const float *b, size_t rows, size_t inner,
                                   size_t columns) {
    size_t vectors = columns / LANES;
    for (; rows >= TALL; rows -= TALL, out += TALL * columns, a.values += TALL * a.row_step) {
        size_t i = 0;
        for (; i + WIDE <= vectors; i += WIDE)
            add_block(out + i * LANES, a, b + i * LANES, inner, columns, TALL, WIDE);
        for (; i < vectors; i++)
            add_block(out + i * LANES, a, b + i * LANES, inner, columns, TALL, 1);
    }
    for (; rows; rows--, out += columns, a.values += a.row_step) {
        size_t i = 0;
        for (; i + ROW_WIDTH <= vectors; i += ROW_WIDTH)
            add_block(out + i * LANES, a, b + i * LANES, inner, columns, 1, ROW_WIDTH);
        for (; i + WIDE <= vectors; i += WIDE)
            add_block(out + i * LANES, a, b + i * LANES, inner, columns, 1, WIDE);
        for (; i < vectors; i++)
            add_block(out + i * LANES, a, b + i * LANES, inner, columns, 1, 1);
    }
}

VECTORISED void vector_tanh(float *values, size_t count, float scale) {
    const float limit = 4.97F; /* where the (7, 6) Padé approximant reaches 1 */
    for (size_t i = 0; i < count; i++) {
        float x = values[i] * scale;
        x = x > limit ? limit : x;
        x = x < -limit ? -limit : x;
        float square = x * x;
        values[i] = x * (135135 + square * (17325 + square * (378 + square))) /
                    (135135 + square * (62370 + square * (3150 + square * 28)));
    }
}
