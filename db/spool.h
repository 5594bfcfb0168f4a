/* Entries on their way into a lexicon. They wait in a temporary file, so that memory stays flat and
 * nothing is stored until all have been read. The file goes with the arena, or with the process. */
#ifndef DB_SPOOL_H
#define DB_SPOOL_H

#include "db/user_database.h"

typedef struct Spool Spool;

Spool *spool_new(Arena *arena);
void spool_add(Spool *spool, const StoredEntry *entry);

/* Calls visit() for each entry, by key, and within a key in the order in which they came. */
void spool_each(Spool *spool, EntryVisitor *visit, void *context);

#endif
