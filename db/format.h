// The schema of the current format, and the upgrade to it. Only db/ includes this.
#ifndef FROBSCAN_DB_FORMAT_H
#define FROBSCAN_DB_FORMAT_H

#include "db/handle.h"

// Gives an empty file its tables and views.
void format_create(Store *store, const FileKind *kind);

// Brings a file of format 1 to the current format, within the caller's transaction. No row is
// copied, and whatever a user has added stays as it is. The caller hashes the header and records.
void format_upgrade(Store *store);

// An empty database of the current format, in memory. Close it with sql_close.
Store *format_blank(void);

#endif
