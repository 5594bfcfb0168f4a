/* Reads the fitted numbers, and applies them. */
#include "repair/calibration.h"

#include "base/text.h"

#include <math.h>

const char *const feature_names[FEATURE_COUNT] = {
    [FEATURE_ODDS] = "odds",
    [FEATURE_ERROR] = "error",
    [FEATURE_LOW_ERROR] = "low-error",
    [FEATURE_RANKER_ODDS] = "ranker-odds",
    [FEATURE_OTHER_ERRORS] = "other-errors",
    [FEATURE_LEARNER] = "learner",
    [FEATURE_CODE] = "code",
    [FEATURE_CAPITALISED] = "capitalised",
    [FEATURE_BREVITY] = "brevity",
    [FEATURE_COST] = "cost",
    [FEATURE_FIT] = "fit",
    [FEATURE_MEANT_SURPRISE] = "meant-surprise",
    [FEATURE_WRITTEN_SURPRISE] = "written-surprise",
    [FEATURE_CHOICE] = "choice",
    [FEATURE_EVIDENCE] = "evidence",
    [FEATURE_TRUSTED_EVIDENCE] = "trusted-evidence",
    [FEATURE_BRIEF_EVIDENCE] = "brief-evidence",
    [FEATURE_LEARNER_EVIDENCE] = "learner-evidence",
    [FEATURE_AGREEMENT_EVIDENCE] = "agreement-evidence",
    [FEATURE_OPTIONAL] = "optional",
    [FEATURE_IMPLAUSIBILITY] = "implausibility",
    [FEATURE_WHOLE] = "whole",
};

const char *const mode_names[MODE_COUNT] = {[MODE_QUICK] = "quick", [MODE_JUDGED] = "judged"};

/* A row starts with its mode, and "-screen" after that for the screen. */
static Mode mode_of(const Grammar *grammar, const Row *row) {
    return text_starts(row_field(grammar, row, 0), mode_names[MODE_QUICK]) ? MODE_QUICK
                                                                           : MODE_JUDGED;
}

static FitStage stage_of(const Grammar *grammar, const Row *row) {
    return text_ends(row_field(grammar, row, 0), "-screen") ? STAGE_SCREEN : STAGE_DECISION;
}

static void read_weight(Arena *arena, const Grammar *grammar, const Row *row,
                        Calibration *calibration) {
    const char *name = row_field(grammar, row, 1);
    Mode mode = mode_of(grammar, row);
    FitStage stage = stage_of(grammar, row);
    size_t feature = 0;
    while (feature < FEATURE_COUNT && !text_equal(feature_names[feature], name))
        feature++;
    if (feature < (stage == STAGE_SCREEN ? EARLY_FEATURES : FEATURE_COUNT))
        calibration->weights[mode][stage][feature] = row_number(grammar, row, 2);
    else if (text_equal(name, "least-confidence"))
        calibration->least_confidence[mode][stage] = row_number(grammar, row, 2);
    else
        row_fail(arena, grammar, row, "unknown feature of the decision", name);
}

Calibration calibration_read(Arena *arena, const Grammar *grammar, const Map *kinds) {
    Calibration calibration = {
        .least_confidence = {
            [MODE_QUICK][STAGE_DECISION] = 0.5F, [MODE_JUDGED][STAGE_DECISION] = 0.5F}};
    Rows rows = grammar_table(arena, grammar, TABLE_CALIBRATION);
    for (size_t i = 0; i < rows.count; i++)
        read_weight(arena, grammar, rows.items[i], &calibration);
    rows = grammar_table(arena, grammar, TABLE_KIND_CALIBRATION);
    for (size_t i = 0; i < rows.count; i++) {
        const Row *row = rows.items[i];
        RepairKind *kind = map_get(kinds, row_field(grammar, row, 1));
        if (!kind)
            row_fail(arena, grammar, row, "expected one kind, not", row_field(grammar, row, 1));
        Mode mode = mode_of(grammar, row);
        kind->bias[mode][stage_of(grammar, row)] = row_number(grammar, row, 2);
        kind->slope[mode][stage_of(grammar, row)] = row_number(grammar, row, 3);
    }
    return calibration;
}

static float logistic(const Calibration *calibration, const Evidence *evidence, FitStage stage) {
    float odds = evidence->kind->bias[evidence->mode][stage] +
                 evidence->kind->slope[evidence->mode][stage] * evidence->features[FEATURE_ODDS];
    for (size_t i = 0; i < FEATURE_COUNT; i++)
        odds += calibration->weights[evidence->mode][stage][i] * evidence->features[i];
    return 1 / (1 + expf(-odds));
}

float calibrated_confidence(const Calibration *calibration, const Evidence *evidence) {
    return logistic(calibration, evidence, STAGE_DECISION);
}

bool passes_screen(const Calibration *calibration, const Evidence *evidence, float least) {
    const float *usual = calibration->least_confidence[evidence->mode];
    return logistic(calibration, evidence, STAGE_SCREEN) * usual[STAGE_DECISION] >=
           usual[STAGE_SCREEN] * fminf(least, usual[STAGE_DECISION]);
}
