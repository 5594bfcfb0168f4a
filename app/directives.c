#include "app/directives.h"

#include "app/terminal.h"

#include <stdlib.h>
#include <string.h>

static const char opening[] = "<!--", closing[] = "-->", address[] = "emend:", blanks[] = " \t\r\n";

void directives_read(Directives *directives, size_t start, size_t end) {
    const char *source = directives->source;
    for (const char *open, *close;
         start < end && (open = memmem(source + start, end - start, opening, strlen(opening))) &&
         (close = strstr(open + strlen(opening), closing));
         start = (size_t)(close - source)) {
        const char *text = open + strlen(opening);
        text += strspn(text, blanks);
        if (!starts_with(text, address))
            continue;
        text += strlen(address);
        text += strspn(text, blanks);
        char *verb = checked(strndup(text, (size_t)(close - text)));
        for (char *blank = verb; (blank = strpbrk(blank, "\t\r\n,"));)
            *blank = ' ';
        char *arguments = verb + strcspn(verb, " ");
        if (*arguments)
            *arguments++ = '\0';
        list_push(&directives->list,
                  (Directive){(size_t)(open - source), (size_t)(close - source) + strlen(closing),
                              verb, arguments + strspn(arguments, " ")});
    }
}

void directives_add_words(const Directives *directives, String *words) {
    for (size_t i = 0; i < directives->list.count; i++)
        if (equal(directives->list.items[i].verb, "words"))
            string_format(words, " %s", directives->list.items[i].arguments);
}

/* How many line ends lie between two offsets, up to 2. */
static int lines_between(const char *source, size_t one, size_t other) {
    int count = 0;
    for (size_t at = one < other ? one : other; at < (one < other ? other : one) && count < 2; at++)
        count += source[at] == '\n';
    return count;
}

static bool is_enabled(void *context, Finding *finding) {
    const Directives *directives = context;
    bool enabled = true;
    for (size_t i = 0; i < directives->list.count; i++) {
        const Directive *directive = &directives->list.items[i];
        if (*directive->arguments && !lists(directive->arguments, finding->kind))
            continue;
        bool follows = directive->end <= finding->start;
        if (follows && lists("enable disable", directive->verb))
            enabled = equal(directive->verb, "enable");
        if (equal(directive->verb, "disable-line") &&
            !lines_between(directives->source, directive->start, finding->start))
            return false;
        /* Markdown wants a blank line after a comment that stands alone. */
        size_t next = directive->end + strcspn(directives->source + directive->end, "\n");
        next += strspn(directives->source + next, blanks);
        if (equal(directive->verb, "disable-next-line") && next <= finding->start &&
            !lines_between(directives->source, next, finding->start))
            return false;
    }
    return enabled;
}

static void add_problem(Findings *findings, const Directive *directive, String *message) {
    Finding problem = {EMEND_PROBLEM, directive->start, directive->end,
                       .kind = copy_of("bad-comment"), .message = message->bytes};
    list_push(findings, problem);
    size_t at = findings->count - 1;
    for (; at && findings->items[at - 1].start > problem.start; at--)
        findings->items[at] = findings->items[at - 1];
    findings->items[at] = problem;
}

void directives_apply(const Directives *directives, emend_session *session, Findings *findings) {
    findings_filter(findings, is_enabled, (void *)directives);
    for (size_t i = 0; i < directives->list.count; i++) {
        const Directive *directive = &directives->list.items[i];
        String problem = {0};
        emend_error *error;
        if (lists("disable enable disable-line disable-next-line", directive->verb))
            succeeded(emend_session_set(session, "disable", directive->arguments, &error), &error,
                      &problem);
        else if (!equal(directive->verb, "words"))
            string_add(&problem, "expected disable, enable, disable-line, disable-next-line or "
                                 "words after \"emend:\"");
        if (problem.bytes)
            add_problem(findings, directive, &problem);
    }
}

void directives_free(Directives *directives) {
    for (size_t i = 0; i < directives->list.count; i++)
        free(directives->list.items[i].verb);
    free(directives->list.items);
}
