/* Comments that speak to emend, such as <!-- emend: disable spelling -->. docs/documents.md lists
 * them. */
#ifndef APP_DIRECTIVES_H
#define APP_DIRECTIVES_H

#include "app/findings.h"

typedef struct {
    size_t start, end; /* of the comment */
    char *verb;
    char *arguments; /* in the same allocation */
} Directive;

typedef struct {
    const char *source;
    size_t size;
    List(Directive) list;
} Directives;

/* Reads those that start in some HTML of the source. */
void directives_read(Directives *directives, size_t start, size_t end);

/* Adds the words that they allow, each after a space. */
void directives_add_words(const Directives *directives, String *words);

/* Drops the findings that they switch off, and adds a problem for each that makes no sense. This
 * changes the session's option "disable". */
void directives_apply(const Directives *directives, emend_session *session, Findings *findings);

void directives_free(Directives *directives);

#endif
