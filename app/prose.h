/* The prose of a document with markup, and the way back from it to the document. */
#ifndef APP_PROSE_H
#define APP_PROSE_H

#include "app/findings.h"

/* Bytes of the prose that are the document's own. Whatever lies between segments stands for markup.
 */
typedef struct {
    size_t at, source, size;
    const char *spared; /* the kinds of finding that are not wanted there, "all", or NULL */
} Segment;

/* Initialise as (Prose){.source = ...}. */
typedef struct {
    const char *source;
    String text;
    List(Segment) segments;
} Prose;

/* Adds some bytes of the source, which must come after those added before. */
void prose_add(Prose *prose, size_t source, size_t size, const char *spared);

/* Moves findings from the prose to the source. An edit that would touch markup is cut down to the
 * letters that change; if it still would, it is left as a doubt without a replacement. */
void prose_map_findings(const Prose *prose, Findings *findings);

/* Where the source has what is at an offset of the prose, or at least the first thing after it. */
size_t prose_source_offset(const Prose *prose, size_t offset);

void prose_free(Prose *prose);

#endif
