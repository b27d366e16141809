#include "db/sql.h"

#include <errno.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "db/extension/entry.h"

Store *sql_new(const char *path) {
    Store *store = allocate(1, sizeof *store);
    store->path = copy_text(path);
    store->file = -1;
    store->format = FORMAT_CURRENT;
    return store;
}

// With the extension, so that a user's views, indexes and triggers may call its functions.
void sql_connect(Store *store, const char *name) {
    // Counting its memory takes SQLite a lock for each allocation. Only the first call can turn
    // that off, and it is no harm that the later ones are refused.
    (void)sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
    if (sqlite3_auto_extension((void (*)(void))sqlite3_frobscan_init) != SQLITE_OK)
        out_of_memory();
    sql_check(store,
              sqlite3_open_v2(name, &store->db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL));
}

// Nothing that matters can fail here: whatever was to be kept is committed.
void sql_close(Store *store) {
    for (size_t i = 0; i < store->prepared.count; i++)
        sqlite3_finalize(store->prepared.items[i].statement);
    sqlite3_close_v2(store->db);
    if (store->file >= 0)
        close(store->file); // last, since closing any descriptor would drop SQLite's locks
    for (int claim = 0; claim < CLAIM_LIMIT; claim++)
        free(store->histograms[claim].items);
    header_free(&store->header);
    free(store->prepared.items);
    free(store->path);
    free(store);
}

int store_format(const Store *store) {
    return store->format;
}

const char *store_path(const Store *store) {
    return store->path;
}

const Header *store_header(const Store *store) {
    return &store->header;
}

bool store_is_sound(const Store *store) {
    return !store->failed;
}

bool store_ok(const Store *store, Error *error) {
    if (store->failed)
        *error = store->failure;
    return !store->failed;
}

