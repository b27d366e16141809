// An open database file, as the rest of db/ sees it. store.h opens and closes one.
//
// Failures stick. After one, every call on the store does nothing and reads come back empty, until
// store_ok or store_end reports it. So a sequence of calls needs one check, and misses none.
#ifndef FROBSCAN_DB_HANDLE_H
#define FROBSCAN_DB_HANDLE_H

#include "db/header.h"
#include "db/kind.h"

// The format that this frobscan writes. It reads every earlier one.
#define FORMAT_CURRENT 2

const char *store_path(const Store *store);
const Header *store_header(const Store *store);
int store_format(const Store *store);
bool store_is_sound(const Store *store);
bool store_ok(const Store *store, Error *error);

// Fails the store unless its findings agree with their digests.
static inline void store_audit(Store *store) {
    file_kind(&store_header(store)->search)->audit(store);
}

// Appends the smallest `most` stored cases of a list, in order.
static inline void read_smallest_cases(Store *store, int claim, ListKind kind, size_t most,
                                       CaseList *cases) {
    file_kind(&store_header(store)->search)->read_cases(store, claim, kind, most, cases);
}

// Fails the store with "PATH is damaged: ...".
void store_damaged(Store *store, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
