/* Lines and columns of UTF-8 text. A line ends with LF, CR LF or CR. */
#ifndef APP_PLACES_H
#define APP_PLACES_H

#include <stddef.h>

/* Everything counts from 0. A zeroed place is the start of a text. */
typedef struct {
    size_t offset, line_start; /* in bytes */
    size_t line;
    size_t column;            /* in characters */
    size_t units, line_units; /* of UTF-16, since the start of the text and of the line */
} Place;

/* The place at `offset`, counted on from an earlier one. */
Place place_at(Place from, const char *text, size_t size, size_t offset);

/* The offset of a line and a column in UTF-16 units. A column past the end stands for that end. */
size_t offset_of(const char *text, size_t size, size_t line, size_t units);

/* The first offset at or after `offset` where a character starts. */
size_t character_start(const char *text, size_t size, size_t offset);

#endif
