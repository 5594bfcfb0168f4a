/* From the conventions of a treebank to those of the grammar's derivations. */
#ifndef TRAINER_CONVENTIONS_H
#define TRAINER_CONVENTIONS_H

#include "trainer/treebank.h"

/* Each conjunct comes to depend on the one before it, a name is headed by its last word, and tags
 * are renamed by the table "treebank-tags". With the setting "copula-heads", a copula heads its
 * clause, a word of the class "auxiliary" depends on its infinitive, and no arcs cross. */
void treebank_conform(Arena *arena, const Morph *morph, Treebank *treebank);

#endif
