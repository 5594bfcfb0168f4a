/* Says which part of a logical form kept it from being generated. */
#include "generator/realiser.h"

static const char *describe_node(Arena *arena, const Node *node) {
    return node->variable ? arena_format(arena, "(%s / %s)", node->variable, node->concept)
                          : arena_format(arena, "\"%s\"", node->concept);
}

static const char *describe_relation(Arena *arena, const LogicalForm *form, size_t index) {
    const Relation *relation = &form->relations.items[index];
    return arena_format(arena, ":%s %s of %s", relation->role,
                        relation->value
                            ? relation->value
                            : describe_node(arena, &form->nodes.items[relation->target]),
                        describe_node(arena, &form->nodes.items[relation->source]));
}

/* The node furthest down that has no phrase, or else the top. */
static uint32_t failed_node(Realiser *realiser, uint32_t index, bool *seen) {
    const LogicalForm *form = realiser->plan.form;
    const Node *node = &form->nodes.items[index];
    seen[index] = true;
    for (size_t i = 0; i < node->relations.count; i++) {
        const Relation *relation = &form->relations.items[node->relations.items[i]];
        uint32_t below = relation->value || seen[relation->target]
                             ? 0
                             : failed_node(realiser, relation->target, seen);
        if (below)
            return below;
    }
    return search_prove(&realiser->search, &realiser->goals[index])->count ? 0 : index;
}

static const char *find_fault(Realiser *realiser) {
    Arena *arena = realiser->search.arena;
    const Plan *plan = &realiser->plan;
    const LogicalForm *form = plan->form;
    for (size_t i = 0; i < form->nodes.count; i++)
        if (!realiser_knows_concept(realiser, &form->nodes.items[i]))
            return arena_format(arena,
                                "no word has the lemma of %s; put a name or a new word in quotes",
                                describe_node(arena, &form->nodes.items[i]));
    uint32_t failed = failed_node(realiser, 0, arena_array(arena, bool, form->nodes.count));
    const char *name = describe_node(arena, &form->nodes.items[failed]);
    const Proof *largest = realiser->goals[failed].largest;
    if (realiser->search.steps > realiser->search.most_steps)
        return arena_format(arena, "the search reached its limit of %zu steps at %s",
                            realiser->search.most_steps, name);
    if (!largest)
        return arena_format(arena, "no word for %s fits its roles and attributes", name);
    for (size_t i = 0; i < form->relations.count; i++) {
        const Relation *relation = &form->relations.items[i];
        if (relation->source == failed &&
            (!positions_has(&largest->covered, plan_relation_position(plan, i)) ||
             (!relation->value && !positions_has(&largest->covered, relation->target))))
            return arena_format(arena, "cannot express %s", describe_relation(arena, form, i));
    }
    return arena_format(arena, "%s makes no complete utterance; a role may be missing", name);
}

void realiser_explain(Realiser *realiser) {
    fail(realiser->search.arena->failure, FAILURE_INPUT, "%s", find_fault(realiser));
}
