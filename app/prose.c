#include "app/prose.h"

#include <stdlib.h>
#include <string.h>

void prose_add(Prose *prose, size_t source, size_t size, const char *spared) {
    if (size)
        list_push(&prose->segments, (Segment){prose->text.size, source, size, spared});
    string_append(&prose->text, prose->source + source, size);
}

/* The first segment that ends after the offset, or else the last. */
static const Segment *segment_near(const Prose *prose, size_t offset) {
    size_t low = 0;
    for (size_t high = prose->segments.count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (prose->segments.items[middle].at + prose->segments.items[middle].size <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return &prose->segments.items[low];
}

size_t prose_source_offset(const Prose *prose, size_t offset) {
    if (!prose->segments.count)
        return 0;
    const Segment *segment = segment_near(prose, offset);
    size_t into = offset > segment->at ? offset - segment->at : 0;
    return segment->source + (into < segment->size ? into : segment->size);
}

static bool is_own(const Prose *prose, size_t offset) {
    const Segment *segment = segment_near(prose, offset);
    return segment->at <= offset && offset < segment->at + segment->size;
}

static size_t source_end(const Prose *prose, size_t end) {
    return prose_source_offset(prose, end - 1) + is_own(prose, end - 1);
}

static size_t ink(const char *text, size_t start, size_t end) {
    size_t count = 0;
    for (; start < end; start++)
        count += !strchr(" \t\r\n", text[start]);
    return count;
}

/* Whether the source has nothing there but the same words and white space. */
static bool is_plain(const Prose *prose, size_t start, size_t end) {
    return start < end && is_own(prose, start) && is_own(prose, end - 1) &&
           ink(prose->text.bytes, start, end) ==
               ink(prose->source, prose_source_offset(prose, start), source_end(prose, end));
}

/* Leaves out of an edit the characters at either end that it does not change, but for one. */
static void cut_down(const Prose *prose, Finding *edit) {
    const char *text = prose->text.bytes;
    char *meant = edit->replacement;
    size_t size = strlen(meant);
    size_t same = 0;
    while (edit->start + same + 1 < edit->end && same < size &&
           text[edit->start + same] == meant[same])
        same++;
    while (same && (text[edit->start + same] & 0xC0) == 0x80)
        same--;
    edit->start += same;
    memmove(meant, meant + same, (size -= same) + 1);
    for (same = 0; edit->start + same + 1 < edit->end && same < size &&
                   text[edit->end - same - 1] == meant[size - same - 1];)
        same++;
    while (same && (text[edit->end - same] & 0xC0) == 0x80)
        same--;
    edit->end -= same;
    meant[size - same] = '\0';
}

static bool map_finding(void *context, Finding *finding) {
    const Prose *prose = context;
    if (!prose->segments.count || finding->start == finding->end)
        return false;
    const char *spared = segment_near(prose, finding->start)->spared;
    if (equal(spared, "all") || lists(spared, finding->kind))
        return false;
    Finding whole = *finding;
    if (finding->replacement && !is_plain(prose, finding->start, finding->end))
        cut_down(prose, finding);
    if (finding->replacement && !is_plain(prose, finding->start, finding->end)) {
        free(finding->replacement);
        *finding = whole;
        finding->replacement = NULL;
        finding->type = EMEND_DOUBT;
    }
    if (finding->type != EMEND_SKIPPED && finding->type != EMEND_SENTENCE &&
        !(is_own(prose, finding->start) && is_own(prose, finding->end - 1)))
        return false;
    finding->start = prose_source_offset(prose, finding->start);
    finding->end = source_end(prose, finding->end);
    bool has_cause = finding->cause_start < finding->cause_end &&
                     is_plain(prose, finding->cause_start, finding->cause_end);
    finding->cause_start = has_cause ? prose_source_offset(prose, finding->cause_start) : 0;
    finding->cause_end = has_cause ? source_end(prose, finding->cause_end) : 0;
    return finding->start < finding->end;
}

void prose_map_findings(const Prose *prose, Findings *findings) {
    findings_filter(findings, map_finding, (void *)prose);
}

void prose_free(Prose *prose) {
    string_free(&prose->text);
    free(prose->segments.items);
}
