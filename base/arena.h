/* Region allocation. Everything allocated from an arena lives until it is reset or released.
 * Allocation never returns NULL: it fails through the arena's Failure. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/failure.h"

#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;
typedef struct ArenaCleanup ArenaCleanup;

/* Initialise as (Arena){.failure = ...}. */
typedef struct {
    Failure *failure;
    ArenaBlock *blocks;
    ArenaCleanup *cleanups;
    char *next, *end;
    size_t size;  /* bytes held */
    size_t limit; /* if not 0, holding more than this is a memory failure */
} Arena;

/* Zeroed memory for `count` objects, aligned for pointers and doubles. */
void *arena_alloc(Arena *arena, size_t count, size_t size);

/* The same without zeroing, for what the caller fills whole. */
void *arena_take(Arena *arena, size_t count, size_t size);
#define arena_new(arena, Type) ((Type *)arena_alloc((arena), 1, sizeof(Type)))
#define arena_array(arena, Type, count) ((Type *)arena_alloc((arena), (count), sizeof(Type)))

/* A copy of the bytes, followed by a NUL. */
void *arena_copy(Arena *arena, const void *bytes, size_t size);
char *arena_string(Arena *arena, const char *string);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Returns a slot for a resource. If the slot is not NULL when the arena is reset, release(*slot)
 * runs, latest first. Taking the slot before acquiring the resource leaves no moment to leak. */
void **arena_own(Arena *arena, void (*release)(void *));

/* A new arena that is released with `parent`, and may be released earlier. */
Arena *arena_child(Arena *parent);

/* Forgets every allocation, keeping one block for reuse. */
void arena_reset(Arena *arena);

/* Frees everything. The arena can be used again. */
void arena_release(Arena *arena);

#endif
