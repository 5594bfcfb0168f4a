/* Kernels for AVX-512, with and without VNNI. */
#include "model/judge/kernels/sets.h"

#ifdef __x86_64__
#define LANES 16
#define TARGET __attribute__((target("avx512f,avx512bw")))
#include "model/judge/kernels/floats.h"

enum { BLOCK_ROWS = 8 };

/* GCC copies the sum to another register and back around the intrinsic. */
INLINE __m512i add_products(__m512i sums, __m512i steps, __m512i weights, bool has_vnni) {
    if (has_vnni) {
        __asm__("vpdpbusd %2, %1, %0" : "+v"(sums) : "v"(steps), "v"(weights));
    } else {
        __m512i quads =
            _mm512_madd_epi16(_mm512_maddubs_epi16(steps, weights), _mm512_set1_epi16(1));
        __asm__("vpaddd %1, %0, %0" : "+v"(sums) : "v"(quads));
    }
    return sums;
}

/* `height` is a constant, so that the sums stay in registers. */
INLINE void multiply_block(const Product *product, size_t row, size_t height, size_t column,
                           Lookahead *ahead, bool has_vnni) {
    size_t inner = product->linear->inner;
    size_t count = least(height, product->input->rows - row);
    const uint8_t *steps = product->input->steps + step_place(inner, row, 0);
    const int8_t *weights = panel_weights(product, column);
    __m512i block[2 * BLOCK_ROWS] = {0};
    fetch_output(product, row, count, column);
    for (size_t i = 0; i < inner; i += TILE_DEPTH, steps += TILE_BYTES, weights += 2 * TILE_BYTES) {
        look_ahead(ahead);
        _Pragma("GCC unroll 4") for (size_t j = 0; j < TILE_DEPTH; j += QUAD) {
            __m512i left = _mm512_loadu_si512(weights + j * TILE_ROWS);
            __m512i right = _mm512_loadu_si512(weights + j * TILE_ROWS + TILE_BYTES);
            UNROLLED for (size_t k = 0; k < height; k++) {
                __m512i quad = _mm512_set1_epi32(load_quad(steps + k * TILE_DEPTH + j));
                block[2 * k] = add_products(block[2 * k], quad, left, has_vnni);
                block[2 * k + 1] = add_products(block[2 * k + 1], quad, right, has_vnni);
            }
        }
    }
    _Alignas(CACHE_LINE) int32_t sums[BLOCK_ROWS * PANEL];
    UNROLLED for (size_t i = 0; i < 2 * height; i++) {
        _mm512_storeu_si512(sums + i * LANES, block[i]);
    }
    finish_rows(product, sums, row, count, column);
}

/* The last block is only as high as it must be, which counts when a batch is one sentence. */
INLINE void multiply_with(const Product *product, bool has_vnni) {
    size_t inner = product->linear->inner;
    size_t rows = product->input->rows;
    size_t turns = (rows + BLOCK_ROWS - 1) / BLOCK_ROWS * (inner / TILE_DEPTH);
    for (size_t column = 0; column < product->columns; column += PANEL) {
        Lookahead ahead = lookahead_after(panel_weights(product, column), PANEL * inner, turns);
        size_t row = 0;
        for (; row + 6 < rows; row += BLOCK_ROWS)
            multiply_block(product, row, BLOCK_ROWS, column, &ahead, has_vnni);
        if (row + 4 < rows)
            multiply_block(product, row, 6, column, &ahead, has_vnni);
        else if (row + 2 < rows)
            multiply_block(product, row, 4, column, &ahead, has_vnni);
        else if (row < rows)
            multiply_block(product, row, 2, column, &ahead, has_vnni);
    }
}

TARGET static void multiply(const Product *product) {
    multiply_with(product, false);
}

TARGET static void multiply_vnni(const Product *product) {
    multiply_with(product, true);
}

static bool has_avx512(void) {
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw");
}

static bool has_avx512_vnni(void) {
    return has_avx512() && __builtin_cpu_supports("avx512vnni");
}

const FloatKernels avx512_floats = {quantise, normalise, attend, add_exponentials};
const Kernels avx512_kernels = {"avx512", has_avx512, multiply, &avx512_floats};
const Kernels avx512_vnni_kernels = {"avx512-vnni", has_avx512_vnni, multiply_vnni, &avx512_floats};
#endif
