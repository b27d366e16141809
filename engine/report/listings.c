#include "engine/report/listings.h"

#include <stdlib.h>

#include "engine/solver/factorizations.h"
#include "engine/solver/representations.h"

const char *const listing_keys[] = {"apery", "gaps", "delta_set", "factorizations"};
const char *const listing_labels[] = {"Apéry set", "gaps", "Delta set", "factorizations"};

// For people, a longer progression in a Delta set is written "first, second, ..., last".
enum { LONGEST_PROGRESSION = 1000 };

typedef struct {
    Printer *p;
    ListForm form;
    bool started;
} List;

// What stands before the next item.
static const char *next_item(List *list, const char *in_csv) {
    bool first = !list->started;
    list->started = true;
    return first ? "" : list->form == ON_LINES ? "\n" : list->form == IN_CSV ? in_csv : ", ";
}

// Each class's least combination, or else the numbers that are no combination.
static void list_classes(List *list, const BigSolution *s, bool gaps) {
    mpz_t n, least, of_a2, of_a3;
    mpz_inits(n, least, of_a2, of_a3, NULL);
    for (; gaps ? mpz_cmp(n, s->g) <= 0 : mpz_cmp(n, s->a[0]) < 0; mpz_add_ui(n, n, 1)) {
        big_least_in_class(s, n, least, of_a2, of_a3);
        if (!gaps || mpz_cmp(n, least) < 0)
            put_number(list->p, next_item(list, " "), gaps ? n : least);
        if (ferror(list->p->out))
            break;
    }
    mpz_clears(n, least, of_a2, of_a3, NULL);
}

static void list_delta_set(List *list, const BigSolution *s) {
    DeltaSet set = big_delta_set(s);
    bool for_people = list->form == ON_LINES || list->form == IN_TEXT;
    for (Progression *rest = set.items; rest < set.items + set.count; rest++) {
        bool shortened = for_people && mpz_cmp_ui(rest->count, LONGEST_PROGRESSION) > 0;
        for (size_t done = 0; mpz_sgn(rest->count) > 0 && !ferror(list->p->out); done++) {
            mpz_sub_ui(rest->count, rest->count, 1);
            if (shortened && done == 2) {
                put(list->p, next_item(list, "")), put(list->p, "...");
                mpz_addmul(rest->first, rest->step, rest->count);
                mpz_set_ui(rest->count, 0);
            }
            put_number(list->p, next_item(list, " "), rest->first);
            mpz_add(rest->first, rest->first, rest->step);
        }
    }
    delta_set_free(&set);
}

static bool put_factorization(mpz_t times[3], void *context) {
    static const char *const forms[][3] = {[ON_LINES] = {"", " ", ""},
                                           [IN_TEXT] = {"(", ", ", ")"},
                                           [IN_CSV] = {"", " ", ""},
                                           [IN_JSON] = {"[", ", ", "]"}};
    List *list = context;
    put(list->p, next_item(list, " and "));
    for (int i = 0; i < (list->p->s->is_pair ? 2 : 3); i++)
        put_number(list->p, forms[list->form][i > 0], times[i]);
    put(list->p, forms[list->form][2]);
    return !ferror(list->p->out);
}

void print_listing(Printer *p, Listing listing, ListForm form) {
    const BigSolution *s = p->s;
    List list = {p, form, false};
    if (listing == LISTING_FACTORIZATIONS)
        big_each_representation(s, p->style->factorized, put_factorization, &list);
    else if (listing == LISTING_DELTA_SET)
        list_delta_set(&list, s);
    else
        list_classes(&list, s, listing == LISTING_GAPS);
    if (form == ON_LINES && list.started)
        putc('\n', p->out);
}

enum { TRACE_ROWS = 5 };

typedef struct {
    FILE *out;
    int row; // -1 for the indices
    LIST(int) widths;
} Table;

static mpz_srcptr entry(int row, const BigTerms *terms, mpz_srcptr q, mpz_srcptr qp) {
    return (mpz_srcptr[TRACE_ROWS]){terms->b, terms->bp, q, qp, terms->p}[row];
}

static void measure(long index, const BigTerms *terms, mpz_srcptr q, mpz_srcptr qp, void *context) {
    Table *table = context;
    int width = snprintf(NULL, 0, "%ld", index);
    for (int row = 0; row < TRACE_ROWS; row++) {
        mpz_srcptr number = entry(row, terms, q, qp);
        int digits = number ? (int)mpz_sizeinbase(number, 10) + (mpz_sgn(number) < 0) : 0;
        width = digits > width ? digits : width;
    }
    APPEND(&table->widths, width + 2);
}

static void put_cell(long index, const BigTerms *terms, mpz_srcptr q, mpz_srcptr qp,
                     void *context) {
    Table *table = context;
    int width = table->widths.items[index + 1];
    if (table->row < 0)
        fprintf(table->out, "%*ld", width, index);
    else if (entry(table->row, terms, q, qp))
        gmp_fprintf(table->out, "%*Zd", width, entry(table->row, terms, q, qp));
    else if (index < 0)
        fprintf(table->out, "%*s", width, "");
}

// One solve for each row, since the terms of a large triple would not all fit in memory.
void print_trace_table(FILE *out, BigSolution *s) {
    static const char *const names[] = {"i", "b", "b'", "q", "q'", "p"};
    Table table = {.out = out};
    big_solve(s, measure, &table);
    for (table.row = -1; table.row < TRACE_ROWS; table.row++) {
        fprintf(out, "  %-2s |", names[table.row + 1]);
        big_solve(s, put_cell, &table);
        putc('\n', out);
    }
    free(table.widths.items);
}

static void put_step(long index, const BigTerms *terms, mpz_srcptr q, mpz_srcptr qp,
                     void *context) {
    JsonWriter *json = context;
    json_open_object(json, NULL);
    json_put_integer(json, "i", index);
    json_put_big(json, "b", terms->b);
    json_put_big(json, "bp", terms->bp);
    json_put_big(json, "p", terms->p);
    if (q)
        json_put_big(json, "q", q), json_put_big(json, "qp", qp);
    json_close(json);
}

void print_trace_json(JsonWriter *json, BigSolution *s) {
    json_open_array(json, "trace");
    big_solve(s, put_step, json);
    json_close(json);
}
