/* Growable arrays of any type, in an arena. A zeroed array is empty. */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include "base/arena.h"

#include <string.h>

#define Array(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof *(fixed_array))

static inline void *array_grown(Arena *arena, void *items, size_t *capacity, size_t needed,
                                size_t size) {
    if (needed <= *capacity && items)
        return items;
    size_t larger = *capacity * 2 > needed ? *capacity * 2 : needed + 3;
    void *moved = arena_alloc(arena, larger, size);
    if (items)
        memcpy(moved, items, *capacity * size);
    *capacity = larger;
    return moved;
}

/* Makes room for `extra` more items. Pointers to the items no longer track the array. */
#define array_reserve(arena, array, extra)                                                         \
    ((array)->items = array_grown((arena), (array)->items, &(array)->capacity,                     \
                                  (array)->count + (extra), sizeof *(array)->items))

/* Appends a value, which must not itself change the array while it is evaluated. */
#define array_push(arena, array, ...)                                                              \
    (array_reserve(arena, array, 1), (array)->items[(array)->count] = (__VA_ARGS__),               \
     (void)(array)->count++)

#define array_last(array) ((array)->items[(array)->count - 1])

typedef Array(const char *) Strings;

#endif
