/* Hash maps from byte strings to pointers, in an arena. A zeroed map is empty. Entries are kept
 * in the order of insertion, so that nothing downstream depends on hash values. */
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include "base/array.h"

#include <stdint.h>

typedef struct {
    const char *key; /* the map's own copy, followed by a NUL */
    uint32_t size, hash;
    void *value;
} MapEntry;

typedef struct {
    Array(MapEntry) entries;
    uint32_t *buckets; /* an entry's index plus one, or 0 */
    size_t bucket_count;
} Map;

/* The same on every run and on every little-endian machine. */
uint64_t hash_bytes(const void *bytes, size_t size);

/* The entry for a key, or NULL. Entries move at the next insertion; keys and indexes do not. */
MapEntry *map_find(const Map *map, const void *key, size_t size);

/* The entry for a key, added with a NULL value if it is new. */
MapEntry *map_enter(Arena *arena, Map *map, const void *key, size_t size);

/* The value for a string, or NULL. */
void *map_get(const Map *map, const char *key);
void map_put(Arena *arena, Map *map, const char *key, void *value);

static inline bool map_has(const Map *map, const char *key) {
    return map_find(map, key, strlen(key)) != NULL;
}

/* How many keys were inserted before this entry's. */
static inline size_t map_index(const Map *map, const MapEntry *entry) {
    return (size_t)(entry - map->entries.items);
}

#endif
