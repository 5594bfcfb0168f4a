/* Showing a result's items with their places. */
#ifndef APP_REPORT_H
#define APP_REPORT_H

#include "emend.h"

#include <stdbool.h>
#include <stdio.h>

/* Some whole lines of an input. Items must be reported in the order of the text. */
typedef struct {
    const char *name;
    const char *text;
    size_t size;
    size_t line, column; /* of `offset`, from 0; columns count characters */
    size_t offset, line_start;
} Passage;

/* "file:line:column: message [kind]" on one line. */
void report_item(FILE *stream, Passage *passage, const emend_item *item);

/* The same, then the line of text with the words marked and their replacement. */
void report_edit(FILE *stream, Passage *passage, const emend_item *item);

#endif
