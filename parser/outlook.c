#include "parser/outlook.h"

#include <math.h>

static float least(float a, float b) {
    return a < b ? a : b;
}

Outlook *outlook_new(Arena *arena, const Scores *scores) {
    size_t count = scores->count;
    size_t size = count * (count + 1);
    Outlook *outlook = arena_new(arena, Outlook);
    outlook->scores = scores;
    outlook->before = arena_array(arena, float, size);
    outlook->after = arena_array(arena, float, size);
    outlook->between = arena_array(arena, float, size);
    for (size_t token = 0; token < count; token++) {
        const float *arcs = scores->arcs + token * count;
        float *before = outlook->before + token; /* by bound first, to be read along the tokens */
        float *after = outlook->after + token;
        float *between = outlook->between + token;
        before[0] = after[count * count] = arcs[token];
        for (size_t i = 0, j = count; i < count; i++, j--) {
            before[(i + 1) * count] = least(arcs[i], before[i * count]);
            after[(j - 1) * count] = least(arcs[j - 1], after[j * count]);
        }
        between[token * count] = between[(token + 1) * count] = INFINITY;
        for (size_t i = token; i--;)
            between[i * count] = least(arcs[i], between[(i + 1) * count]);
        for (size_t i = token + 1; i < count; i++)
            between[(i + 1) * count] = least(arcs[i], between[i * count]);
    }
    return outlook;
}

float outlook_move(Outlook *outlook, size_t first, size_t end, float most) {
    size_t count = outlook->scores->count;
    const float *before = outlook->before + first * count;
    const float *after = outlook->after + end * count;
    float *total = outlook->total;
    if (first == end) {
        memset(outlook->attachment, 0, count * sizeof(float));
        memset(total, 0, count * sizeof(float));
        return 0;
    }
    float own[MOST_SENTENCE_TOKENS]; /* the least that attaching each token inside costs */
    float inside = 0;
    float best = INFINITY;
    for (size_t token = first; token < end; token++) {
        own[token] = end - first == 1 ? 0
                                      : least(outlook->between[first * count + token],
                                              outlook->between[end * count + token]);
        total[token] = outlook->attachment[token] = least(before[token], after[token]);
        inside += own[token];
        best = least(best, total[token] - own[token]);
    }
    if (inside + best > most)
        return inside + best;
    for (size_t token = 0; token < count; token = token + 1 == first ? end : token + 1) {
        float elsewhere = token < first || token >= end ? least(before[token], after[token]) : 0;
        const float *arcs = outlook->scores->arcs + token * count;
        for (size_t head = first; elsewhere > 0 && head < end; head++)
            total[head] += least(elsewhere, arcs[head]);
    }
    best = INFINITY;
    for (size_t token = first; token < end; token++)
        best = least(best, total[token] - own[token]);
    return inside + best;
}
