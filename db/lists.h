// The stored lists of cases, each held to the smallest --keep of them. Only db/ includes this.
#ifndef FROBSCAN_DB_LISTS_H
#define FROBSCAN_DB_LISTS_H

#include "db/store.h"

void list_add_block(Store *store, const Block *block);

// Drops the cases from `cutoff` on, having first lowered it until the list is within its limit.
// Memory does not grow with the list.
void list_trim(Store *store, int claim, ListKind kind, Key *cutoff);

#endif
