#include "formalism/grammar.h"

#include "base/text.h"

FeatureId grammar_find_feature(const Grammar *grammar, const char *name) {
    for (size_t i = 0; i < grammar->features.count; i++)
        if (text_equal(feature_name(grammar, (FeatureId)i), name))
            return (FeatureId)i;
    return NO_FEATURE;
}

TypeId grammar_find_type(const Grammar *grammar, const char *name) {
    for (size_t i = 0; i < grammar->types.count; i++)
        if (text_equal(type_name(grammar, (TypeId)i), name))
            return (TypeId)i;
    return NO_TYPE;
}

const Instance *grammar_find_instance(const Grammar *grammar, Status status, const char *name) {
    for (size_t i = 0; i < grammar->instances.count; i++) {
        const Instance *instance = &grammar->instances.items[i];
        if (instance->status == status && text_equal(grammar_text(grammar, instance->name), name))
            return instance;
    }
    return NULL;
}

Cell grammar_find_value(const Grammar *grammar, const char *name) {
    for (size_t i = 0; i < grammar->values.count; i++)
        if (text_equal(grammar_text(grammar, grammar->values.items[i].name), name))
            return grammar->values.items[i].cell;
    return 0;
}

Instances grammar_instances(Arena *arena, const Grammar *grammar, Status status) {
    Instances found = {0};
    for (size_t i = 0; i < grammar->instances.count; i++)
        if (grammar->instances.items[i].status == status)
            array_push(arena, &found, &grammar->instances.items[i]);
    return found;
}

Rows grammar_table(Arena *arena, const Grammar *grammar, const char *table, size_t fields) {
    Rows found = {0};
    bool is_wanted = false;
    for (size_t i = 0; i < grammar->rows.count; i++) {
        const Row *row = &grammar->rows.items[i];
        if (!i || row->table != row[-1].table)
            is_wanted = text_equal(grammar_text(grammar, row->table), table);
        if (!is_wanted)
            continue;
        if (row->fields.size < fields)
            fail(arena->failure, FAILURE_GRAMMAR,
                 "%s: a row of [%s] needs %zu fields, separated by two spaces or a tab",
                 grammar_text(grammar, row->place), table, fields);
        array_push(arena, &found, row);
    }
    return found;
}

const char *row_field(const Grammar *grammar, const Row *row, size_t index) {
    if (index >= row->fields.size)
        return "";
    return grammar_text(grammar, grammar->fields.items[row->fields.start + index]);
}

float row_number(Arena *arena, const Grammar *grammar, const Row *row, size_t index) {
    float number = 0;
    const char *field = row_field(grammar, row, index);
    if (*field && !read_number(field, &number))
        row_fail(arena, grammar, row, "expected a number, not", field);
    return number;
}

void row_fail(Arena *arena, const Grammar *grammar, const Row *row, const char *problem,
              const char *word) {
    fail(arena->failure, FAILURE_GRAMMAR, "%s: %s \"%s\"", grammar_text(grammar, row->place),
         problem, word);
}

const char *grammar_setting(const Grammar *grammar, const char *name, const char *otherwise) {
    const Row *row = map_get(&grammar->settings, name);
    return row ? row_field(grammar, row, 1) : otherwise;
}

bool read_number(const char *text, float *number) {
    bool negative = *text == '-';
    text += negative;
    if (*text < '0' || *text > '9')
        return false;
    float value = 0;
    float divisor = 1;
    for (bool fraction = false; *text; text++) {
        if (*text == '.' && !fraction) {
            fraction = true;
            continue;
        }
        if (*text < '0' || *text > '9')
            return false;
        value = value * 10 + (float)(*text - '0');
        divisor *= fraction ? 10 : 1;
    }
    *number = (negative ? -value : value) / divisor;
    return true;
}
