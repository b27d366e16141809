// INI configs: the options of the searches as keys in any section, and claims under [claims].
#ifndef FROBSCAN_CLI_CONFIG_H
#define FROBSCAN_CLI_CONFIG_H

#include "engine/cli/options.h"

// An error names the file and the line.
bool read_config(const char *path, Options *options, Error *error);

#endif
