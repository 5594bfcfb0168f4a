#include "app/markdown.h"

#include <md4c.h>
#include <string.h>
#include <strings.h>

/* It reads as a name of either number, whose first sound is unknown. */
static const char opaque_word[] = "x_1";

/* Items, cells and headings often go without a capital, and leave out articles. */
static const char terse_kinds[] = "sentence-capital missing-article";

typedef struct {
    Prose *prose;
    Directives *directives;
    int hidden; /* how deep inside what is no prose */
    int terse;
    bool in_html_code;
    size_t link_segment; /* the first of the latest link */
} Walk;

bool is_markdown_name(const char *path) {
    return ends_with(path, ".md") || ends_with(path, ".markdown") || ends_with(path, ".mdown") ||
           ends_with(path, ".mkd");
}

static void add_stand_in(const Walk *walk, const char *text) {
    if (!walk->hidden && !walk->in_html_code)
        string_add(&walk->prose->text, text);
}

static int cross_block(Walk *walk, MD_BLOCKTYPE type, int step) {
    walk->hidden += step * (type == MD_BLOCK_CODE || type == MD_BLOCK_HTML);
    walk->terse += step * (type == MD_BLOCK_LI || type == MD_BLOCK_H || type == MD_BLOCK_TABLE);
    walk->in_html_code = false;
    string_add(&walk->prose->text, "\n\n");
    return 0;
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *walk) {
    (void)detail;
    return cross_block(walk, type, 1);
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *walk) {
    (void)detail;
    return cross_block(walk, type, -1);
}

static bool is_opaque(MD_SPANTYPE type) {
    return type == MD_SPAN_CODE || type == MD_SPAN_IMG || type == MD_SPAN_LATEXMATH ||
           type == MD_SPAN_LATEXMATH_DISPLAY;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *context) {
    (void)detail;
    Walk *walk = context;
    if (is_opaque(type))
        add_stand_in(walk, opaque_word);
    walk->hidden += is_opaque(type);
    if (type == MD_SPAN_A)
        walk->link_segment = walk->prose->segments.count;
    return 0;
}

/* The text of "[label]" and "[label][]" is the key to the link's target, and that of an address is
 * the target, so neither may change. */
static void leave_link(const Walk *walk) {
    Prose *prose = walk->prose;
    if (walk->link_segment == prose->segments.count)
        return;
    const Segment *last = &prose->segments.items[prose->segments.count - 1];
    const char *after = prose->source + last->source + last->size;
    after += strcspn(after, "]\n");
    bool names_target = *after == ']' && (after[1] == '(' || (after[1] == '[' && after[2] != ']'));
    for (size_t i = walk->link_segment; i < prose->segments.count; i++)
        prose->segments.items[i].spared = names_target ? terse_kinds : "all";
}

static int leave_span(MD_SPANTYPE type, void *detail, void *context) {
    (void)detail;
    Walk *walk = context;
    walk->hidden -= is_opaque(type);
    if (type == MD_SPAN_A)
        leave_link(walk);
    return 0;
}

static bool is_tag(const char *html, size_t size, const char *names) {
    char name[sizeof "/code"] = "";
    size_t length = size > 1 ? strcspn(html + 1, " >\n") : 0;
    if (length >= sizeof name || length >= size)
        return false;
    memcpy(name, html + 1, length);
    return html[0] == '<' && lists(names, name);
}

static void read_html(Walk *walk, size_t start, size_t size) {
    const char *html = walk->prose->source + start;
    directives_read(walk->directives, start, start + size);
    if (is_tag(html, size, "br br/"))
        add_stand_in(walk, "\n\n");
    if (is_tag(html, size, "code kbd samp tt var pre")) {
        add_stand_in(walk, opaque_word);
        walk->in_html_code = true;
    }
    walk->in_html_code &= !is_tag(html, size, "/code /kbd /samp /tt /var /pre");
}

static const char *entity_text(const char *entity) {
    static const char *const known[][2] = {
        {"&amp;", "&"},   {"&nbsp;", " "}, {"&quot;", "\""}, {"&ldquo;", "\""}, {"&rdquo;", "\""},
        {"&apos;", "'"},  {"&#39;", "'"},  {"&rsquo;", "'"}, {"&lsquo;", "'"},  {"&mdash;", " -- "},
        {"&ndash;", "-"}, {"&lt;", "<"},   {"&gt;", ">"}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (starts_with(entity, known[i][0]))
            return known[i][1];
    return opaque_word; /* a word with it inside is left alone */
}

static int read_text(MD_TEXTTYPE type, const char *text, MD_SIZE size, void *context) {
    Walk *walk = context;
    Prose *prose = walk->prose;
    size_t start = (size_t)text - (size_t)prose->source;
    bool is_source = start < walk->directives->size; /* md4c makes some texts up */
    if (type == MD_TEXT_HTML && is_source)
        read_html(walk, start, size);
    else if (type == MD_TEXT_ENTITY)
        add_stand_in(walk, entity_text(text));
    else if (type != MD_TEXT_NORMAL || !is_source)
        add_stand_in(walk, type == MD_TEXT_BR ? "\n" : " ");
    else if (!walk->hidden && !walk->in_html_code)
        prose_add(prose, start, size, walk->terse ? terse_kinds : NULL);
    return 0;
}

/* The size of any YAML or TOML between two lines of "---" or "+++" at the top. */
static size_t front_matter(const char *source) {
    if ((!starts_with(source, "---") && !starts_with(source, "+++")) ||
        !strchr("\r\n", source[3 + strspn(source + 3, " ")]))
        return 0;
    for (const char *line = source; (line = strchr(line, '\n'));) {
        line++;
        if (strncmp(line, source, 3) == 0 || starts_with(line, "..."))
            return (size_t)(line - source) + strcspn(line, "\n");
    }
    return 0;
}

void markdown_read(Prose *prose, Directives *directives) {
    static const MD_PARSER parser = {0,           MD_DIALECT_GITHUB | MD_FLAG_LATEXMATHSPANS,
                                     enter_block, leave_block,
                                     enter_span,  leave_span,
                                     read_text};
    Walk walk = {prose, directives};
    size_t start = front_matter(prose->source);
    checked(md_parse(prose->source + start, (MD_SIZE)(directives->size - start), &parser, &walk)
                ? NULL
                : prose);
}

void markdown_reword(Findings *findings) {
    for (size_t i = 0; i < findings->count; i++)
        for (char *word = findings->items[i].message; (word = strstr(word, opaque_word));)
            memset(word, '.', strlen(opaque_word));
}
