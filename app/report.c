#include "app/report.h"

#include "app/terminal.h"

#include <string.h>

enum { CONTEXT_BYTES = 100 }; /* of a long line, shown on each side of the marked words */

static void move_to(Passage *passage, size_t offset) {
    for (const char *end;
         offset > passage->offset &&
         (end = memchr(passage->text + passage->offset, '\n', offset - passage->offset));) {
        passage->line++;
        passage->column = 0;
        passage->offset = passage->line_start = (size_t)(end + 1 - passage->text);
    }
    if (offset > passage->offset) {
        passage->column +=
            character_count(passage->text + passage->offset, offset - passage->offset);
        passage->offset = offset;
    }
}

static void print_text(FILE *stream, const char *text) {
    print_safely(stream, text, strlen(text));
}

static void print_heading(FILE *stream, Passage *passage, const emend_item *item) {
    move_to(passage, emend_item_start(item));
    print_text(stream, passage->name);
    (void)fprintf(stream, ":%zu:%zu: ", passage->line + 1, passage->column + 1);
    const char *replacement = emend_item_replacement(item);
    emend_item_type type = emend_item_get_type(item);
    (void)fputs(type == EMEND_SKIPPED       ? "skipped: "
                : type == EMEND_ALTERNATIVE ? "or: "
                : type == EMEND_DOUBT       ? "perhaps: "
                                            : "",
                stream);
    if (replacement) {
        (void)fputc('"', stream);
        print_safely(stream, passage->text + emend_item_start(item),
                     emend_item_end(item) - emend_item_start(item));
        (void)fputs("\" should be \"", stream);
        print_text(stream, replacement);
        (void)fputs("\": ", stream);
    }
    print_text(stream, emend_item_message(item));
}

void report_item(FILE *stream, Passage *passage, const emend_item *item) {
    print_heading(stream, passage, item);
    (void)fprintf(stream, " [%s]", emend_item_kind(item));
    if (emend_item_replacement(item))
        (void)fprintf(stream, " %d%%", (int)(emend_item_confidence(item) * 99 + 0.5));
    (void)fputc('\n', stream);
}

static size_t character_start(const Passage *passage, size_t offset) {
    for (int i = 0; i < 3 && offset < passage->size && (passage->text[offset] & 0xC0) == 0x80; i++)
        offset++;
    return offset;
}

void report_edit(FILE *stream, Passage *passage, const emend_item *item) {
    report_item(stream, passage, item);
    const char *text = passage->text;
    size_t start = emend_item_start(item);
    size_t end = emend_item_end(item);
    bool cut_before = start - passage->line_start > CONTEXT_BYTES;
    size_t from =
        cut_before ? character_start(passage, start - CONTEXT_BYTES) : passage->line_start;
    size_t to = end;
    while (to < passage->size && text[to] != '\n' && text[to] != '\r' && to < end + CONTEXT_BYTES)
        to++;
    bool cut_after = to == end + CONTEXT_BYTES;
    to = character_start(passage, to);
    (void)fputs(cut_before ? "  ..." : "  ", stream);
    print_safely(stream, text + from, to - from);
    (void)fprintf(stream, "%s\n  %*s", cut_after ? "..." : "",
                  (int)printed_width(text + from, start - from) + (cut_before ? 3 : 0), "");
    for (size_t width = printed_width(text + start, end - start); width; width--)
        (void)fputc('^', stream);
    if (emend_item_replacement(item)) {
        (void)fputc(' ', stream);
        print_text(stream, emend_item_replacement(item));
    }
    (void)fputc('\n', stream);
}
