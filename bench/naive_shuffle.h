/* The shuffle that the paper starts from. It makes every interleaving, checks precedence over the
 * whole result, and leaves the order of the input to be checked on the whole sentence. */
#ifndef BENCH_NAIVE_SHUFFLE_H
#define BENCH_NAIVE_SHUFFLE_H

#include "formalism/order.h"

/* For ORDER_INSERT and ORDER_CONCATENATE. */
JoinDomains naive_join;

#endif
