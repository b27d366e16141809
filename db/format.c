#include "db/format.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "db/file.h"
#include "db/record_hashes.h"
#include "db/sql.h"

static const char schema[] = {
#include "db/run/schema.sql.inc"
    '\n',
#include "db/hunt/schema.sql.inc"
    0};

// The tables and views of format 1, each table with its number of columns.
static const struct {
    const char *name;
    int columns;
} format_1[] = {
    {"search", 8},          {"assigned", 4},   {"claims", 3},       {"ledger", 10},
    {"level_sums", 8},      {"claim_sums", 7}, {"pass_counts", 3},  {"pass_firsts", 4},
    {"ranked", 8},          {"lists", 4},      {"case_blocks", 10}, {"result_blocks", 8},
    {"run_log", 11},        {"runs", 0},       {"levels", 0},       {"claim_levels", 0},
    {"verdicts", 0},        {"iterations", 0}, {"extremal", 0},     {"listed_cases", 0},
    {"counterexamples", 0}, {"equalities", 0}, {"undecided", 0},    {"results", 0},
};

// -1 if format 1 has nothing of that name, and 0 for a view.
static int columns_in_format_1(const char *name) {
    for (size_t i = 0; i < LENGTH(format_1); i++)
        if (strcmp(format_1[i].name, name) == 0)
            return format_1[i].columns;
    return -1;
}

// SQLite turns an integer that overflows into a REAL, and stores that in any column. STRICT tables
// forbid it, but shells before 3.37 cannot open them, so each integer column gets a CHECK instead.
static char *with_type_checks(const char *text) {
    static const char mark[] = " INTEGER NOT NULL";
    Text checked;
    text_open(&checked);
    for (const char *found; (found = strstr(text, mark)); text = found + strlen(mark)) {
        const char *name = found;
        while (name > text && (isalnum((unsigned char)name[-1]) || name[-1] == '_'))
            name--;
        fprintf(checked.out, "%.*s%s CHECK (typeof(%.*s) = 'integer')", (int)(found - text), text,
                mark, (int)(found - name), name);
    }
    fputs(text, checked.out);
    return text_close(&checked);
}

static void mark_as_current(Store *store) {
    set_pragma(store, "application_id", APPLICATION_ID);
    set_pragma(store, "user_version", FORMAT_CURRENT);
    store->format = FORMAT_CURRENT;
}

void format_create(Store *store, const FileKind *kind) {
    mark_as_current(store);
    char *text = with_type_checks(schema);
    run_script(store, text);
    free(text);
    run_script(store, kind->schema);
}

Store *format_blank(void) {
    Store *blank = sql_new(":memory:");
    sql_connect(blank, ":memory:");
    format_create(blank, &run_file);
    return blank;
}

#define OWN_OBJECTS "SELECT name, sql FROM sqlite_master WHERE sql NOT NULL ORDER BY rowid"

static int64_t count_by_name(Store *store, const char *text, const char *name) {
    Query q = QUERY(store, text);
    bind_text(&q, 1, name);
    return run_query(q);
}

static bool has_object(Store *store, const char *name) {
    return count_by_name(store,
                         "SELECT count(*) FROM sqlite_master"
                         " WHERE name = ? COLLATE NOCASE AND type <> 'trigger'",
                         name);
}

// Fails the store if a user has given something in it a name that the current format needs.
static void check_names(Store *store, Store *blank) {
    for (Query q = QUERY(blank, OWN_OBJECTS); next_row(&q);) {
        const char *name = text_at(&q, 0);
        int columns = columns_in_format_1(name);
        if (columns < 0 && has_object(store, name))
            STORE_FAIL(store, STATUS_USAGE,
                       "%s cannot be upgraded to format %d, which needs the name '%s' for itself; "
                       "rename the table, view or index that you gave that name",
                       store->path, FORMAT_CURRENT, name);
        if (columns > 0 &&
            count_by_name(store, "SELECT count(*) FROM pragma_table_xinfo(?)", name) != columns)
            STORE_FAIL(store, STATUS_USAGE,
                       "%s cannot be upgraded to format %d, since the columns of its table %s have "
                       "been altered; keep your own columns in a table of your own",
                       store->path, FORMAT_CURRENT, name);
    }
}

// Format 2 changes nothing in how the rows of format 1 lie on disk: it drops STRICT, adds CHECKs,
// and appends columns that have defaults. For such changes SQLite's manual (ALTER TABLE, "Making
// Other Kinds Of Table Schema Changes") allows the stored definitions to be edited in place.
static void redefine_objects(Store *store, Store *blank) {
    int64_t version = run_query(QUERY(store, "PRAGMA schema_version"));
    run_script(store, "PRAGMA writable_schema = ON");
    for (Query q = QUERY(blank, OWN_OBJECTS); next_row(&q);) {
        Query update =
            QUERY(store, "UPDATE sqlite_master SET sql = ?2 WHERE name = ?1 AND type <> 'trigger'");
        bind_text(&update, 1, text_at(&q, 0));
        bind_text(&update, 2, text_at(&q, 1));
        run_query(update);
    }
    set_pragma(store, "schema_version", version + 1);
    run_script(store, "PRAGMA writable_schema = RESET");
}

void format_upgrade(Store *store) {
    assert(store->format == 1);
    Store *blank = format_blank();
    check_names(store, blank);
    redefine_objects(store, blank);
    for (Query q = QUERY(blank, OWN_OBJECTS); next_row(&q);)
        if (!has_object(store, text_at(&q, 0)))
            run_script(store, text_at(&q, 1));
    if (blank->failed)
        STORE_FAIL(store, STATUS_FAILED, "%.500s", blank->failure.message);
    sql_close(blank);
    mark_as_current(store);
    hash_bands(store);
}
