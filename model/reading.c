/* Decides which sentences the judge reads, and turns its outputs into scores and an opinion. */
#include "model/reading.h"

#include <float.h>
#include <math.h>

/* Divided by a sentence's tokens, this is added to the errors that the ranker expects in it. */
static const float short_sentence_errors = 5;

static Strings names_of(Arena *arena, const Judge *judge, const char *key) {
    const char *names = judge_metadata(judge, key);
    return text_split(arena, names ? names : "", " ");
}

static bool has_all(const int *places, size_t count, int room) {
    for (size_t i = 0; i < count; i++)
        if (places[i] == NO_LABEL || places[i] >= room)
            return false;
    return true;
}

/* A subtype that the judge never saw, such as "csubj:pass", is scored as its relation. */
static const int *relation_places(Arena *arena, const Strings *wanted, const Strings *known) {
    Strings names = {0};
    for (size_t i = 0; i < wanted->count; i++) {
        const char *name = wanted->items[i];
        array_push(arena, &names,
                   strings_have(known, name) ? name : arena_copy(arena, name, strcspn(name, ":")));
    }
    return places_among(arena, &names, known);
}

const JudgeReader *judge_reader_new(Arena *arena, const Judge *judge, const Ranker *ranker,
                                    const Strings *labels) {
    const Model *model = ranker->model;
    Strings tags = names_of(arena, judge, "tags");
    Strings relations = names_of(arena, judge, "relations");
    Strings own_labels = names_of(arena, judge, "labels");
    JudgeReader reader = {.judge = judge, .ranker = ranker, .label_count = own_labels.count};
    if (model) {
        reader.tags = places_among(arena, &model->tags, &tags);
        reader.relations = relation_places(arena, &model->relations, &relations);
        reader.labels = places_among(arena, labels, &own_labels);
    }
    if (!model || !has_all(reader.tags, model->tags.count, MOST_TAGS) ||
        !has_all(reader.relations, model->relations.count, MOST_RELATIONS) ||
        reader.labels[LABEL_KEEP] == NO_LABEL ||
        judge_output_count(judge) < AT_LABELS + own_labels.count + ARC_OUTPUTS)
        fail(arena->failure, FAILURE_GRAMMAR,
             "the judge's adapter was not trained with this ranker's tags and relations");
    return arena_copy(arena, &reader, sizeof reader);
}

Reading read_quickly(Arena *arena, Arena *scratch, Ranker *ranker, const Morph *morph,
                     const Sentence *sentence) {
    Reading reading = {.sentence = *sentence};
    if (!sentence->too_long)
        reading.scores = ranker_score(arena, scratch, ranker, morph, &sentence->tokens);
    return reading;
}

/* How many errors the ranker expects in each token. A short sentence gives it little to go on, and
 * costs the judge little, so that is given more. So is one that reads like a learner's. */
static float expected_errors(const JudgeReader *reader, const Reading *reading) {
    float sum = short_sentence_errors / (float)reading->scores.count;
    for (size_t i = 0; i < reading->scores.count; i++)
        sum += opinion_of_error(&reading->scores.opinion, i);
    return sum / (float)reading->scores.count + reader->ranker->grammar->settings.judge_learner *
                                                    opinion_of_writer(&reading->scores.opinion);
}

bool reading_is_doubtful(const JudgeReader *reader, const Reading *reading) {
    return reading->scores.count &&
           expected_errors(reader, reading) >= reader->ranker->grammar->settings.judge_from;
}

static JudgeSentence judge_sentence(Arena *arena, const JudgeReader *reader, Reading *reading) {
    const Tokens *tokens = &reading->sentence.tokens;
    reading->judge = reader->judge;
    reading->tokens = arena_array(arena, JudgeToken, tokens->count);
    for (size_t i = 0; i < tokens->count; i++)
        reading->tokens[i] =
            (JudgeToken){.text = tokens->items[i].text,
                         .glued = i && tokens->items[i - 1].end == tokens->items[i].start};
    return (JudgeSentence){
        .tokens = reading->tokens, .count = tokens->count, .least_probe = -INFINITY};
}

static void take_syntax(Arena *arena, const JudgeReader *reader, const float *outputs,
                        Reading *reading) {
    const Model *model = reader->ranker->model;
    size_t width = judge_output_count(reader->judge);
    size_t count = reading->scores.count;
    Arcs arcs = score_arcs(arena, outputs + width - ARC_OUTPUTS, width, count + 1);
    for (size_t token = 0; token < count; token++) {
        const float *row = outputs + (token + 1) * width;
        float tags[MOST_TAGS];
        float relations[MOST_RELATIONS];
        for (size_t i = 0; i < model->tags.count; i++)
            tags[i] = row[AT_TAGS + reader->tags[i]];
        for (size_t i = 0; i < model->relations.count; i++)
            relations[i] = row[AT_RELATIONS + reader->relations[i]];
        ranker_blend(reader->ranker, &reading->scores, token, tags, relations,
                     arcs.scores + (token + 1) * arcs.stride);
    }
}

static void take_opinion(Arena *arena, const JudgeReader *reader, const float *outputs,
                         Reading *reading) {
    size_t rows = reading->scores.count + 1;
    reading->by_judge =
        (Opinion){.labels = reader->labels,
                  .width = reader->label_count,
                  .log_probabilities = arena_array(arena, float, rows * reader->label_count)};
    for (size_t row = 0; row < rows; row++)
        opinion_set_row(&reading->by_judge, row,
                        outputs + row * judge_output_count(reader->judge) + AT_LABELS);
}

void read_closely(Arena *arena, const JudgeReader *reader, Reading *readings, size_t count) {
    JudgeSentence *asked = arena_array(arena, JudgeSentence, count);
    Reading **owners = arena_array(arena, Reading *, count);
    size_t size = 0;
    for (Reading *reading = readings; reading < readings + count; reading++) {
        if (!reading_is_doubtful(reader, reading)) {
            reading->may_refer = reading->scores.count > 0;
            continue;
        }
        asked[size] = judge_sentence(arena, reader, reading);
        /* The more the ranker suspects, the less it takes for the judge to read on. */
        asked[size].least_probe = reader->ranker->grammar->settings.judge_probe -
                                  logf(expected_errors(reader, reading) + FLT_MIN);
        owners[size++] = reading;
    }
    if (size)
        judge_read(arena, reader->judge, asked, size);
    for (size_t i = 0; i < size; i++) {
        owners[i]->may_refer = !asked[i].outputs;
        if (asked[i].outputs) {
            take_syntax(arena, reader, asked[i].outputs, owners[i]);
            take_opinion(arena, reader, asked[i].outputs, owners[i]);
        }
    }
}

const Reading *read_with_judge(Arena *arena, const JudgeReader *reader, const Reading *reading,
                               bool for_repairs) {
    Reading *again = arena_copy(arena, reading, sizeof *reading);
    JudgeSentence asked = judge_sentence(arena, reader, again);
    judge_read(arena, reader->judge, &asked, 1);
    take_syntax(arena, reader, asked.outputs, again);
    if (for_repairs)
        take_opinion(arena, reader, asked.outputs, again);
    again->may_refer = false;
    return again;
}

const float *reading_compare(Arena *arena, const Reading *reading, size_t first, size_t end,
                             const char *const *words, size_t count) {
    JudgeQuestion question = {.tokens = reading->tokens,
                              .count = reading->sentence.tokens.count,
                              .first = first,
                              .end = end,
                              .candidates = words,
                              .candidate_count = count};
    judge_compare(arena, reading->judge, &question, 1);
    return question.log_probabilities;
}
