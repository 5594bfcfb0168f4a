/* What can be read as a logical form can be written and read again. Short forms are generated too.
 */
#include "fuzz/support.h"

enum { LONGEST_GENERATED = 80 };

void fuzz(Arena *arena, emend_session *session, Bytes input) {
    emend_result *result = NULL;
    require(input.size > LONGEST_GENERATED ||
            !emend_generate(session, input.bytes, input.size, &result, NULL));
    emend_result_free(result);
    size_t offset = 0;
    LogicalForm form = penman_read(arena, input, &offset);
    Buffer text = {.arena = arena};
    penman_write(&text, &form, true);
    require(
        penman_read(arena, (Bytes){buffer_text(&text), text.bytes.count}, &offset).nodes.count ==
        form.nodes.count);
}
