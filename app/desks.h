/* The server's sessions. There are a few sets of them however many callers there are, which bounds
 * both memory and the number of checks that run at once. */
#ifndef APP_DESKS_H
#define APP_DESKS_H

#include "app/languages.h"

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t has_free;
    Sessions *all;
    Sessions **free; /* a stack, so that the warmest caches are used first */
    size_t count, free_count;
} Desks;

/* The first desk takes over `first`, which is left empty. */
void desks_start(Desks *desks, Sessions *first, size_t count);

/* NULL if none is free by the deadline, which is by seconds_now(). */
Sessions *desks_take(Desks *desks, double deadline);
void desks_return(Desks *desks, Sessions *sessions);

void desks_free(Desks *desks);

#endif
