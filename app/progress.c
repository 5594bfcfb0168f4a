#include "app/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double first_delay = 0.2, delay = 0.1;
static const char filled[] = "##############################";

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Progress progress_new(bool wanted) {
    return (Progress){wanted && isatty(STDERR_FILENO), false, seconds_now() + first_delay};
}

void progress_show(Progress *progress, double done) {
    if (!progress->wanted || seconds_now() < progress->next)
        return;
    int width = (int)sizeof filled - 1;
    done = done < 1 ? done : 1;
    (void)fprintf(stderr, "\r[%-*.*s] %3d%%", width, (int)(done * width), filled,
                  (int)(done * 100));
    progress->shown = true;
    progress->next = seconds_now() + delay;
}

void progress_clear(Progress *progress) {
    if (progress->shown)
        (void)fputs("\r\033[K", stderr);
    progress->shown = false;
}
