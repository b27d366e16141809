// The view `case_details`: each stored case with its genus, its shape and both sides of its claim.
// These are worked out as they are read, so every file has the view, and none is changed for it.
#include <string.h>

#include "db/extension/table.h"
#include "engine/claims/claim.h"
#include "engine/claims/exact.h"
#include "engine/solver/invariants.h"
#include "engine/solver/shape.h"

static const char definition[] =
    "CREATE TABLE x(claim TEXT, kind TEXT, a1 INTEGER, a2 INTEGER, a3 INTEGER, g INTEGER, k "
    "INTEGER,"
    " genus INTEGER, r12 INTEGER, r13 INTEGER, r21 INTEGER, r23 INTEGER, r31 INTEGER, r32 INTEGER,"
    " left_side NUMERIC, right_side NUMERIC, sides TEXT,"
    " PRIMARY KEY (claim, kind, a3, a2, a1)) WITHOUT ROWID";

enum { CLAIM, KIND, A1, A2, A3, GENUS = 7, R12, LEFT_SIDE = R12 + SHAPE_SIZE, RIGHT_SIDE, SIDES };

// The columns before GENUS. Each %s is for the plan's conditions.
static const char stored_cases[] =
    "SELECT * FROM (SELECT claim, CASE kind WHEN 0 THEN 'counterexample' WHEN 1 THEN 'equality'"
    " ELSE 'undecided' END AS kind, a1, a2, a3, g, k FROM main.listed_cases) WHERE 1%s UNION ALL"
    " SELECT * FROM (SELECT claim, 'extremal' AS kind, a1, a2, a3, g, k FROM main.extremal) WHERE "
    "1%s";

typedef struct {
    sqlite3_vtab_cursor base;
    sqlite3_stmt *cases;
    int64_t row; // from 1, and 0 after the last
    Triple triple;
    Solution solution;
    Claim *claim; // the last that was needed
    Evaluator evaluator;
    int64_t judged_row;
    Verdict verdict;
} Cursor;

static sqlite3 *database(const Cursor *c) {
    return ((Table *)c->base.pVtab)->db;
}

static int fail(Cursor *c, int code, const char *message) {
    sqlite3_free(c->base.pVtab->zErrMsg);
    c->base.pVtab->zErrMsg = sqlite3_mprintf("%s", message ? message : sqlite3_errmsg(database(c)));
    return code;
}

static const char *operator_text(int op) {
    return op == SQLITE_INDEX_CONSTRAINT_EQ   ? "="
           : op == SQLITE_INDEX_CONSTRAINT_LT ? "<"
           : op == SQLITE_INDEX_CONSTRAINT_LE ? "<="
           : op == SQLITE_INDEX_CONSTRAINT_GT ? ">"
           : op == SQLITE_INDEX_CONSTRAINT_GE ? ">="
                                              : NULL;
}

// Passes on the conditions that spare unpacking blocks. SQLite still tests each row against them.
static int best_index(sqlite3_vtab *table, sqlite3_index_info *info) {
    (void)table;
    char *plan = sqlite3_mprintf("");
    info->estimatedCost = 1e9;
    for (int i = 0, used = 0; plan && i < info->nConstraint; i++) {
        int column = info->aConstraint[i].iColumn;
        const char *name = column == CLAIM  ? "claim"
                           : column == KIND ? "kind"
                           : column == A3   ? "a3"
                                            : NULL;
        const char *op = operator_text(info->aConstraint[i].op);
        if (!info->aConstraint[i].usable || !name || !op || (column != A3 && *op != '=') ||
            sqlite3_stricmp(sqlite3_vtab_collation(info, i), "BINARY") != 0)
            continue;
        info->aConstraintUsage[i].argvIndex = ++used;
        info->estimatedCost /= column == A3 && *op == '=' ? 1000 : 2;
        plan = sqlite3_mprintf("%z AND %s %s ?%d", plan, name, op, used);
    }
    info->needToFreeIdxStr = 1;
    return (info->idxStr = plan) ? SQLITE_OK : SQLITE_NOMEM;
}

static int open_cursor(sqlite3_vtab *table, sqlite3_vtab_cursor **opened) {
    (void)table;
    Cursor *c = sqlite3_malloc(sizeof *c);
    if (!c)
        return SQLITE_NOMEM;
    *c = (Cursor){0};
    *opened = &c->base;
    return SQLITE_OK;
}

static void forget_claim(Cursor *c) {
    if (c->claim)
        evaluator_free(&c->evaluator);
    claim_free(c->claim);
    c->claim = NULL;
}

static int close_cursor(sqlite3_vtab_cursor *base) {
    forget_claim((Cursor *)base);
    sqlite3_finalize(((Cursor *)base)->cases);
    sqlite3_free(base);
    return SQLITE_OK;
}

static int next_case(sqlite3_vtab_cursor *base) {
    Cursor *c = (Cursor *)base;
    int code = sqlite3_step(c->cases);
    c->row = code == SQLITE_ROW ? c->row + 1 : 0;
    if (code != SQLITE_ROW)
        return code == SQLITE_DONE ? SQLITE_OK : fail(c, code, NULL);
    Triple t = c->triple =
        (Triple){sqlite3_column_int64(c->cases, A1), sqlite3_column_int64(c->cases, A2),
                 sqlite3_column_int64(c->cases, A3)};
    if (t.a1 < 1 || t.a1 >= t.a2 || t.a2 >= t.a3 || t.a3 > HUNT_LIMIT ||
        gcd(gcd(t.a1, t.a2), t.a3) != 1)
        return fail(c, SQLITE_CORRUPT_VTAB, "a stored case is damaged; run frobscan verify");
    c->solution = solve(t);
    return SQLITE_OK;
}

