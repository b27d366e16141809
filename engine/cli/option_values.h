// Reads the value of one option into its member of Options, for every kind but the claims.
#ifndef FROBSCAN_CLI_OPTION_VALUES_H
#define FROBSCAN_CLI_OPTION_VALUES_H

#include "engine/cli/option_table.h"

// Levels and windows are held to the limit of the kind of search that is asked for. An error does
// not yet name the option.
bool set_option_value(Options *options, const Option *option, const char *value, Error *error);

#endif
