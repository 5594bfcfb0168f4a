#include "pipeline/screen.h"

#include "morph/postprocess.h"

#include <math.h>

float screen_budget(const Grammar *grammar, size_t tokens) {
    return fmaxf(setting_number(grammar, "budget", INFINITY) -
                     setting_number(grammar, "budget-per-word", 0) * (float)tokens,
                 setting_number(grammar, "least-budget", 0));
}

void screen_repairs(const emend_session *session, ParseInput *input, float budget) {
    float decay = setting_number(session->language->grammar, "evidence-decay", 0);
    float limit = setting_number(session->language->grammar, "evidence-limit", INFINITY);
    Lattice *lattice = &input->lattice;
    size_t kept = 0;
    for (size_t i = 0; i < lattice->edges.count; i++) {
        const LatticeEdge *edge = &lattice->edges.items[i];
        const RepairKind *kind =
            edge->kind ? map_get(&session->morph.orthography->kinds, edge->kind) : NULL;
        if (!kind || edge->is_added ||
            edge->cost + kind->margin +
                    (kind->weight > 0 ? decay * word_tag_cost(input, edge) : 0) <=
                (kind->weight > 0 ? budget : limit))
            lattice->edges.items[kept++] = *edge;
    }
    lattice->edges.count = kept;
}

/* Whether the postprocess would change a word by itself: its capital, or its variant. */
static bool is_doubtful(emend_session *session, const Lattice *lattice, const LatticeEdge *edge) {
    const Token *token = lattice_token(lattice, edge->start);
    if (token->shape == SHAPE_LOWER && lattice_is_initial(lattice, edge->start))
        return true;
    WordForm form = {&(LexicalItem){edge->lexeme}, (uint32_t)edge->written_slot, edge->form};
    return edge->end < lattice->positions.count &&
           !text_equal(postprocess_variant(&session->scratch, &session->morph, &form,
                                           lattice_token(lattice, edge->end)->text),
                       edge->form);
}

static bool has_cue(const ParseInput *input, const Cue *cue) {
    for (size_t start = 0; start + cue->count <= input->scores.count; start++) {
        size_t i = 0;
        while (i < cue->count &&
               cheapest_of(input->scores.tags + (start + i) * MOST_TAGS, cue->items[i]) == 0)
            i++;
        if (i == cue->count)
            return true;
    }
    return false;
}

bool screen_needs_parse(emend_session *session, const ParseInput *input) {
    const Lattice *lattice = &input->lattice;
    const Ranker *ranker = input->ranker;
    if (!ranker->cues.count)
        return true;
    for (size_t i = 0; i < lattice->edges.count; i++)
        if (lattice->edges.items[i].kind || is_doubtful(session, lattice, &lattice->edges.items[i]))
            return true;
    for (size_t i = 0; i < ranker->cues.count; i++)
        if (has_cue(input, &ranker->cues.items[i]))
            return true;
    return false;
}
