// While a reader holds a file, nothing can be committed to it. A run then saves to FILE-spill, a
// database of the same search, and moves that into the file at its next chance or in a later run.
#ifndef FROBSCAN_DB_SPILL_H
#define FROBSCAN_DB_SPILL_H

#include "db/store.h"

// Opens the spill of a store, and starts to write to it.
Store *spill_begin(const Store *store, Error *error);

// Like store_end, but first takes in the spill if there is one, and afterwards deletes it.
bool store_end_with_spill(Store *store, Error *error);

#endif
