// Adds one file's work to another of the same search, which has at least its claims.
// The target must be in a transaction. Check both stores afterwards.
#ifndef FROBSCAN_DB_COPY_H
#define FROBSCAN_DB_COPY_H

#include "db/store.h"

typedef struct {
    Store *out, *in;
    Records *records;
    int claim_in_out[CLAIM_LIMIT]; // for each claim of `in`
} Copy;

// Records are facts about the search, so they are copied even if no band is.
Copy copy_begin(Store *out, Store *in);

// `layers` are numbered as in the target, which must not hold any of that work yet.
void copy_band(Copy *copy, int64_t band, Layers layers);

void copy_end(Copy *copy);

// The tables, views, indexes and triggers that a user has added to a file. Outside a transaction.
void copy_users_objects(Store *out, const char *from);

#endif
