/* Allocation and growing text. Running out of memory ends the command, with a message. */
#ifndef APP_MEMORY_H
#define APP_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof *(fixed_array))

/* Returns its argument, which is what an allocating function returned. */
void *checked(void *allocated);

/* Zeroed. */
void *allocate(size_t count, size_t size);

/* A zeroed list is empty. Its owner frees `items`. */
#define List(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

void *list_grown(void *items, size_t *capacity, size_t needed, size_t size);

#define list_push(list, ...)                                                                       \
    ((list)->items =                                                                               \
         list_grown((list)->items, &(list)->capacity, (list)->count + 1, sizeof *(list)->items),   \
     (list)->items[(list)->count] = (__VA_ARGS__), (void)(list)->count++)

/* Bytes followed by a NUL, or NULL while nothing has been added. */
typedef struct {
    char *bytes;
    size_t size, capacity;
} String;

void string_append(String *string, const char *bytes, size_t size);
void string_add(String *string, const char *text);
void string_format(String *string, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Puts `size` bytes in place of those from `start` up to `end`. */
void string_splice(String *string, size_t start, size_t end, const char *bytes, size_t size);
void string_free(String *string);

static inline const char *string_text(const String *string) {
    return string->bytes ? string->bytes : "";
}

/* A copy for the caller to free, or NULL for NULL. */
char *copy_of(const char *text);

bool equal(const char *one, const char *other);
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);

/* Whether a list, separated by commas or spaces, has an item, in any letter case. NULL is empty. */
bool lists(const char *list, const char *item);

#endif
