#include "app/terminal.h"

#include <stdbool.h>
#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT = 0xFFFD };

static bool overrides_direction(utf8proc_int32_t rune) {
    return (rune >= 0x202A && rune <= 0x202E) || (rune >= 0x2066 && rune <= 0x2069);
}

/* Takes a character off the text, and returns the one to show for it. */
static utf8proc_int32_t take(const char **text, size_t *size) {
    utf8proc_int32_t rune;
    utf8proc_ssize_t width =
        utf8proc_iterate((const utf8proc_uint8_t *)*text, (utf8proc_ssize_t)*size, &rune);
    size_t taken = width > 0 ? (size_t)width : 1;
    *text += taken;
    *size -= taken;
    if (rune == '\t' || rune == '\r' || rune == '\n')
        return ' ';
    bool harmless =
        width > 0 && utf8proc_category(rune) != UTF8PROC_CATEGORY_CC && !overrides_direction(rune);
    return harmless ? rune : REPLACEMENT;
}

void print_safely(FILE *stream, const char *text, size_t size) {
    while (size) {
        utf8proc_uint8_t bytes[4];
        (void)fwrite(bytes, 1, (size_t)utf8proc_encode_char(take(&text, &size), bytes), stream);
    }
}

size_t printed_width(const char *text, size_t size) {
    size_t width = 0;
    while (size)
        width += (size_t)utf8proc_charwidth(take(&text, &size));
    return width;
}

size_t character_count(const char *text, size_t size) {
    size_t count = 0;
    for (; size; count++)
        take(&text, &size);
    return count;
}

void complain(const char *const *pieces) {
    (void)fputs("emend: ", stderr);
    for (; *pieces; pieces++)
        print_safely(stderr, *pieces, strlen(*pieces));
    (void)fputc('\n', stderr);
}
