/* The order on feature structures. Both functions clear the heap and work in it. */
#ifndef FORMALISM_SUBSUME_H
#define FORMALISM_SUBSUME_H

#include "formalism/heap.h"

/* Whether everything that `general` says, sharing included, is said by `specific`. */
bool term_subsumes(Heap *heap, Term general, Term specific);

/* A term that subsumes both: the types and domain values that they have in common, without
 * sharing. It belongs to the heap, until the next copy. */
Term term_generalise(Heap *heap, Term a, Term b);

#endif
