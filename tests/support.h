/* What the tests share. A test's failures are cmocka's; one of the library's outside fails_with()
 * is reported with its message. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#undef fail /* the library has a function of that name */

#include "base/text.h"
#include "pipeline/session.h"

/* Defines a test whose body runs under a guard, with an `arena` that is released afterwards. */
#define TEST(name)                                                                                 \
    static void name##_body(Arena *arena);                                                         \
    static void name(void **state) {                                                               \
        (void)state;                                                                               \
        run_in_arena(name##_body);                                                                 \
    }                                                                                              \
    static void name##_body(Arena *arena)

#define RUN(...)                                                                                   \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }
#define ONE cmocka_unit_test

void run_in_arena(void (*body)(Arena *arena));

void assert_contains(const char *text, const char *part);

/* Asserts that work(context) fails with a message that holds `part`. */
void fails_with(Arena *arena, void (*work)(void *), void *context, const char *part);

/* A path for a file in a folder that is removed with the arena. */
const char *scratch_path(Arena *arena, const char *name);

/* A session that is freed with the arena, for a built language or for a folder of the checkout. */
emend_session *open_language(Arena *arena, const char *code);
emend_session *open_grammar(Arena *arena, const char *folder);

void set_option(emend_session *session, const char *option, const char *value);

typedef emend_status Task(emend_session *, const char *, size_t, emend_result **, emend_error **);

/* The result of an task that must succeed. It is freed with the arena. */
const emend_result *result_of(Arena *arena, Task *task, emend_session *session, const char *text);

/* Its text, without a final line end. */
const char *output_of(Arena *arena, Task *task, emend_session *session, const char *text);

/* The rows of a tab-separated file of the checkout, without its comments. */
typedef Array(Strings) Table;
Table read_table(Arena *arena, const char *path);

/* A seeded number below `bound`. */
size_t draw(uint64_t *seed, size_t bound);

#endif