void store_damaged(Store *store, const char *format, ...) {
    char cause[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    STORE_FAIL(store, STATUS_FAILED, "%s is damaged: %s", store->path, cause);
}

// SQLite blames the disk or the database where it may not write the journal, or undo one.
static void blame_permissions(Store *store) {
    const char *name = sqlite3_db_filename(store->db, "main");
    if (!name || !*name)
        return;
    char *journal = format_text("%s-journal", name), *copy = copy_text(name);
    const char *folder = dirname(copy);
    const char *closed = access(folder, W_OK) != 0 ? folder : access(name, W_OK) != 0 ? name : NULL;
    if (access(journal, F_OK) == 0 && (closed || access(journal, W_OK) != 0))
        STORE_FAIL(store, STATUS_FAILED,
                   "%s has a hot journal: a save was cut short, and undoing it needs write access "
                   "to %s, which is read-only. Copy the file and %s to a folder of your own, or "
                   "let its owner run 'frobscan status' on it",
                   store->path, closed ? closed : journal, journal);
    else if (closed == folder)
        STORE_FAIL(store, STATUS_FAILED,
                   "%s needs a journal beside it, but its folder %s is read-only", store->path,
                   folder);
    free(journal), free(copy);
}

bool sql_check(Store *store, int code) {
    if (store->failed)
        return false;
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
        return true;
    int cause = sqlite3_system_errno(store->db);
    store->code = code;
    if (cause == 0 && code == SQLITE_IOERR)
        cause = errno;
    bool from_system = code == SQLITE_IOERR || code == SQLITE_CANTOPEN;
    if (from_system || code == SQLITE_READONLY)
        blame_permissions(store);
    const char *message = sqlite3_errmsg(store->db);
    if (strstr(message, "no such collation") || strstr(message, " function: "))
        STORE_FAIL(store, STATUS_FAILED,
                   "%s: %s. An index or a trigger that was added to one of frobscan's tables needs "
                   "it; drop that, and create it again afterwards",
                   store->path, message);
    STORE_FAIL(store, STATUS_FAILED, "%s: %s%s%s", store->path, message,
               from_system && cause ? ": " : "", from_system && cause ? strerror(cause) : "");
    return false;
}

static sqlite3_stmt *prepare(Store *store, const char *text) {
    for (size_t i = 0; i < store->prepared.count; i++)
        if (store->prepared.items[i].text == text) {
            sqlite3_stmt *statement = store->prepared.items[i].statement;
            return sql_check(store, sqlite3_reset(statement)) ? statement : NULL;
        }
    sqlite3_stmt *statement;
    if (!sql_check(store, sqlite3_prepare_v2(store->db, text, -1, &statement, NULL)))
        return NULL;
    APPEND(&store->prepared, ((Prepared){text, statement}));
    return statement;
}

Query sql_query(Store *store, const char *text, const int64_t *integers, size_t count) {
    Query query = {store, store->failed ? NULL : prepare(store, text)};
    for (size_t i = 0; i < count && query.statement; i++)
        sql_check(store, sqlite3_bind_int64(query.statement, (int)i + 1, integers[i]));
    return query;
}

void bind_text(Query *query, int parameter, const char *text) {
    if (query->statement)
        sql_check(query->store,
                  sqlite3_bind_text(query->statement, parameter, text, -1, SQLITE_STATIC));
}

void bind_real(Query *query, int parameter, double value) {
    if (query->statement)
        sql_check(query->store, sqlite3_bind_double(query->statement, parameter, value));
}

void bind_bytes(Query *query, int parameter, const void *bytes, size_t length) {
    if (query->statement)
        sql_check(query->store,
                  sqlite3_bind_blob64(query->statement, parameter, bytes, length, SQLITE_STATIC));
}

bool next_row(Query *query) {
    if (!query->statement)
        return false;
    int code = query->store->failed ? SQLITE_DONE : sqlite3_step(query->statement);
    if (code == SQLITE_ROW)
        return true;
    sql_check(query->store, code);
    stop_query(query);
    return false;
}

void stop_query(Query *query) {
    sql_check(query->store, sqlite3_reset(query->statement));
    query->statement = NULL;
}

int64_t integer_at(const Query *query, int column) {
    return sqlite3_column_int64(query->statement, column);
}

double real_at(const Query *query, int column) {
    return sqlite3_column_double(query->statement, column);
}

const char *text_at(const Query *query, int column) {
    if (sqlite3_column_type(query->statement, column) == SQLITE_NULL)
        return "";
    const char *text = (const char *)sqlite3_column_text(query->statement, column);
    if (!text)
        out_of_memory();
    return text;
}

int64_t bounded_at(const Query *query, int column, int64_t low, int64_t high) {
    int64_t value = integer_at(query, column);
    if (low <= value && value <= high)
        return value;
    store_damaged(query->store, "%s is %ld in a row of \"%s\"",
                  sqlite3_column_name(query->statement, column), value,
                  sqlite3_sql(query->statement));
    return low;
}

Key key_at(const Query *query, int column) {
    Triple t = {.a3 = bounded_at(query, column + 2, 3, search_limit(&query->store->header.search))};
    t.a2 = bounded_at(query, column + 1, 2, t.a3 - 1);
    t.a1 = bounded_at(query, column, 1, t.a2 - 1);
    return triple_key(t);
}

int64_t run_query(Query query) {
    int64_t value = 0;
    while (next_row(&query))
        value = integer_at(&query, 0);
    return value;
}

void run_with_row(Query query, const Query *row) {
    for (int i = 0; query.statement && i < sqlite3_column_count(row->statement); i++)
        sql_check(query.store, sqlite3_bind_value(query.statement, i + 1,
                                                  sqlite3_column_value(row->statement, i)));
    run_query(query);
}

void run_script(Store *store, const char *text) {
    if (!store->failed)
        sql_check(store, sqlite3_exec(store->db, text, NULL, NULL, NULL));
}

void set_pragma(Store *store, const char *name, int64_t value) {
    char *text = format_text("PRAGMA %s = %ld", name, value);
    run_script(store, text);
    free(text);
}
