/* The one decision: how likely a repair is to be right, as a logistic function of what is known of
 * it. Its numbers are fitted by trainer/calibrate.py. docs/repairs.md explains each feature. */
#ifndef REPAIR_CALIBRATION_H
#define REPAIR_CALIBRATION_H

#include "base/map.h"
#include "formalism/tables.h"

typedef enum {
    /* What the networks say, which is known before any candidate is worked out. */
    FEATURE_ODDS,
    FEATURE_ERROR,
    FEATURE_LOW_ERROR,
    FEATURE_RANKER_ODDS,
    FEATURE_OTHER_ERRORS,
    FEATURE_LEARNER,
    FEATURE_CODE,
    FEATURE_CAPITALISED,
    FEATURE_BREVITY,
    /* What the candidate itself shows. */
    FEATURE_COST,
    FEATURE_FIT,
    FEATURE_MEANT_SURPRISE,
    FEATURE_WRITTEN_SURPRISE,
    FEATURE_CHOICE,
    /* What the grammar says. */
    FEATURE_EVIDENCE,
    FEATURE_TRUSTED_EVIDENCE,
    FEATURE_BRIEF_EVIDENCE,
    FEATURE_LEARNER_EVIDENCE,
    FEATURE_AGREEMENT_EVIDENCE,
    FEATURE_OPTIONAL,
    FEATURE_IMPLAUSIBILITY,
    FEATURE_WHOLE,
    FEATURE_COUNT,
    EARLY_FEATURES = FEATURE_COST,
} Feature;

extern const char *const feature_names[FEATURE_COUNT];

/* Which networks have read the sentence. Each way has its own numbers. */
typedef enum { MODE_QUICK, MODE_JUDGED, MODE_COUNT } Mode;

extern const char *const mode_names[MODE_COUNT];

/* The screen knows only the early features, and says whether a repair is worth a parse. */
typedef enum { STAGE_DECISION, STAGE_SCREEN, STAGE_COUNT } FitStage;

typedef struct {
    const char *name;
    int label;       /* an index into RepairTables.labels */
    float cost;      /* in the lattice, where the ranker knows too little of the kind */
    bool needs_odds; /* it is tried only by a network that has its label */
    float bias[MODE_COUNT][STAGE_COUNT];
    float slope[MODE_COUNT][STAGE_COUNT]; /* added to the weight of FEATURE_ODDS */
} RepairKind;

typedef struct Evidence {
    const RepairKind *kind;
    Mode mode;
    float features[FEATURE_COUNT];
} Evidence;

typedef struct {
    float weights[MODE_COUNT][STAGE_COUNT][FEATURE_COUNT];
    float least_confidence[MODE_COUNT][STAGE_COUNT]; /* unless the user sets another */
} Calibration;

/* Also gives each RepairKind of `kinds` its own numbers. A grammar without these tables gets every
 * repair that makes the analysis cheaper. */
Calibration calibration_read(Arena *arena, const Grammar *grammar, const Map *kinds);

float calibrated_confidence(const Calibration *calibration, const Evidence *evidence);

/* The screen asks for less in proportion, if the decision's least confidence is set lower. */
bool passes_screen(const Calibration *calibration, const Evidence *evidence, float least);

#endif
