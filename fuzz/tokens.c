/* Sentences and tokens lie inside the text, in order. Short texts are corrected too. */
#include "fuzz/support.h"

enum { LONGEST_CORRECTED = 48 };

void fuzz(Arena *arena, emend_session *session, Bytes input) {
    Sentence sentence;
    size_t end = 0;
    for (size_t offset = 0; sentence_next(arena, session->language->orthography, input, &offset,
                                          SPLIT_SENTENCES, &sentence);) {
        for (size_t i = 0; i < sentence.tokens.count; i++) {
            const Token *token = &sentence.tokens.items[i];
            require(end <= token->start && token->start < token->end && token->end <= input.size);
            end = token->end;
        }
    }
    emend_result *result = NULL;
    require(input.size > LONGEST_CORRECTED ||
            !emend_correct(session, input.bytes, input.size, &result, NULL));
    emend_result_free(result);
}
