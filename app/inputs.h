/* Feeding the command's input to the library, and printing what comes back. */
#ifndef APP_INPUTS_H
#define APP_INPUTS_H

#include "app/arguments.h"
#include "emend.h"

/* Runs a command that reads text over all of its input. Returns the exit status. */
int process_inputs(emend_session *session, const Arguments *arguments);

/* Prints and frees an error. Returns the exit status for it. */
int give_up(emend_error *error);

#endif
