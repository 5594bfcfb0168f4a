/* Whole files. Each function fails with the path and the system's reason. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/arena.h"

typedef struct {
    const char *bytes;
    size_t size;
} Bytes;

/* Fails with the path and the reason for an errno. */
_Noreturn void fail_on_file(Arena *arena, const char *path, int error);

bool file_exists(const char *path);
bool file_is_folder(const char *path);

/* Makes the folders that lead to a file, for the user alone. */
void file_make_parents(Arena *arena, const char *path);

/* Maps a file read-only for the life of the arena. */
Bytes file_map(Arena *arena, const char *path);

/* A text file as writable UTF-8, followed by a NUL, without any byte-order mark. */
char *file_read_text(Arena *arena, const char *path);

/* Replaces `path` atomically. */
void file_write(Arena *arena, const char *path, Bytes content);

/* `path` if it is absolute, else `path` under `directory`. */
const char *file_join(Arena *arena, const char *directory, const char *path);

/* Cuts the next line off *text, without its line end. Returns NULL after the last. */
char *next_line(char **text);

/* Cuts the next run of characters other than `separators` off *text, or returns NULL. */
char *next_field(char **text, const char *separators);

#endif
