#include "tests/support.h"

#include "parser/matrix.h"

TEST(the_vector_product_equals_the_plain_one_to_the_last_bit) {
    enum { ROWS = 7, INNER = 19, COLUMNS = 10 * LANES };
    uint64_t seed = 2;
    float *a = arena_array(arena, float, ROWS *INNER);
    float *b = arena_array(arena, float, INNER *COLUMNS);
    float *found = arena_array(arena, float, ROWS *COLUMNS);
    float *wanted = arena_array(arena, float, ROWS *COLUMNS);
    for (size_t i = 0; i < ROWS * INNER; i++)
        a[i] = (float)draw(&seed, 1000) / 333 - 1;
    for (size_t i = 0; i < INNER * COLUMNS; i++)
        b[i] = (float)draw(&seed, 1000) / 777 - 1;
    for (size_t i = 0; i < ROWS * COLUMNS; i++)
        for (size_t k = 0; k < INNER; k++)
            wanted[i] += a[i / COLUMNS * INNER + k] * b[k * COLUMNS + i % COLUMNS];
    matrix_add_product(found, (Strided){a, INNER, 1}, b, ROWS, INNER, COLUMNS);
    assert_memory_equal(found, wanted, ROWS * COLUMNS * sizeof(float));
}

RUN(ONE(the_vector_product_equals_the_plain_one_to_the_last_bit))
