#include "parser/quantised.h"

#include "parser/matrix.h"

#include <math.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

enum { LARGEST_LEVEL = 32000, TALL = 4, SUMS = 8, HALF_PANEL = PANEL / 2 };

typedef struct {
    int16_t levels[MOST_INNER];
    float unit;
} QuantisedRow;

VECTORISED static void quantise(QuantisedRow *row, const float *restrict a,
                                const float *restrict scales, size_t inner) {
    float scaled[MOST_INNER];
    int32_t largest = 1; /* the bits of a positive float, which order as the floats do */
    for (size_t i = 0; i < inner; i++) {
        int32_t bits;
        scaled[i] = a[i] * scales[i];
        memcpy(&bits, &scaled[i], sizeof bits);
        largest = (bits & INT32_MAX) > largest ? bits & INT32_MAX : largest;
    }
    memcpy(&row->unit, &largest, sizeof largest);
    row->unit = fmaxf(row->unit, 1e-12F) / LARGEST_LEVEL;
    float factor = 1 / row->unit;
    for (size_t i = 0; i < inner; i++)
        row->levels[i] = (int16_t)(scaled[i] * factor);
}

void quantised_add_product_plainly(float *out, const float *a, const float *scales,
                                   const int8_t *steps, size_t rows, size_t inner, size_t columns) {
    for (size_t row = 0; row < rows; row++) {
        QuantisedRow input = {0};
        quantise(&input, a + row * inner, scales, inner);
        for (size_t column = 0; column < columns; column += PANEL) {
            int32_t sums[PANEL] = {0};
            const int8_t *next = steps + column * inner;
            for (size_t k = 0; k < inner; k += 2, next += 2 * PANEL)
                for (size_t i = 0; i < PANEL; i++)
                    sums[i] +=
                        input.levels[k] * next[2 * i] + input.levels[k + 1] * next[2 * i + 1];
            for (size_t i = 0; i < PANEL; i++)
                out[row * columns + column + i] += (float)sums[i] * input.unit;
        }
    }
}

#ifdef __x86_64__
/* `height` rows by as many panels as keep SUMS vectors of sums in registers. */
__attribute__((target("avx2"), always_inline)) static inline void
add_block(float *out, const QuantisedRow *inputs, const int8_t *steps, size_t inner, size_t columns,
          const size_t height) {
    const size_t width = SUMS / height;
    __m256i sums[SUMS] = {0};
    for (size_t k = 0; k < inner; k += 2) {
#pragma GCC unroll 8
        for (size_t i = 0; i < SUMS; i++) {
            size_t half = i % width;
            int32_t pair;
            memcpy(&pair, &inputs[i / width].levels[k], sizeof pair);
            __m128i bytes =
                _mm_loadu_si128((const void *)(steps + (half / 2 * inner + k + half % 2) * PANEL));
            sums[i] = _mm256_add_epi32(
                sums[i], _mm256_madd_epi16(_mm256_cvtepi8_epi16(bytes), _mm256_set1_epi32(pair)));
        }
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < SUMS; i++) {
        float *place = out + i / width * columns + i % width * HALF_PANEL;
        __m256 values =
            _mm256_mul_ps(_mm256_cvtepi32_ps(sums[i]), _mm256_set1_ps(inputs[i / width].unit));
        _mm256_storeu_ps(place, _mm256_add_ps(_mm256_loadu_ps(place), values));
    }
}

__attribute__((target("avx2"))) static void add_product_avx2(float *out, const float *a,
                                                             const float *scales,
                                                             const int8_t *steps, size_t rows,
                                                             size_t inner, size_t columns) {
    for (size_t row = 0, height; row < rows; row += height) {
        QuantisedRow inputs[TALL];
        height = rows - row >= TALL ? TALL : 1;
        for (size_t i = 0; i < height; i++)
            quantise(&inputs[i], a + (row + i) * inner, scales, inner);
        for (size_t column = 0; column < columns; column += TALL / height * PANEL) {
            if (height == TALL)
                add_block(out + row * columns + column, inputs, steps + column * inner, inner,
                          columns, TALL);
            else
                add_block(out + row * columns + column, inputs, steps + column * inner, inner,
                          columns, 1);
        }
    }
}
#endif

void quantised_add_product(float *out, const float *a, const float *scales, const int8_t *steps,
                           size_t rows, size_t inner, size_t columns) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        add_product_avx2(out, a, scales, steps, rows, inner, columns);
    else
#endif
        quantised_add_product_plainly(out, a, scales, steps, rows, inner, columns);
}
