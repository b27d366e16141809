// The file that --certificate names.
#ifndef FROBSCAN_CLI_CERTIFICATE_FILE_H
#define FROBSCAN_CLI_CERTIFICATE_FILE_H

#include "engine/base/json.h"
#include "engine/cli/options.h"

// Both do nothing without that option. The first comes before the work.
bool check_certificate_file(const Options *options, Error *error);

// Writes an array of entries, unless it is empty. With `unfinished`, work that was stopped leaves
// an earlier certificate alone, since that may hold more.
bool write_certificate_file(const Options *options, const Json *entries, bool unfinished,
                            Error *error);

#endif
