/* Feature structures as people read them, in the notation of TDL. */
#ifndef FORMALISM_SHOW_H
#define FORMALISM_SHOW_H

#include "base/buffer.h"
#include "formalism/grammar.h"

/* A cell that is no reference: its type, or its domain values by name. */
void show_value(Buffer *out, const Grammar *grammar, Cell cell);

/* A whole term on one line. Features that say no more than their type does are left out. */
void show_term(Buffer *out, const Grammar *grammar, Term term);

#endif
