/* Why a word had to change, read off the derivation and worded by the grammar's table "reasons". */
#ifndef PIPELINE_REASON_H
#define PIPELINE_REASON_H

#include "pipeline/analyse.h"

typedef struct {
    const char *kind;
    const char *written, *meant;
    const char *next;       /* the word after it */
    const WordForm *form;   /* NULL for a change of order or spacing */
    const Instance *breach; /* the constraint or rule that calls for that */
} Change;

/* Gives an edit the reason for changing a word of the derivation `top`, and the place of its cause.
 * The message lives in the scratch arena. */
void explain_change(emend_session *session, const Lattice *lattice, const Derivation *top,
                    const Change *change, emend_item *edit);

#endif
