// The table triples(a1, a2, a3, g, k): every coprime triple in order, computed as it is read.
// It is endless, so a query must bound a3 or have a LIMIT.
// Constraints on a1, a2 and a3 narrow the loops; SQLite still tests each row against them.
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "db/extension/functions.h"
#include "db/extension/listed.h"
#include "db/extension/table.h"
#include "engine/solver/solver.h"

enum { COLUMN_G = 3, MOST_CONSTRAINTS = 32, PLAN_EMPTY = 1 };

// Without an upper bound on a3 a scan never ends, so it must cost more than any join of scans that
// do.
static const double ENDLESS = 1e80;

typedef struct {
    int64_t low[3], high[3];
} Limits;

typedef struct {
    sqlite3_vtab_cursor base;
    Limits allowed; // by the constraints
    Listed listed;  // if it has items, only these are scanned, one after the other
    size_t next_listed;
    Limits scan;
    int64_t at[3];
    bool ended;
} Cursor;

// One of = < >, or [ and ] for <= and >=. It is 0 for a constraint that narrows nothing.
static char kind_of(int op) {
    switch (op) {
    case SQLITE_INDEX_CONSTRAINT_EQ:
    case SQLITE_INDEX_CONSTRAINT_IS: // the same, as no column is ever NULL
        return '=';
    case SQLITE_INDEX_CONSTRAINT_LT:
        return '<';
    case SQLITE_INDEX_CONSTRAINT_LE:
        return '[';
    case SQLITE_INDEX_CONSTRAINT_GT:
        return '>';
    case SQLITE_INDEX_CONSTRAINT_GE:
        return ']';
    default:
        return 0;
    }
}

// The plan has two characters for each constraint: its column and its kind.
static int best_index(sqlite3_vtab *table, sqlite3_index_info *info) {
    (void)table;
    char plan[2 * MOST_CONSTRAINTS + 1] = "", *end = plan;
    double width[3] = {1e3, 1e3, 1e3}; // a guess at how many values each takes
    bool bounded = false;
    for (int i = 0, used = 0; i < info->nConstraint && used < MOST_CONSTRAINTS; i++) {
        int column = info->aConstraint[i].iColumn, op = info->aConstraint[i].op;
        char kind = kind_of(op);
        if (info->aConstraint[i].usable && op == SQLITE_INDEX_CONSTRAINT_ISNULL)
            info->idxNum = PLAN_EMPTY, bounded = true;
        if (!info->aConstraint[i].usable || column < 0 || column >= COLUMN_G || !kind)
            continue;
        info->aConstraintUsage[i].argvIndex = ++used;
        *end++ = (char)('0' + column), *end++ = kind;
        width[column] = kind == '=' ? 1 : fmax(1, width[column] / 2);
        bounded |= column == 2 && kind != '>' && kind != ']';
    }
    // Constraints earn an endless scan so little that SQLite never splits an OR into two of them.
    info->estimatedCost = bounded ? width[0] * width[1] * width[2]
                          : *plan ? 0.75 * ENDLESS
                                  : ENDLESS;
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
    sqlite3_free(((Cursor *)cursor)->listed.items);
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
        cursor->allowed.high[column] =
            lesser(cursor->allowed.high[column], whole - (exact && kind == '<'));
    if (lower)
        cursor->allowed.low[column] = greater(
            cursor->allowed.low[column], whole + (whole < INT64_MAX && (!exact || kind == '>')));
}

static void step(Cursor *c) {
    for (int i = 0; i < 3; i++) {
        if (c->at[i] < (i < 2 ? lesser(c->scan.high[i], c->at[i + 1] - 1) : c->scan.high[i])) {
            c->at[i]++;
            return;
        }
        c->at[i] = c->scan.low[i];
    }
    c->ended = true;
}

// Within what the constraints allow. `item` is one of a Listed.
static void start_scan(Cursor *c, const int64_t *item) {
    Limits *s = &c->scan;
    c->ended = false;
    for (int i = 0; i < 3 && !c->ended; i++) {
        s->low[i] = greater(greater(c->allowed.low[i], item[i]), i ? s->low[i - 1] + 1 : 1);
        s->high[i] = item[i] ? lesser(c->allowed.high[i], item[i]) : c->allowed.high[i];
        c->at[i] = s->low[i];
        c->ended = s->low[i] > s->high[i];
    }
}

static void find_triple(Cursor *c) {
    for (;;) {
        while (!c->ended && gcd(gcd(c->at[2], c->at[1]), c->at[0]) != 1)
            step(c);
        if (!c->ended || c->next_listed == c->listed.count)
            return;
        start_scan(c, c->listed.items[c->next_listed++]);
    }
}

static int start_rows(sqlite3_vtab_cursor *base, int number, const char *plan, int count,
                      sqlite3_value **values) {
    Cursor *c = (Cursor *)base;
    sqlite3_free(c->listed.items);
    *c = (Cursor){*base,
                  {{1, 2, 3}, {INT64_MAX - 2, INT64_MAX - 1, INT64_MAX}},
                  .ended = number == PLAN_EMPTY};
    for (int i = 0; i < count; i++, plan += 2)
        narrow(c, plan[0] - '0', plan[1], values[i]);
    if (c->ended)
        return SQLITE_OK;
    bool endless = c->allowed.high[2] == INT64_MAX;
    int code = endless ? find_listed(((Table *)base->pVtab)->db, &c->listed) : SQLITE_OK;
    start_scan(c, c->listed.items ? c->listed.items[c->next_listed++] : (int64_t[3]){0});
    find_triple(c);
    return code;
}

static int next_triple(sqlite3_vtab_cursor *base) {
    step((Cursor *)base);
    find_triple((Cursor *)base);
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
    return sqlite3_create_module(
        db, "triples", &module,
        "CREATE TABLE x(a1 INTEGER, a2 INTEGER, a3 INTEGER, g INTEGER, k INTEGER,"
        " PRIMARY KEY (a3, a2, a1)) WITHOUT ROWID");
}
