#include "db/extension/api.h" // first, since it redirects every call of SQLite

#include <stddef.h>
#include <zlib.h>

#include "db/extension/entry.h"
#include "db/extension/functions.h"
#include "db/extension/table.h"

SQLITE_EXTENSION_INIT1

// It came with SQLite 3.31, and an older library ignores it.
#ifndef SQLITE_INNOCUOUS
#define SQLITE_INNOCUOUS 0
#endif

#define PURE_FUNCTION (SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS)

// sqlar_uncompress(data, size), which the compressed views call. The sqlite3 shell has it built in,
// but the library does not.
static void inflate_value(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    const Bytef *data = sqlite3_value_blob(arguments[0]);
    sqlite3_int64 length = sqlite3_value_bytes(arguments[0]);
    sqlite3_int64 size = sqlite3_value_int64(arguments[1]);
    if (size <= 0 || size == length) {
        sqlite3_result_value(context, arguments[0]);
        return;
    }
    Bytef *text = sqlite3_malloc64((sqlite3_uint64)size);
    uLongf written = (uLongf)size;
    if (!text) {
        sqlite3_result_error_nomem(context);
    } else if (uncompress(text, &written, data, (uLong)length) != Z_OK) {
        sqlite3_free(text);
        sqlite3_result_error(context, "a compressed block is damaged; run frobscan verify", -1);
    } else {
        sqlite3_result_blob64(context, text, written, sqlite3_free);
    }
}

int sqlite3_frobscan_init(sqlite3 *db, char **message, const sqlite3_api_routines *api) {
    (void)message;
    SQLITE_EXTENSION_INIT2(api)
    int code = sqlite3_create_function(db, "sqlar_uncompress", 2, PURE_FUNCTION, NULL,
                                       inflate_value, NULL, NULL);
    // The shell's own cannot be replaced while load_extension() is running.
    if (code == SQLITE_OK || code == SQLITE_BUSY)
        code = register_functions(db, PURE_FUNCTION);
    if (code == SQLITE_OK)
        code = register_case_details(db);
    return code == SQLITE_OK ? register_triples(db) : code;
}
