// Checks that a file agrees with itself. Each fails the store, naming the place.
#ifndef FROBSCAN_DB_AUDIT_H
#define FROBSCAN_DB_AUDIT_H

#include "db/store.h"

// SQLite's integrity check, and a look for rows that lie outside the search.
void audit_structure(Store *store);

// Holds a band's sums against its ledger rows, and its whole levels against the Möbius formula.
void audit_band(Store *store, const Totals *totals, const Entries *entries);

// If the level is whole.
void audit_level(Store *store, int64_t a3, const LevelSums *level);

#endif