static int start_rows(sqlite3_vtab_cursor *base, int number, const char *plan, int count,
                      sqlite3_value **values) {
    (void)number;
    Cursor *c = (Cursor *)base;
    sqlite3_finalize(c->cases);
    c->cases = NULL, c->row = c->judged_row = 0;
    char *text = sqlite3_mprintf(stored_cases, plan, plan);
    int code = text ? sqlite3_prepare_v2(database(c), text, -1, &c->cases, NULL) : SQLITE_NOMEM;
    sqlite3_free(text);
    for (int i = 0; i < count && code == SQLITE_OK; i++)
        code = sqlite3_bind_value(c->cases, i + 1, values[i]);
    return code == SQLITE_OK ? next_case(base) : fail(c, code, NULL);
}

static int at_end(sqlite3_vtab_cursor *base) {
    return ((Cursor *)base)->row == 0;
}

// A file of format 1 has no column for the grammar.
static int parse_claim(Cursor *c, const char *name) {
    enum { STATEMENT = 2, GRAMMAR };
    forget_claim(c);
    sqlite3_stmt *row = NULL;
    Error error = {.message = "a claim is damaged; run frobscan verify"};
    if (sqlite3_prepare_v2(database(c), "SELECT * FROM main.claims WHERE name = ?", -1, &row,
                           NULL) == SQLITE_OK &&
        sqlite3_bind_text(row, 1, name, -1, SQLITE_STATIC) == SQLITE_OK &&
        sqlite3_step(row) == SQLITE_ROW) {
        const char *statement = (const char *)sqlite3_column_text(row, STATEMENT);
        bool old = sqlite3_column_count(row) <= GRAMMAR ||
                   sqlite3_column_int(row, GRAMMAR) == GRAMMAR_FORMAT_1;
        if (statement)
            c->claim =
                claim_parse_as(old ? GRAMMAR_FORMAT_1 : GRAMMAR_CURRENT, name, statement, &error);
    }
    sqlite3_finalize(row);
    if (!c->claim)
        return fail(c, SQLITE_ERROR, error.message);
    c->evaluator = evaluator_new(c->claim);
    c->evaluator.unranked = true;
    return SQLITE_OK;
}

static int judge_case(Cursor *c) {
    if (c->judged_row == c->row)
        return SQLITE_OK;
    const char *name = (const char *)sqlite3_column_text(c->cases, CLAIM);
    int code = !name                                                 ? SQLITE_NOMEM
               : c->claim && strcmp(claim_name(c->claim), name) == 0 ? SQLITE_OK
                                                                     : parse_claim(c, name);
    if (code == SQLITE_OK) {
        c->verdict = evaluator_judge_solved(&c->evaluator, c->triple, &c->solution);
        c->judged_row = c->row;
    }
    return code;
}

// An integer of 64 bits is exact, and any other number is rounded. The result stays NULL where the
// side has no value, or the statement is only a condition.
static void result_side(sqlite3_context *context, Cursor *c, int node) {
    const Claim *claim = c->claim;
    Real *side = &c->evaluator.values[node];
    bool sides_known =
        claim->condition == NO_NODE ||
        (c->verdict.applies && real_is_number(&c->evaluator.values[claim->condition]));
    if (claim_asserted(claim) != NO_NODE || !sides_known || !real_is_number(side))
        return;
    if (side->kind == RATIONAL && mpz_cmp_ui(mpq_denref(side->fraction), 1) == 0 &&
        mpz_fits_slong_p(mpq_numref(side->fraction))) {
        sqlite3_result_int64(context, mpz_get_si(mpq_numref(side->fraction)));
        return;
    }
    if (side->kind == RATIONAL)
        real_enclose(side, 128);
    sqlite3_result_double(context, real_sign(side) == 0 ? 0 : mpfi_get_d(side->box));
}

static int read_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
    static const ShapeParameter in_order[] = {SHAPE_S, SHAPE_P, SHAPE_U, SHAPE_Q, SHAPE_V, SHAPE_T};
    Cursor *c = (Cursor *)base;
    int code = column >= LEFT_SIDE ? judge_case(c) : SQLITE_OK;
    if (code != SQLITE_OK)
        return code;
    if (column < GENUS)
        sqlite3_result_value(context, sqlite3_column_value(c->cases, column));
    else if (column == GENUS)
        sqlite3_result_int64(context, genus(c->triple, &c->solution));
    else if (column < LEFT_SIDE)
        sqlite3_result_int64(context, shape_of(c->triple, &c->solution).at[in_order[column - R12]]);
    else if (column < SIDES)
        result_side(context, c, column == LEFT_SIDE ? c->claim->left : c->claim->right);
    else
        sqlite3_result_text(context, evaluator_sides(&c->evaluator, c->verdict).text, -1,
                            SQLITE_TRANSIENT);
    return SQLITE_OK;
}

int register_case_details(sqlite3 *db) {
    static const sqlite3_module module = {.xConnect = connect_table,
                                          .xBestIndex = best_index,
                                          .xDisconnect = disconnect_table,
                                          .xOpen = open_cursor,
                                          .xClose = close_cursor,
                                          .xFilter = start_rows,
                                          .xNext = next_case,
                                          .xEof = at_end,
                                          .xColumn = read_column};
    return sqlite3_create_module(db, "case_details", &module, (void *)definition);
}
