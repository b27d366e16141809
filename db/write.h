// Adding finished work to a file. Call these between store_begin and store_end.
#ifndef FROBSCAN_DB_WRITE_H
#define FROBSCAN_DB_WRITE_H

#include "db/store.h"

// Adds in place. Fails the store if a level is now whole and its count is not the Möbius formula's.
void write_totals(Store *store, const Totals *totals);
void write_entry(Store *store, const Entry *entry);
void write_block(Store *store, const Block *block);

// Cuts each list to --keep, lowering the cutoffs in `records`, and stores the records. They must
// include the file's own, and this must follow any write_block.
void write_records(Store *store, Records *records);

// All of the above. Afterwards the tally's records are the file's.
void write_tally(Store *store, Tally *tally);

// A row of the `runs` view.
typedef struct {
    int64_t id, started; // a random number, and Unix time
    const char *version, *host, *kernel, *command, *outcome;
    int64_t threads, triples;
    double seconds, serial_seconds;
} RunLog;

void write_run(Store *store, const RunLog *run);
void copy_runs(Store *store, Store *from);

#endif
