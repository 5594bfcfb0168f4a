/* Where built languages are. */
#ifndef PIPELINE_INSTALLED_H
#define PIPELINE_INSTALLED_H

#include "base/arena.h"

extern const char image_name[];

/* The folder that holds one for each language: EMEND_DATA, or else share/emend near the file that
 * this code was loaded from, or else where the build expected it. So an installation can be moved.
 */
const char *installed_folder(Arena *arena);

#endif
