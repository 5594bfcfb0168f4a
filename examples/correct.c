/* Corrects its argument: cc correct.c $(pkg-config --cflags --libs emend) */
#include <emend.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    const char *text = argc > 1 ? argv[1] : "She swim.";
    emend_language *language = NULL;
    emend_session *session = NULL;
    emend_result *result = NULL;
    emend_error *error = NULL;
    int failed = emend_language_open("en", &language, &error) ||
                 emend_session_new(language, &session, &error) ||
                 emend_correct(session, text, strlen(text), &result, &error);
    puts(failed ? emend_error_message(error) : emend_result_text(result, NULL));
    emend_error_free(error);
    emend_result_free(result);
    emend_session_free(session);
    emend_language_free(language);
    return failed;
}
