// One database file: opening it safely, and transactions.
//
// Failures stick. After one, every call on the store does nothing and reads come back empty, until
// store_end or store_ok reports it. So a sequence of calls needs one check, and misses none.
#ifndef FROBSCAN_DB_STORE_H
#define FROBSCAN_DB_STORE_H

#include "db/header.h"
#include "db/tally.h"

typedef struct Store Store;

// A reader sees one moment of the file for as long as it is open. A writer creates the file if
// need be, and keeps other writers out. A foreign, newer or cut file is refused untouched.
// To peek is to read a file that may be empty, as a run that was killed at its start leaves it.
typedef enum { STORE_READ, STORE_PEEK, STORE_WRITE } StoreMode;

Store *store_open(const char *path, StoreMode mode, Error *error);
void store_close(Store *store);

const char *store_path(const Store *store);
const Header *store_header(const Store *store);
bool store_ok(const Store *store, Error *error);

// Fails the store with "PATH is damaged: ...".
void store_damaged(Store *store, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Starts to write. False, with no harm done, while a reader holds the file: try again later.
bool store_begin(Store *store);

// Commits, or after a failure undoes everything since store_begin and reports it.
bool store_end(Store *store, Error *error);

// Makes a new file, or raises the bound and appends claims. `assigned` is added to a shard's work.
void store_set_header(Store *store, const Header *header, const Region *assigned);

#endif
