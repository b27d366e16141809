// What must be done to a database file with system calls, beneath SQLite. Only db/ includes this.
#ifndef FROBSCAN_DB_FILE_H
#define FROBSCAN_DB_FILE_H

#include "db/handle.h"

#define APPLICATION_ID 0x46524f42 // "FROB"

// Sets store->file. Fails the store unless the file is empty or starts as a frobscan database does.
// A writer creates the file if need be, and takes the writer's lock.
void file_open(Store *store, bool writer);

// The version number of the SQLite library that last wrote the file, or 0.
int64_t file_sqlite_version(const Store *store);

// Whether the file is in WAL mode and some of its contents are still in the log beside it.
bool file_has_log(const Store *store);

// Deletes a database and the files that SQLite keeps beside it, unless a writer has it open.
void file_remove_if_idle(const char *path);

// Deletes only the files beside it: the journal, the log and the log's index.
void file_remove_companions(const char *path);

#endif
