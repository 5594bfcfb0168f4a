/* The order on feature structures. The functions on two terms clear the heap and work in it. */
#ifndef FORMALISM_SUBSUME_H
#define FORMALISM_SUBSUME_H

#include "formalism/heap.h"

/* Whether everything that `general` says, sharing included, is said by `specific`. */
bool term_subsumes(Heap *heap, Term general, Term specific);

/* The same for what is at a place of the heap, which keeps its meaning. */
bool heap_subsumes(Heap *heap, Term general, uint32_t specific);

/* A term that subsumes both: the types and domain values that they have in common, without
 * sharing. It belongs to the heap, until the next copy. */
Term term_generalise(Heap *heap, Term a, Term b);

#endif
