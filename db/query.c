#include "db/query.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "engine/base/memory.h"
#include "engine/base/suggest.h"

static bool pragma_only_reads(const char *name, const char *argument) {
    return is_among(name,
                    "table_info|table_xinfo|table_list|index_list|index_info|index_xinfo|"
                    "foreign_key_list|foreign_key_check|integrity_check|quick_check|"
                    "database_list|function_list|module_list|collation_list|compile_options") ||
           (!argument && is_among(name, "application_id|user_version|schema_version|data_version|"
                                        "page_count|page_size|freelist_count|encoding|query_only"));
}

// Refuses what sqlite3_stmt_readonly would let pass: ATTACH can create a file, a pragma acts while
// it is being prepared, and the end of the transaction would end the store's one view of the file.
static int authorize(void *context, int action, const char *first, const char *second,
                     const char *database, const char *view) {
    (void)context, (void)database, (void)view;
    bool refused =
        action == SQLITE_ATTACH || action == SQLITE_DETACH || action == SQLITE_TRANSACTION ||
        action == SQLITE_SAVEPOINT ||
        (action == SQLITE_FUNCTION && is_among(second, "load_extension|fts3_tokenizer")) ||
        (action == SQLITE_PRAGMA && !pragma_only_reads(first, second));
    return refused ? SQLITE_DENY : SQLITE_OK;
}

static bool refuse_writing(const char *text, Error *error) {
    return FAIL(error, STATUS_USAGE, "frobscan sql is read-only, so it refuses '%.200s'",
                text + strspn(text, " \t\n;"));
}

static bool fail_query(sqlite3 *db, const char *text, Error *error) {
    int code = sqlite3_errcode(db) & 0xff;
    if (code == SQLITE_AUTH || code == SQLITE_READONLY)
        return refuse_writing(text, error);
    bool mistake = code == SQLITE_ERROR || code == SQLITE_MISMATCH || code == SQLITE_TOOBIG;
    return FAIL(error, mistake ? STATUS_USAGE : STATUS_FAILED, "%s, in '%.200s'",
                sqlite3_errmsg(db), text + strspn(text, " \t\n;"));
}

static char *in_hexadecimal(const unsigned char *bytes, size_t length) {
    char *text = allocate(2 * length + 1, 1);
    for (size_t i = 0; i < 2 * length; i++)
        text[i] = "0123456789ABCDEF"[bytes[i / 2] >> (i % 2 ? 0 : 4) & 15];
    return text;
}

// `owned` keeps a text that had to be made.
static Value value_at(sqlite3_stmt *statement, int column, char **owned) {
    int type = sqlite3_column_type(statement, column);
    if (type == SQLITE_NULL)
        return (Value){VALUE_NULL, .text = ""};
    if (type == SQLITE_INTEGER)
        return (Value){VALUE_INTEGER, .integer = sqlite3_column_int64(statement, column),
                       .text = ""};
    if (type == SQLITE_FLOAT)
        return (Value){VALUE_REAL, .real = sqlite3_column_double(statement, column), .text = ""};
    const unsigned char *bytes = sqlite3_column_text(statement, column);
    size_t length = (size_t)sqlite3_column_bytes(statement, column);
    if (!bytes && (type == SQLITE_TEXT || length > 0))
        out_of_memory();
    if (type == SQLITE_TEXT)
        return (Value){.type = VALUE_TEXT, .text = (const char *)bytes};
    replace_text(owned, in_hexadecimal(bytes, bytes ? length : 0));
    return (Value){.type = VALUE_TEXT, .text = *owned};
}

int row_column(const Row *row, const char *name) {
    for (int column = 0; column < row->count; column++)
        if (strcasecmp(row->names[column], name) == 0)
            return column;
    return -1;
}

int visit_rows(sqlite3_stmt *statement, RowVisitor *visit, void *context) {
    int code = sqlite3_step(statement), count = sqlite3_column_count(statement);
    if ((code != SQLITE_ROW && code != SQLITE_DONE) || count == 0)
        return code;
    const char **names = allocate((size_t)count, sizeof *names);
    Value *values = allocate((size_t)count, sizeof *values);
    char **owned = allocate((size_t)count, sizeof *owned);
    for (int column = 0; column < count; column++)
        if (!(names[column] = sqlite3_column_name(statement, column)))
            out_of_memory();
    bool wanted = visit(&(Row){count, names, NULL}, context);
    while (wanted && code == SQLITE_ROW) {
        for (int column = 0; column < count; column++)
            values[column] = value_at(statement, column, &owned[column]);
        if ((wanted = visit(&(Row){count, names, values}, context)))
            code = sqlite3_step(statement);
    }
    for (int column = 0; column < count; column++)
        free(owned[column]);
    free(owned), free(values), free(names);
    return code;
}

bool run_user_query(Store *store, const char *text, RowVisitor *visit, void *context,
                    Error *error) {
    sqlite3 *db = store_connection(store);
    bool sound =
        sqlite3_set_authorizer(db, authorize, NULL) == SQLITE_OK || fail_query(db, text, error);
    for (const char *rest; sound && *text; text = rest) {
        sqlite3_stmt *statement;
        if (sqlite3_prepare_v2(db, text, -1, &statement, &rest) != SQLITE_OK) {
            sound = fail_query(db, text, error);
        } else if (statement && !sqlite3_stmt_readonly(statement)) {
            sound = refuse_writing(text, error);
        } else if (statement) {
            int code = visit_rows(statement, visit, context);
            sound = code == SQLITE_DONE || code == SQLITE_ROW || fail_query(db, text, error);
        }
        sqlite3_finalize(statement);
    }
    sqlite3_set_authorizer(db, NULL, NULL); // the store's own statements follow
    return sound;
}
