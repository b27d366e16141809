// The table triples(a1, a2, a3, g, k): every coprime triple in order, computed as it is read.
// Constraints on a1, a2 and a3 narrow the loops; SQLite still tests each row against them.
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "db/extension/extension.h"
#include "engine/solver/solver.h"

enum { COLUMN_G = 3, MOST_CONSTRAINTS = 32 };

typedef struct {
    sqlite3_vtab_cursor base;
    int64_t low[3], high[3], at[3];
    bool ended;
} Cursor;

static int connect_table(sqlite3 *db, void *data, int count, const char *const *arguments,
                         sqlite3_vtab **table, char **message) {
    (void)data, (void)count, (void)arguments, (void)message;
    int code =
        sqlite3_declare_vtab(db, "CREATE TABLE x(a1 INTEGER, a2 INTEGER, a3 INTEGER, g INTEGER,"
                                 " k INTEGER, PRIMARY KEY (a3, a2, a1)) WITHOUT ROWID");
    if (code == SQLITE_OK)
        code = sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
    if (code != SQLITE_OK)
        return code;
    if (!(*table = sqlite3_malloc(sizeof **table)))
        return SQLITE_NOMEM;
    **table = (sqlite3_vtab){0};
    return SQLITE_OK;
}

static int disconnect_table(sqlite3_vtab *table) {
    sqlite3_free(table);
    return SQLITE_OK;
}

// The plan has two characters for each constraint: its column, and one of = < > or, for <= and >=,
// [ and ].
static int best_index(sqlite3_vtab *table, sqlite3_index_info *info) {
    (void)table;
    char plan[2 * MOST_CONSTRAINTS + 1] = "", *end = plan;
    double width[3] = {1e6, 1e6, 1e12}; // a guess at how many values each takes
    for (int i = 0, used = 0; i < info->nConstraint && used < MOST_CONSTRAINTS; i++) {
        int column = info->aConstraint[i].iColumn, op = info->aConstraint[i].op;
        int kind = op == SQLITE_INDEX_CONSTRAINT_EQ   ? '='
                   : op == SQLITE_INDEX_CONSTRAINT_LE ? '['
                   : op == SQLITE_INDEX_CONSTRAINT_LT ? '<'
                   : op == SQLITE_INDEX_CONSTRAINT_GE ? ']'
                   : op == SQLITE_INDEX_CONSTRAINT_GT ? '>'
                                                      : 0;
        if (!info->aConstraint[i].usable || column < 0 || column >= COLUMN_G || !kind)
            continue;
        info->aConstraintUsage[i].argvIndex = ++used;
        *end++ = (char)('0' + column), *end++ = (char)kind;
        width[column] = fmin(width[column], kind == '='                  ? 1
                                            : kind == '<' || kind == '[' ? 1e3
                                                                         : width[column] / 2);
    }
    info->estimatedCost = width[0] * width[1] * width[2];
    info->estimatedRows = (sqlite3_int64)fmin(info->estimatedCost, 1e18);
    info->orderByConsumed = info->nOrderBy <= 3;
    for (int i = 0; i < info->nOrderBy; i++)
        info->orderByConsumed &= info->aOrderBy[i].iColumn == 2 - i && !info->aOrderBy[i].desc;
    info->needToFreeIdxStr = 1;
    return (info->idxStr = sqlite3_mprintf("%s", plan)) ? SQLITE_OK : SQLITE_NOMEM;
}

static int open_cursor(sqlite3_vtab *table, sqlite3_vtab_cursor **opened) {
    (void)table;
    Cursor *cursor = sqlite3_malloc(sizeof *cursor);
    if (!cursor)
        return SQLITE_NOMEM;
    *cursor = (Cursor){0};
    *opened = &cursor->base;
    return SQLITE_OK;
}

static int close_cursor(sqlite3_vtab_cursor *cursor) {
    sqlite3_free(cursor);
    return SQLITE_OK;
}

static void narrow(Cursor *cursor, int column, char kind, sqlite3_value *value) {
    int type = sqlite3_value_numeric_type(value);
    // SQLite sorts text and blobs after all numbers.
    double real =
        type == SQLITE_INTEGER || type == SQLITE_FLOAT ? sqlite3_value_double(value) : INFINITY;
    bool upper = kind != '>' && kind != ']', lower = kind != '<' && kind != '[';
    if (type == SQLITE_NULL || (upper && real < 1) ||
        (lower && type != SQLITE_INTEGER && real >= 0x1p63))
        cursor->ended = true;
    if (cursor->ended || real < 1 || (type != SQLITE_INTEGER && real >= 0x1p63))
        return;
    int64_t whole = sqlite3_value_int64(value);
    bool exact = type == SQLITE_INTEGER || real == floor(real);
    if (upper)
        cursor->high[column] = lesser(cursor->high[column], whole - (exact && kind == '<'));
    if (lower)
        cursor->low[column] =
            greater(cursor->low[column], whole + (whole < INT64_MAX && (!exact || kind == '>')));
}

static void step(Cursor *c) {
    for (int i = 0; i < 3; i++) {
        if (c->at[i] < (i < 2 ? lesser(c->high[i], c->at[i + 1] - 1) : c->high[i])) {
            c->at[i]++;
            return;
        }
        c->at[i] = c->low[i];
    }
    c->ended = true;
}

static void skip_common_factors(Cursor *c) {
    while (!c->ended && gcd(gcd(c->at[2], c->at[1]), c->at[0]) != 1)
        step(c);
}

static int start_rows(sqlite3_vtab_cursor *base, int number, const char *plan, int count,
                      sqlite3_value **values) {
    (void)number;
    Cursor *c = (Cursor *)base;
    *c = (Cursor){*base, {1, 2, 3}, {INT64_MAX - 2, INT64_MAX - 1, INT64_MAX}, .ended = false};
    for (int i = 0; i < count; i++, plan += 2)
        narrow(c, plan[0] - '0', plan[1], values[i]);
    for (int i = 0; i < 3 && !c->ended; i++) {
        c->at[i] = c->low[i] = greater(c->low[i], i ? c->low[i - 1] + 1 : 1);
        c->ended = c->low[i] > c->high[i];
    }
    skip_common_factors(c);
    return SQLITE_OK;
}

static int next_triple(sqlite3_vtab_cursor *base) {
    step((Cursor *)base);
    skip_common_factors((Cursor *)base);
    return SQLITE_OK;
}

static int at_end(sqlite3_vtab_cursor *base) {
    return ((Cursor *)base)->ended;
}

static int read_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
    const Cursor *cursor = (Cursor *)base;
    if (column < COLUMN_G)
        sqlite3_result_int64(context, cursor->at[column]);
    else
        result_of_triple(context, cursor->at, column == COLUMN_G ? QUANTITY_G : QUANTITY_K);
    return SQLITE_OK;
}

int register_triples(sqlite3 *db) {
    static const sqlite3_module module = {.xConnect = connect_table,
                                          .xBestIndex = best_index,
                                          .xDisconnect = disconnect_table,
                                          .xOpen = open_cursor,
                                          .xClose = close_cursor,
                                          .xFilter = start_rows,
                                          .xNext = next_triple,
                                          .xEof = at_end,
                                          .xColumn = read_column};
    return sqlite3_create_module(db, "triples", &module, NULL);
}
