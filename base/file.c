#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    void *address;
    size_t size;
} Mapping;

static _Noreturn void fail_on(Arena *arena, const char *path, int error) {
    char reason[128] = "";
    (void)strerror_r(error, reason, sizeof reason);
    fail(arena->failure, FAILURE_FILE, "%s: %s", path, reason);
}

static void unmap(void *resource) {
    const Mapping *mapping = resource;
    munmap(mapping->address, mapping->size);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

Bytes file_map(Arena *arena, const char *path) {
    Mapping *mapping = arena_new(arena, Mapping);
    void **owner = arena_own(arena, unmap);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        fail_on(arena, path, errno);
    struct stat status;
    int error = fstat(descriptor, &status) ? errno : S_ISDIR(status.st_mode) ? EISDIR : 0;
    if (!error && status.st_size) {
        mapping->size = (size_t)status.st_size;
        mapping->address = mmap(NULL, mapping->size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        error = mapping->address == MAP_FAILED ? errno : 0;
    }
    close(descriptor);
    if (error)
        fail_on(arena, path, error);
    if (!mapping->size)
        return (Bytes){"", 0};
    *owner = mapping;
    return (Bytes){mapping->address, mapping->size};
}

char *file_read_text(Arena *arena, const char *path) {
    static const char mark[] = "\xEF\xBB\xBF";
    Arena *reading = arena_child(arena);
    Bytes content = file_map(reading, path);
    if (memchr(content.bytes, 0, content.size))
        fail(arena->failure, FAILURE_FILE, "%s: not UTF-8 text (it holds a NUL byte)", path);
    char *text = arena_copy(arena, content.bytes, content.size);
    arena_release(reading);
    return strncmp(text, mark, strlen(mark)) == 0 ? text + strlen(mark) : text;
}

void file_write(Arena *arena, const char *path, Bytes content) {
    const char *draft = arena_format(arena, "%s.%ld.new", path, (long)getpid());
    FILE *file = fopen(draft, "wb");
    if (!file)
        fail_on(arena, path, errno);
    int error = fwrite(content.bytes, 1, content.size, file) == content.size ? 0 : errno;
    if (fclose(file) && !error)
        error = errno;
    if (!error && rename(draft, path))
        error = errno;
    if (error) {
        unlink(draft);
        fail_on(arena, path, error);
    }
}

const char *file_join(Arena *arena, const char *directory, const char *path) {
    return path[0] == '/' ? path : arena_format(arena, "%s/%s", directory, path);
}

char *next_line(char **text) {
    char *line = *text;
    if (!*line)
        return NULL;
    char *end = line + strcspn(line, "\n");
    *text = *end ? end + 1 : end;
    if (end > line && end[-1] == '\r')
        end--;
    *end = '\0';
    return line;
}

char *next_field(char **text, const char *separators) {
    char *field = *text + strspn(*text, separators);
    if (!*field)
        return NULL;
    char *end = field + strcspn(field, separators);
    *text = *end ? end + 1 : end;
    *end = '\0';
    return field;
}
