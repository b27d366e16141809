// Reads what --show asks for.
#ifndef FROBSCAN_CLI_SHOWN_OPTIONS_H
#define FROBSCAN_CLI_SHOWN_OPTIONS_H

#include "engine/cli/options.h"
#include "engine/report/printer.h"

// The list starts as all zeros. Call shown_list_free also after a failure.
bool read_shown(ShownList *list, Parameters parameters, const Options *options, Error *error);
void shown_list_free(ShownList *list);

#endif
