/* Text under construction. Initialise as (Buffer){.arena = ...}. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/array.h"

typedef struct {
    Arena *arena;
    Array(char) bytes;
} Buffer;

void buffer_append(Buffer *buffer, const void *bytes, size_t size);
void buffer_add(Buffer *buffer, const char *string);
void buffer_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The text so far, followed by a NUL. It belongs to the arena. */
char *buffer_text(Buffer *buffer);

#endif
