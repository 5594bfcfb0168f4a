/* The emend command. It uses nothing but the public interface. */
#include "app/inputs.h"
#include "app/terminal.h"

#include <errno.h>
#include <string.h>

/* Prints and frees a result whose items have no place in any input. */
static int print_result(emend_result *result) {
    (void)fputs(emend_result_text(result, NULL), stdout);
    size_t count = emend_result_count(result);
    for (size_t i = 0; i < count; i++)
        complain((const char *[]){emend_item_message(emend_result_item(result, i)), NULL});
    emend_result_free(result);
    return count ? EXIT_FINDINGS : EXIT_DONE;
}

static int look_up(emend_session *session, const Arguments *arguments) {
    int status = EXIT_DONE;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        const char *word = arguments->operands[i];
        emend_result *result;
        emend_error *error;
        if (emend_lookup(session, word, strlen(word), &result, &error) != EMEND_OK)
            return give_up(error);
        status |= print_result(result);
    }
    return status;
}

static int run_in_session(emend_session *session, const Arguments *arguments) {
    emend_error *error;
    for (Flag flag = 0; flag < FLAG_COUNT; flag++) {
        const char *option = flag_session_option(flag);
        if (option && arguments->flags[flag] &&
            emend_session_set(session, option, arguments->flags[flag], &error) != EMEND_OK)
            return give_up(error);
    }
    if (arguments->command == COMMAND_CHECK &&
        emend_session_set(session, "report",
                          arguments->flags[FLAG_DOUBTFUL] ? "doubts" : "alternatives",
                          &error) != EMEND_OK)
        return give_up(error);
    if (arguments->command == COMMAND_LOOKUP)
        return look_up(session, arguments);
    if (arguments->command != COMMAND_GRAMMAR_CHECK)
        return process_inputs(session, arguments);
    emend_result *result;
    return emend_grammar_check(session, &result, &error) == EMEND_OK ? print_result(result)
                                                                     : give_up(error);
}

static int run_in_language(const emend_language *language, const Arguments *arguments) {
    emend_error *error;
    if (arguments->command == COMMAND_GRAMMAR_BUILD)
        return emend_language_save(language, arguments->operands[0], &error) == EMEND_OK
                   ? EXIT_DONE
                   : give_up(error);
    emend_session *session;
    if (emend_session_new(language, &session, &error) != EMEND_OK)
        return give_up(error);
    int status = run_in_session(session, arguments);
    emend_session_free(session);
    return status;
}

static int run(const Arguments *arguments) {
    if (arguments->command == COMMAND_HELP)
        return fputs(help_text, stdout) < 0 ? EXIT_TROUBLE : EXIT_DONE;
    if (arguments->command == COMMAND_VERSION)
        return printf("emend %s\n", emend_version()) < 0 ? EXIT_TROUBLE : EXIT_DONE;
    const char *grammar = arguments->flags[FLAG_GRAMMAR];
    const char *code = arguments->flags[FLAG_LANG] ? arguments->flags[FLAG_LANG] : "en";
    emend_language *language;
    emend_error *error;
    if ((grammar ? emend_language_compile(grammar, &language, &error)
                 : emend_language_open(code, &language, &error)) != EMEND_OK)
        return give_up(error);
    int status = run_in_language(language, arguments);
    emend_language_free(language);
    return status;
}

int main(int argc, char **argv) {
    Arguments arguments;
    if (!arguments_read(argc, argv, &arguments))
        return EXIT_TROUBLE;
    int status = run(&arguments);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain((const char *[]){"cannot write the output: ", strerror(errno), NULL});
        return EXIT_TROUBLE;
    }
    return status;
}
