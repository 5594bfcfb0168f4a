/* From the failures inside the library to the statuses and errors of its interface. */
#ifndef PIPELINE_ERROR_H
#define PIPELINE_ERROR_H

#include "base/failure.h"
#include "emend.h"

/* Runs work(context) under a guard. `error` may be NULL. */
emend_status run_guarded(Failure *failure, void (*work)(void *), void *context,
                         emend_error **error);

/* For an allocation that failed before there was anything to guard. */
emend_status report_no_memory(emend_error **error);

#endif
