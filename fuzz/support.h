/* What the libFuzzer targets share. Each defines fuzz(), which may fail through the arena; only a
 * crash, a hang or a leak is a finding. */
#ifndef FUZZ_SUPPORT_H
#define FUZZ_SUPPORT_H

#include "pipeline/session.h"

/* The input is followed by a NUL. The session is for English, and lasts for the whole run. */
void fuzz(Arena *arena, emend_session *session, Bytes input);

/* Aborts if a property does not hold. */
void require(bool holds);

#endif
