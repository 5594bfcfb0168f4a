#include "app/arguments.h"

#include "app/terminal.h"

#include <string.h>

const char help_text[] =
    "Usage: emend COMMAND [OPTION...] [FILE...]\n"
    "Corrects sentences by parsing them and generating them again.\n"
    "\n"
    "Commands:\n"
    "  correct              print the corrected text\n"
    "  check                say what is wrong, where and why\n"
    "  parse                print an analysis of each sentence\n"
    "  generate             turn logical forms in PENMAN notation into sentences\n"
    "  roundtrip            parse, then generate from the logical form alone\n"
    "  lexicon lookup WORD  show a word's lexemes, forms and types\n"
    "  grammar check        check a grammar's signs and examples\n"
    "  grammar build DIR    write the grammar given by --grammar into DIR, ready for --lang\n"
    "\n"
    "Input is the files, --text, or standard input (also named by -).\n"
    "\n"
    "Options:\n"
    "  --text STRING        take STRING as the input\n"
    "  --lang CODE          the language (default: en)\n"
    "  --grammar DIR        compile and use the grammar in DIR instead\n"
    "  --lines              answer each line of input with one line of output\n"
    "  --format FORMAT      parse: penman (default), json, tree or conllu\n"
    "  --strategy NAME      parse, roundtrip: chart (default) or head-corner\n"
    "  --disable KINDS      make no repairs of these kinds, separated by commas\n"
    "  --doubtful           check: also list unknown words and uncertain repairs\n"
    "  --strict             parse, roundtrip: make no repairs\n"
    "  --all                generate, roundtrip: every realisation, separated by tabs\n"
    "  --skipped            check: also list the sentences that had no whole analysis\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 done; 1 findings, or items that could not be generated; 2 wrong use or\n"
    "unreadable input.\n";

#define ONLY(command) (1U << (command))

enum { READS_TEXT = ONLY(COMMAND_LOOKUP) - 1, ANY_COMMAND = ONLY(COMMAND_HELP) - 1 };

static const struct {
    const char *first, *second;
} commands[] = {
    [COMMAND_CORRECT] = {"correct", NULL},
    [COMMAND_CHECK] = {"check", NULL},
    [COMMAND_PARSE] = {"parse", NULL},
    [COMMAND_GENERATE] = {"generate", NULL},
    [COMMAND_ROUNDTRIP] = {"roundtrip", NULL},
    [COMMAND_LOOKUP] = {"lexicon", "lookup"},
    [COMMAND_GRAMMAR_CHECK] = {"grammar", "check"},
    [COMMAND_GRAMMAR_BUILD] = {"grammar", "build"},
    [COMMAND_HELP] = {"help", NULL},
};

static const struct {
    const char *name;
    bool has_value, for_session;
    unsigned commands;
} flags[FLAG_COUNT] = {
    [FLAG_TEXT] = {"text", true, false, READS_TEXT},
    [FLAG_LANG] = {"lang", true, false, ANY_COMMAND},
    [FLAG_GRAMMAR] = {"grammar", true, false, ANY_COMMAND},
    [FLAG_FORMAT] = {"format", true, true, ONLY(COMMAND_PARSE)},
    [FLAG_STRATEGY] = {"strategy", true, true, ONLY(COMMAND_PARSE) | ONLY(COMMAND_ROUNDTRIP)},
    [FLAG_DISABLE] = {"disable", true, true, READS_TEXT & ~ONLY(COMMAND_GENERATE)},
    [FLAG_DOUBTFUL] = {"doubtful", false, false, ONLY(COMMAND_CHECK)},
    [FLAG_LINES] = {"lines", false, true, READS_TEXT},
    [FLAG_STRICT] = {"strict", false, true, ONLY(COMMAND_PARSE) | ONLY(COMMAND_ROUNDTRIP)},
    [FLAG_ALL] = {"all", false, true, ONLY(COMMAND_GENERATE) | ONLY(COMMAND_ROUNDTRIP)},
    [FLAG_SKIPPED] = {"skipped", false, false, ONLY(COMMAND_CHECK)},
};

const char *flag_session_option(Flag flag) {
    return flags[flag].for_session ? flags[flag].name : NULL;
}

static bool misuse(const char *problem, const char *word) {
    complain((const char *[]){problem, word, "; see emend --help", NULL});
    return false;
}

/* Reads the option at argv[*at], and its value. */
static bool read_flag(char **argv, int *at, Arguments *arguments) {
    const char *word = argv[*at];
    size_t size = strcspn(word, "=");
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        if (size != 2 + strlen(flags[i].name) || word[1] != '-' ||
            strncmp(word + 2, flags[i].name, size - 2) != 0)
            continue;
        if (!flags[i].has_value && word[size])
            return misuse("no value belongs in ", word);
        arguments->flags[i] = !flags[i].has_value ? "yes"
                              : word[size]        ? word + size + 1
                                                  : argv[++*at];
        return arguments->flags[i] || misuse("a value must follow ", word);
    }
    return misuse("unknown option ", word);
}

static bool read_command(Arguments *arguments) {
    if (!arguments->operand_count)
        return misuse("a command is missing", "");
    char **words = arguments->operands;
    bool has_group = false;
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        size_t taken = commands[i].second ? 2 : 1;
        if (strcmp(words[0], commands[i].first) != 0)
            continue;
        has_group = true;
        if (taken == 2 &&
            (arguments->operand_count < 2 || strcmp(words[1], commands[i].second) != 0))
            continue;
        arguments->command = (Command)i;
        arguments->operands += taken;
        arguments->operand_count -= taken;
        return true;
    }
    return misuse(has_group ? "a known subcommand must follow " : "unknown command ", words[0]);
}

static bool fits_command(const Arguments *arguments) {
    Command command = arguments->command;
    size_t operands = arguments->operand_count;
    for (size_t i = 0; i < FLAG_COUNT; i++)
        if (arguments->flags[i] && !(flags[i].commands & ONLY(command)))
            return misuse("this command does not take --", flags[i].name);
    if (arguments->flags[FLAG_TEXT] && operands)
        return misuse("--text cannot be used with the file ", arguments->operands[0]);
    if (command == COMMAND_LOOKUP && !operands)
        return misuse("lexicon lookup needs a word", "");
    if (command == COMMAND_GRAMMAR_CHECK && operands)
        return misuse("name the grammar with --grammar, not as ", arguments->operands[0]);
    if (command == COMMAND_GRAMMAR_BUILD && (operands != 1 || !arguments->flags[FLAG_GRAMMAR]))
        return misuse("grammar build needs --grammar and one folder to write into", "");
    return true;
}

bool arguments_read(int argc, char **argv, Arguments *arguments) {
    *arguments = (Arguments){.operands = argv + 1};
    bool options_ended = false;
    for (int at = 1; at < argc; at++) {
        const char *word = argv[at];
        if (options_ended || word[0] != '-' || !word[1]) {
            arguments->operands[arguments->operand_count++] = argv[at];
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            arguments->command = COMMAND_HELP;
            return true;
        } else if (strcmp(word, "--version") == 0) {
            arguments->command = COMMAND_VERSION;
            return true;
        } else if (!read_flag(argv, &at, arguments)) {
            return false;
        }
    }
    return read_command(arguments) && fits_command(arguments);
}
