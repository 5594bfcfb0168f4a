/* The command line. */
#ifndef APP_ARGUMENTS_H
#define APP_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>

enum { EXIT_DONE = 0, EXIT_FINDINGS = 1, EXIT_TROUBLE = 2 };

typedef enum {
    COMMAND_CORRECT,
    COMMAND_CHECK,
    COMMAND_PARSE,
    COMMAND_GENERATE,
    COMMAND_ROUNDTRIP,
    COMMAND_LOOKUP,
    COMMAND_GRAMMAR_CHECK,
    COMMAND_GRAMMAR_BUILD,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

typedef enum {
    FLAG_TEXT,
    FLAG_LANG,
    FLAG_GRAMMAR,
    FLAG_FORMAT,
    FLAG_STRATEGY,
    FLAG_DISABLE,
    FLAG_DOUBTFUL,
    FLAG_LINES,
    FLAG_STRICT,
    FLAG_ALL,
    FLAG_SKIPPED,
    FLAG_COUNT,
} Flag;

typedef struct {
    Command command;
    const char *flags[FLAG_COUNT]; /* NULL if not given; "yes" for one without a value */
    char **operands;
    size_t operand_count;
} Arguments;

extern const char help_text[];

/* Reorders argv. On wrong use, says why on standard error and returns false. */
bool arguments_read(int argc, char **argv, Arguments *arguments);

/* The flag's name if it is also an option of a session, or else NULL. */
const char *flag_session_option(Flag flag);

#endif
