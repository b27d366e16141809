// Joins the files of one search into one, holding one input open at a time.
#ifndef FROBSCAN_DB_MERGE_H
#define FROBSCAN_DB_MERGE_H

#include "db/header.h"

// What `out` already holds counts as one more input. The result is built beside it and renamed into
// place, so after any failure it is as it was.
bool merge_files(const char *out, char *const *inputs, size_t count, Error *error);

#endif
