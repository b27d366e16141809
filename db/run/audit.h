// Checks that a run's file agrees with itself. Each fails the store, naming the place.
#ifndef FROBSCAN_DB_RUN_AUDIT_H
#define FROBSCAN_DB_RUN_AUDIT_H

#include "db/handle.h"
#include "db/run/tally.h"

// Holds all that a verdict rests on against the ledger and the record hashes. It reads each sum
// once and unpacks no block. Unless `visit` is NULL, it is shown the sums of each band on the way.
//
// A file of format 1 has no record hashes, so its levels are counted by the Möbius formula instead,
// and its maxima, first triples and rankings are solved again.
typedef void BandVisitor(Store *store, const Totals *totals, void *context);
void audit_digests(Store *store, BandVisitor *visit, void *context);

// The rest is for `verify`, which also unpacks the blocks, and for writers.

// SQLite's integrity check, and a look for rows that lie outside the search.
void audit_structure(Store *store);

// Holds a band's sums against its ledger rows, and its whole levels against the Möbius formula.
void audit_band(Store *store, const Totals *totals, const Entries *entries);

// The Möbius formula alone, if the level is whole.
void audit_level(Store *store, int64_t a3, const LevelSums *level);

#endif
