#include "formalism/rules.h"

uint32_t sign_category(Heap *heap, uint32_t sign) {
    return heap_feature(heap, sign, heap->grammar->known.syn);
}

uint32_t rule_daughter(Heap *heap, uint32_t rule, size_t daughter) {
    return heap_element(heap, heap_feature(heap, rule, heap->grammar->known.args), daughter);
}

uint32_t category_node(Heap *heap, uint32_t category) {
    uint32_t node = heap_feature(heap, category, heap->grammar->known.node_of);
    return node == NO_CELL ? node : cell_follow(heap->cells.items, node);
}

size_t link_dependent(const Grammar *grammar, TypeId link) {
    return type_name(grammar, link)[1] != '<';
}

const char *link_relations(Arena *arena, const Grammar *grammar, TypeId link) {
    const char *name = type_name(grammar, link);
    if (name[0] != '"' || (name[1] != '<' && name[1] != '>'))
        return "";
    return arena_copy(arena, name + 2, strlen(name) - 3);
}

static _Noreturn void reject(Heap *heap, const Instance *instance, const char *problem) {
    fail(heap->arena->failure, FAILURE_GRAMMAR, "%s: rule \"%s\" %s",
         grammar_text(heap->grammar, instance->place), grammar_text(heap->grammar, instance->name),
         problem);
}

static Rule load_rule(Heap *heap, const Instance *instance) {
    const Grammar *grammar = heap->grammar;
    Rule rule = {
        .name = grammar_text(grammar, instance->name),
        .term = grammar_term(grammar, instance->term),
        .generation_term = grammar_term(grammar, instance->generation_term),
        .cost = instance->cost,
        .directions = instance->directions,
        .semantic_head = NO_DAUGHTER,
    };
    heap_clear(heap);
    uint32_t at = heap_load(heap, rule.term);
    if (rule_daughter(heap, at, 0) == NO_CELL || rule_daughter(heap, at, 2) != NO_CELL)
        reject(heap, instance, "needs one or two ARGS");
    rule.arity = rule_daughter(heap, at, 1) == NO_CELL ? 1 : 2;
    for (uint32_t i = rule.arity; i--;) {
        uint32_t daughter = rule_daughter(heap, at, i);
        uint32_t node = category_node(heap, daughter);
        if (node == NO_CELL || daughter >= rule.term.size)
            reject(heap, instance, "needs categories in ARGS");
        rule.daughter_at[i] = daughter;
        if (node == category_node(heap, sign_category(heap, at)))
            rule.semantic_head = (int)i;
    }
    uint32_t says = heap_feature(heap, at, grammar->known.says);
    bool has_concept = heap_value(heap, heap_feature(heap, says, grammar->known.concept)) != 0;
    if (has_concept == (rule.semantic_head != NO_DAUGHTER))
        reject(heap, instance, "must either share its NODE with a daughter or say a CONCEPT");
    return rule;
}

Rules rules_load(Arena *arena, Heap *heap) {
    Instances instances = grammar_instances(arena, heap->grammar, STATUS_RULE);
    Rules rules = {0};
    for (size_t i = 0; i < instances.count; i++) {
        if (i == MOST_RULES)
            reject(heap, instances.items[i], "is past the limit of 256 rules");
        array_push(arena, &rules, load_rule(heap, instances.items[i]));
    }
    return rules;
}
