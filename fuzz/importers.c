/* A dry run of the import format that TARGET names. What follows a form feed is the affix file. */
#include "fuzz/support.h"

void fuzz(Arena *arena, emend_session *session, Bytes input) {
    const char *path = "fuzzed-" TARGET;
    const char *feed = memchr(input.bytes, '\f', input.size);
    size_t size = feed ? (size_t)(feed - input.bytes) : input.size;
    file_write(arena, path, (Bytes){input.bytes, size});
    file_write(arena, "fuzzed-" TARGET ".aff",
               (Bytes){input.bytes + size + (feed != NULL), input.size - size - (feed != NULL)});
    const char *const options[][2] = {
        {"db", "absent.db"}, {"dry-run", "yes"}, {"skip-bad", "yes"}, {"import-format", TARGET}};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        require(!emend_session_set(session, options[i][0], options[i][1], NULL));
    emend_result *result;
    emend_import(session, &path, 1, NULL, NULL, &result, NULL);
    emend_result_free(result);
}
