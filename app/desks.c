#include "app/desks.h"

#include <stdlib.h>
#include <time.h>

void desks_start(Desks *desks, Sessions *first, size_t count) {
    *desks = (Desks){PTHREAD_MUTEX_INITIALIZER,
                     PTHREAD_COND_INITIALIZER,
                     allocate(count, sizeof(Sessions)),
                     allocate(count, sizeof(Sessions *)),
                     count,
                     count};
    for (size_t i = 0; i < count; i++) {
        desks->all[i] = *first;
        *first = (Sessions){first->languages};
        desks->free[count - 1 - i] = &desks->all[i];
    }
}

Sessions *desks_take(Desks *desks, double deadline) {
    struct timespec until = {(time_t)deadline, (long)((deadline - (double)(time_t)deadline) * 1e9)};
    pthread_mutex_lock(&desks->lock);
    while (!desks->free_count &&
           pthread_cond_clockwait(&desks->has_free, &desks->lock, CLOCK_MONOTONIC, &until) == 0)
        continue;
    Sessions *sessions = desks->free_count ? desks->free[--desks->free_count] : NULL;
    pthread_mutex_unlock(&desks->lock);
    return sessions;
}

void desks_return(Desks *desks, Sessions *sessions) {
    pthread_mutex_lock(&desks->lock);
    desks->free[desks->free_count++] = sessions;
    pthread_cond_signal(&desks->has_free);
    pthread_mutex_unlock(&desks->lock);
}

void desks_free(Desks *desks) {
    for (size_t i = 0; i < desks->count; i++)
        sessions_free(&desks->all[i]);
    free(desks->all);
    free(desks->free);
}
