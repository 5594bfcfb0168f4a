/* The prose of a Markdown document. Code, HTML, links' targets, images and front matter are left
 * out. Inline code stands in its sentence as one opaque word. */
#ifndef APP_MARKDOWN_H
#define APP_MARKDOWN_H

#include "app/directives.h"
#include "app/prose.h"

enum { MOST_MARKDOWN_BYTES = 64 << 20 };

bool is_markdown_name(const char *path);

/* Both must have been initialised with the same source, which is followed by a NUL. */
void markdown_read(Prose *prose, Directives *directives);

/* Takes the word that stood for code out of the reasons. */
void markdown_reword(Findings *findings);

#endif
