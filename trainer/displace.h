/* Errors of order for the trainer. They have no label: the grammar repairs them, and the network
 * only learns to see through them. */
#ifndef TRAINER_DISPLACE_H
#define TRAINER_DISPLACE_H

#include "trainer/learner.h"

/* Moves a word past some of its dependents, or of its head's if it is an auxiliary or a particle.
 * The first word of the sentence stays first. Returns false if the draw gave no such move. */
bool tree_displace(Arena *arena, Tree *tree, size_t word, Random *random);

#endif
