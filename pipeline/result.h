/* A result under construction. */
#ifndef PIPELINE_RESULT_H
#define PIPELINE_RESULT_H

#include "base/buffer.h"
#include "emend.h"

struct emend_item {
    emend_item_type type;
    size_t start, end;
    const char *kind, *message, *replacement;
    float confidence;
};

struct emend_result {
    Arena arena;
    Buffer text;
    Array(emend_item) items;
};

/* Adds a copy of the item and of its strings. */
void result_add(emend_result *result, emend_item item);

#endif
