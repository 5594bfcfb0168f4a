/* The files of app/page/, which the build embeds. */
#ifndef APP_PAGE_H
#define APP_PAGE_H

#include <stddef.h>

typedef struct {
    const char *name;
    const unsigned char *bytes;
    size_t size;
} PageFile;

/* The last has no name. */
extern const PageFile page_files[];

#endif
