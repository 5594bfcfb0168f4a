/* Writing users' text where a terminal may read it. */
#ifndef APP_TERMINAL_H
#define APP_TERMINAL_H

#include <stdio.h>

/* Writes text with each control character, direction override and stray byte as U+FFFD, and each
 * tab or line end as a space. */
void print_safely(FILE *stream, const char *text, size_t size);

/* How many columns print_safely() would fill. */
size_t printed_width(const char *text, size_t size);

size_t character_count(const char *text, size_t size);

/* Writes "emend: ", the pieces up to a NULL, and a line end on standard error. */
void complain(const char *const *pieces);

#endif
