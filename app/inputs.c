#include "app/inputs.h"

#include "app/report.h"
#include "app/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 1 << 16 };

typedef emend_status Operation(emend_session *, const char *, size_t, emend_result **,
                               emend_error **);

static Operation *const operations[] = {
    [COMMAND_CORRECT] = emend_correct,     [COMMAND_CHECK] = emend_correct,
    [COMMAND_PARSE] = emend_parse,         [COMMAND_GENERATE] = emend_generate,
    [COMMAND_ROUNDTRIP] = emend_roundtrip,
};

typedef struct {
    emend_session *session;
    const Arguments *arguments;
    int status;
    bool stopped; /* by an error that the next input would meet too */
} Run;

int give_up(emend_error *error) {
    complain((const char *[]){emend_error_message(error), NULL});
    emend_error_free(error);
    return EXIT_TROUBLE;
}

static void raise_status(Run *run, int status) {
    run->status = status > run->status ? status : run->status;
}

static void report(Run *run, Passage *passage, const emend_item *item) {
    bool checking = run->arguments->command == COMMAND_CHECK;
    emend_item_type type = emend_item_get_type(item);
    if (type == EMEND_PROBLEM)
        report_item(stderr, passage, item);
    else if (checking && type != EMEND_SKIPPED)
        report_edit(stdout, passage, item);
    else if (checking && (run->arguments->flags[FLAG_SKIPPED] ||
                          strcmp(emend_item_kind(item), "too-long") == 0))
        report_item(stdout, passage, item);
    if (type == EMEND_PROBLEM || (checking && type != EMEND_SKIPPED))
        raise_status(run, EXIT_FINDINGS);
}

/* `line_end` follows corrected text that lacks a line end of its own. */
static void process(Run *run, Passage passage, bool line_end) {
    Command command = run->arguments->command;
    emend_result *result;
    emend_error *error;
    if (operations[command](run->session, passage.text, passage.size, &result, &error) !=
        EMEND_OK) {
        raise_status(run, give_up(error));
        run->stopped = true;
        return;
    }
    size_t size;
    const char *output = emend_result_text(result, &size);
    if (command != COMMAND_CHECK)
        (void)fwrite(output, 1, size, stdout);
    if (command == COMMAND_CORRECT && line_end && size && output[size - 1] != '\n')
        (void)fputc('\n', stdout);
    for (size_t i = 0; i < emend_result_count(result); i++)
        report(run, &passage, emend_result_item(result, i));
    emend_result_free(result);
    run->stopped = fflush(stdout) != 0;
}

static void cannot_read(Run *run, const char *name, const char *reason) {
    complain((const char *[]){name, ": ", reason, NULL});
    raise_status(run, EXIT_TROUBLE);
}

static void process_lines(Run *run, const char *name, FILE *stream) {
    char *line = NULL;
    size_t capacity = 0;
    ssize_t size;
    for (size_t number = 0; !run->stopped && (size = getline(&line, &capacity, stream)) >= 0;
         number++)
        process(run, (Passage){.name = name, .text = line, .size = (size_t)size, .line = number},
                true);
    if (!run->stopped && !feof(stream))
        cannot_read(run, name, strerror(errno));
    free(line);
}

static void process_whole(Run *run, const char *name, FILE *stream) {
    char *text = NULL;
    size_t size = 0;
    for (size_t capacity = FIRST_CAPACITY; !feof(stream) && !ferror(stream); capacity *= 2) {
        char *larger = realloc(text, capacity);
        if (!larger)
            break;
        text = larger;
        size += fread(text + size, 1, capacity - size, stream);
    }
    if (feof(stream))
        process(run, (Passage){.name = name, .text = text, .size = size},
                run->arguments->flags[FLAG_TEXT] != NULL);
    else
        cannot_read(run, name, strerror(errno));
    free(text);
}

static void process_stream(Run *run, const char *name, FILE *stream) {
    if (!stream) {
        cannot_read(run, name, strerror(errno));
        return;
    }
    (run->arguments->flags[FLAG_LINES] ? process_lines : process_whole)(run, name, stream);
    if (stream != stdin)
        (void)fclose(stream);
}

int process_inputs(emend_session *session, const Arguments *arguments) {
    Run run = {session, arguments, EXIT_DONE, false};
    const char *text = arguments->flags[FLAG_TEXT];
    if (text && *text)
        process_stream(&run, "<text>", fmemopen((void *)text, strlen(text), "r"));
    if (!text && !arguments->operand_count)
        process_stream(&run, "<stdin>", stdin);
    for (size_t i = 0; i < arguments->operand_count && !run.stopped; i++) {
        const char *path = arguments->operands[i];
        bool is_stdin = strcmp(path, "-") == 0;
        process_stream(&run, is_stdin ? "<stdin>" : path, is_stdin ? stdin : fopen(path, "rb"));
    }
    return run.status;
}
