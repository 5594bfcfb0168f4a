/* Errors. Code that cannot go on calls fail(), which unwinds to the nearest failure_guard().
 * Nothing leaks on the way, because every resource belongs to an arena (see arena.h). */
#ifndef BASE_FAILURE_H
#define BASE_FAILURE_H

#include <setjmp.h>
#include <stdbool.h>

typedef enum {
    FAILURE_NONE,
    FAILURE_MEMORY,
    FAILURE_USAGE,
    FAILURE_INPUT,
    FAILURE_FILE,
    FAILURE_GRAMMAR,
    FAILURE_LEXICON,
} FailureKind;

enum { FAILURE_MESSAGE_SIZE = 1024 };

/* One for each thread of work. A zeroed Failure is ready for use. */
typedef struct {
    jmp_buf *escape;
    FailureKind kind;
    char message[FAILURE_MESSAGE_SIZE];
} Failure;

/* Records the error and leaves the innermost guard. A guard must be active. */
_Noreturn void fail(Failure *failure, FailureKind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Passes the recorded error on to the enclosing guard. */
_Noreturn void fail_again(Failure *failure);

/* Runs work(context). Returns false if it failed; `failure` then says why. Guards nest. */
bool failure_guard(Failure *failure, void (*work)(void *), void *context);

#endif
