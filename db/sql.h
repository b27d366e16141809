// The inside of a Store, and checked SQL on it. Only db/ includes this.
#ifndef FROBSCAN_DB_SQL_H
#define FROBSCAN_DB_SQL_H

#include <sqlite3.h>

#include "db/handle.h"
#include "engine/base/memory.h"
#include "engine/results/statistics.h"

typedef struct {
    const char *text;
    sqlite3_stmt *statement;
} Prepared;

struct Store {
    sqlite3 *db;
    char *path;
    int file;               // holds the writer's lock
    bool writer, committed; // the second once this store has changed the file
    bool deferring;         // see store_defer_commit
    int format;
    int64_t data_version; // when a writer last checked the digests; others' commits change it
    Header header;
    Histogram histograms[CLAIM_LIMIT]; // a writer's, of the whole file, to keep within the limit
    int64_t unrecorded[CLAIM_LIMIT][LIST_KINDS]; // cases added or cut since `lists` was written
    bool failed;
    int code; // SQLite's, if the failure was its own
    Error failure;
    LIST(Prepared) prepared;
};

// A store with no connection yet, and then its connection. `name` is as SQLite takes it.
Store *sql_new(const char *path);
void sql_connect(Store *store, const char *name);
void sql_close(Store *store);

// Only the first failure is kept.
#define STORE_FAIL(store, status, ...)                                                             \
    ((store)->failed                                                                               \
         ? (void)0                                                                                 \
         : ((store)->failed = true, error_set(&(store)->failure, status, __VA_ARGS__)))

// True if `code` is a success and nothing has failed before.
bool sql_check(Store *store, int code);

typedef struct {
    Store *store;
    sqlite3_stmt *statement; // NULL after a failure, and after the last row
} Query;

// `text` must outlive the store: statements are cached by its address. The integers fill the first
// parameters.
Query sql_query(Store *store, const char *text, const int64_t *integers, size_t count);

#define QUERY(store, text) sql_query(store, text, NULL, 0)
#define QUERY_WITH(store, text, ...)                                                               \
    sql_query(store, text, (int64_t[]){__VA_ARGS__}, LENGTH(((int64_t[]){__VA_ARGS__})))

// Parameters count from 1. Text and bytes must last until the query has run.
void bind_text(Query *query, int parameter, const char *text);
void bind_real(Query *query, int parameter, double value);
void bind_bytes(Query *query, int parameter, const void *bytes, size_t length);

bool next_row(Query *query);
void stop_query(Query *query); // before its last row
int64_t integer_at(const Query *query, int column);
double real_at(const Query *query, int column);
const char *text_at(const Query *query, int column); // "" for NULL

// An integer that must lie from low to high, because it will index or size something. Any other
// fails the store as damaged, and gives `low`.
int64_t bounded_at(const Query *query, int column, int64_t low, int64_t high);

// Three columns, a1 first. Fails the store if they are not in order.
Key key_at(const Query *query, int column);

// A run's file holds a key in 63 bits, as a3 << 42 | a2 << 21 | a1, and KEY_NONE as all ones.
enum { STORED_KEY_BITS = 21 };

static inline int64_t stored_key(Key key) {
    Triple t = key_triple(key);
    return key == KEY_NONE ? INT64_MAX
                           : t.a3 << 2 * STORED_KEY_BITS | t.a2 << STORED_KEY_BITS | t.a1;
}

static inline Key key_from_stored(int64_t bits) {
    const int64_t mask = (1 << STORED_KEY_BITS) - 1;
    Triple t = {bits & mask, bits >> STORED_KEY_BITS & mask, bits >> 2 * STORED_KEY_BITS};
    return bits == INT64_MAX ? KEY_NONE : triple_key(t);
}

// Runs to the end, and returns the first column of the last row, or 0.
int64_t run_query(Query query);

// Like run_query, with parameters that are the columns of another query's row.
void run_with_row(Query query, const Query *row);

void run_script(Store *store, const char *text);
void set_pragma(Store *store, const char *name, int64_t value);

#endif
