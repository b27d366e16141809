// The two questions about all the values of a sequence: whether they are integers, and their signs.
#include <stdlib.h>

#include "engine/algebra/sequence.h"
#include "engine/base/memory.h"

// A base counts as often as its highest power of x, plus one; and twice if it is irrational.
size_t sequence_order(Sequence a) {
    size_t order = 0;
    for (size_t i = 0; i < a->count; i++)
        if (i == 0 || a->items[i].base != a->items[i - 1].base)
            order += (size_t)(a->items[i].power + 1) * (surd_is_rational(a->items[i].base) ? 1 : 2);
    return order;
}

// If the bases are algebraic integers, the recurrence has integer coefficients, and the first
// values decide.
bool sequence_is_integer(Sequence a, mpz_srcptr count) {
    bool integer = true;
    for (size_t i = 0; i < a->count; i++)
        integer &= a->items[i].base == &a->pool->one ||
                   surd_is_integral(a->items[i].base, a->pool->radicand);
    size_t order = sequence_order(a);
    mpz_t x;
    mpq_t value;
    mpz_init(x), mpq_init(value);
    for (; integer && mpz_cmp_ui(x, order) < 0 && (!count || mpz_cmp(x, count) < 0);
         mpz_add_ui(x, x, 1))
        integer = sequence_value(value, a, x) && is_whole_number(value);
    mpz_clear(x), mpq_clear(value);
    return integer;
}

// From `start` on the sign is this, until the next run.
typedef struct {
    mpz_t start;
    int sign;
} SignRun;

typedef LIST(SignRun) SignRuns;

static void add_run(SignRuns *runs, mpz_srcptr start, int sign) {
    APPEND(runs, (SignRun){.sign = sign});
    mpz_init_set(runs->items[runs->count - 1].start, start);
}

static void runs_free(SignRuns *runs) {
    for (size_t i = 0; i < runs->count; i++)
        mpz_clear(runs->items[i].start);
    free(runs->items);
}

static int leading_sign(Sequence a) {
    return a->count == 0 ? 0 : surd_sign(&a->items->coefficient, a->pool->radicand);
}

// All its coefficients have one sign, and it is not 0 at x = 0; or it has no terms.
static bool has_evident_sign(Sequence a) {
    bool nonzero = a->count == 0;
    int sign = leading_sign(a);
    for (size_t i = 0; i < a->count; i++) {
        if (surd_sign(&a->items[i].coefficient, a->pool->radicand) != sign)
            return false;
        nonzero |= a->items[i].power == 0;
    }
    return nonzero;
}

// Moves x on to where a(x) loses this sign. That happens once, and by `end` unless that is NULL.
static void find_change(mpz_t x, Sequence a, int sign, mpz_srcptr end) {
    mpz_t stride, next;
    mpz_init_set_ui(stride, 1), mpz_init(next);
    for (bool growing = true; mpz_sgn(stride) > 0 && !a->pool->spent;) {
        mpz_add(next, x, stride);
        if ((!end || mpz_cmp(next, end) < 0) && sequence_sign_at(a, next) == sign)
            mpz_set(x, next);
        else
            growing = false;
        (growing ? mpz_mul_2exp : mpz_fdiv_q_2exp)(stride, stride, 1);
    }
    mpz_add_ui(x, x, 1);
    mpz_clears(stride, next, NULL);
}

// Where a(x + 1) - r a(x) keeps its sign, a(x) / r^x is monotonic, and bisection finds where it
// meets 0. That difference is of lower order, so its own signs are found in the same way.
static SignRuns find_runs(Sequence a) {
    SignRuns runs = {0};
    mpz_t x;
    mpz_init(x);
    bool evident = has_evident_sign(a) || a->pool->spent;
    int sign = evident ? leading_sign(a) : sequence_sign_at(a, x);
    add_run(&runs, x, sign);
    SignRuns slopes = evident ? (SignRuns){0} : find_runs(sequence_difference(a, a->items->base));
    for (size_t i = 0; i < slopes.count; i++) {
        mpz_srcptr end = i + 1 < slopes.count ? slopes.items[i + 1].start : NULL;
        int last = end ? sequence_sign_at(a, end) : leading_sign(a);
        for (mpz_set(x, slopes.items[i].start); sign != last && !a->pool->spent;) {
            find_change(x, a, sign, end);
            add_run(&runs, x, sign = sequence_sign_at(a, x));
        }
    }
    runs_free(&slopes);
    mpz_clear(x);
    return runs;
}

int sequence_last_sign(Sequence a, mpz_srcptr count, bool weak, mpz_t settled) {
    mpz_set_ui(settled, 0);
    if (has_evident_sign(a))
        return weak && a->count == 0 ? 1 : leading_sign(a);
    SignRuns runs = find_runs(a);
    int last = 0;
    for (size_t i = 0; i < runs.count && (!count || mpz_cmp(runs.items[i].start, count) < 0); i++) {
        int sign = weak && runs.items[i].sign == 0 ? 1 : runs.items[i].sign;
        if (sign != last)
            mpz_set(settled, runs.items[i].start);
        last = sign;
    }
    runs_free(&runs);
    return last;
}
