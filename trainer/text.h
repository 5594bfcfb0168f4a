/* Self-training: plain text, labelled by the network that the treebank alone has trained. It shows
 * the network many more words, and many more sentences to put errors into. */
#ifndef TRAINER_TEXT_H
#define TRAINER_TEXT_H

#include "trainer/learner.h"

/* The distinct sentences of a text with a paragraph on each line that look like well-formed prose.
 * Their words have no tags, relations or heads yet. */
Treebank text_read(Arena *arena, const Morph *morph, char *text);

/* Gives each word the tag, relation and head that the network likes best. */
void text_label(Arena *scratch, Learner *learner, const Morph *morph, Treebank *text);

/* The sentences of a text to which the grammar, ranked by the network, gives a plausible whole
 * analysis, with the tags and arcs of that. With few trees to learn from, the grammar knows much
 * that the network does not. */
Treebank text_parse(Arena *arena, const Model *model, const Morph *morph, const Treebank *text);

#endif
