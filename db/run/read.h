// Reading a file back into the types that it was written from. Check store_ok afterwards.
#ifndef FROBSCAN_DB_RUN_READ_H
#define FROBSCAN_DB_RUN_READ_H

#include "db/handle.h"
#include "db/run/tally.h"

// The work that the file is meant to hold, the work that it holds, and the difference.
Region read_assigned(Store *store);
Region read_done(Store *store);
Region read_missing(Store *store);

// Like read_done, but each layer has the number that its claim has in `header`.
Region read_done_as(Store *store, const Header *header);

// Replaces the items of `entries` by the ledger rows of a band.
void read_entries(Store *store, int64_t band, Entries *entries);

// The first band from that level on in which anything is summed, or NO_BAND. Fails the store on a
// row outside the search.
#define NO_BAND (-1)
int64_t next_band(Store *store, int64_t from);

// Free the first with totals_free, and the second with free().
Totals *read_totals(Store *store, int64_t band);
Records *read_records(Store *store);

// How many cases a list holds according to the table `lists`.
int64_t read_stored(Store *store, int claim, ListKind kind);

// Visits in order the blocks of a list, or of RESULTS, on the given levels. A block lasts for one
// visit, which must not visit blocks itself.
typedef void BlockVisitor(const Block *block, void *context);
void read_blocks(Store *store, int claim, ListKind kind, int64_t a3_min, int64_t a3_max,
                 BlockVisitor *visit, void *context);

// Appends the smallest `most` cases of a list, in order.
void read_cases(Store *store, int claim, ListKind kind, size_t most, CaseList *cases);

// Fails the store as damaged, naming the block.
void fail_on_block(Store *store, const Block *block);

// As unpack_block, but damage fails the store.
void unpack_or_fail(Store *store, const Block *block, CaseList *cases);

int64_t read_triple_count(Store *store);

// Whether the latest run or hunt of the file had that command line.
bool was_last_command(Store *store, const char *command);

// Whether the scalar kernel made that run.
bool read_run_was_scalar(Store *store, int64_t run);

#endif
