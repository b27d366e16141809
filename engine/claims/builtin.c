#include "engine/claims/builtin.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <string.h>

const BuiltinText builtin_texts[BUILTIN_COUNT] = {
    {"erdos_graham", "g <= floor((a3 - 2)^2 / 2) - 1", "Theorem 5.6"},
    {"upper_bound", "G < (fib(k + 1) + 1 + a2 / (fib(k + 1) + 1)) * a3 when d == 1", "Theorem 4.1"},
    {"iteration_bound", "k < log(a1) / (2 * log(phi)) + 2 when d == 1", "Lemma 3.1"},
};

static const double TWICE_LOG_PHI = 0.9624236501192069;

// Far above the error of a few double operations and of any libm's log and exp.
static const double MARGIN = 1e-9;

// Term n of the sequence that starts (first, second) and goes on by Fibonacci's rule.
static int64_t recurrence(int64_t first, int64_t second, int n) {
    for (int64_t before = second - first; n > 0; n--) {
        int64_t sum = before + first;
        before = first;
        first = sum;
    }
    return first;
}

const BuiltinText *find_builtin(const char *name, const char *statement) {
    for (const BuiltinText *text = builtin_texts; text < builtin_texts + BUILTIN_COUNT; text++)
        if (strcmp(text->name, name) == 0 && strcmp(text->statement, statement) == 0)
            return text;
    return NULL;
}

int64_t erdos_graham_bound(int64_t a3) {
    return (int64_t)((Wide)(a3 - 2) * (a3 - 2) >> 1) - 1;
}

int64_t upper_bound_alpha(int k) {
    return recurrence(0, 1, k + 1) + 1;
}

double iteration_bound_value(double log_a1) {
    return log_a1 / TWICE_LOG_PHI + 2;
}

static void set_wide(mpfr_t number, Wide value) {
    mpfr_set_ui_2exp(number, (uint64_t)(value >> 64), 64, MPFR_RNDN);
    mpfr_add_ui(number, number, (uint64_t)value, MPFR_RNDN);
}

// Of positive numbers, rounded just once. Below 2^53 they convert to doubles exactly.
static double nearest_ratio(Wide over, Wide under) {
    if ((over | under) >> DBL_MANT_DIG == 0)
        return (double)(int64_t)over / (double)(int64_t)under;
    MPFR_DECL_INIT(exact_over, 128);
    MPFR_DECL_INIT(exact_under, 128);
    MPFR_DECL_INIT(ratio, DBL_MANT_DIG);
    set_wide(exact_over, over);
    set_wide(exact_under, under);
    mpfr_div(ratio, exact_over, exact_under, MPFR_RNDN);
    return mpfr_get_d(ratio, MPFR_RNDN);
}

static Verdict compare(Wide left, Wide right, bool strict) {
    bool ranked = left > 0 && right > 0 && left != right;
    return (Verdict){.applies = true,
                     .violated = strict ? left >= right : left > right,
                     .equal = left == right,
                     .ratio = ranked ? nearest_ratio(left, right) : 0};
}

// k / (log_phi(a1) / 2 + 2), through MPFR so that it is the same double on every machine.
static double iteration_ratio(int k, int64_t a1) {
    MPFR_DECL_INIT(log_phi, 192);
    MPFR_DECL_INIT(value, 192);
    mpfr_set_d(log_phi, 0.5, MPFR_RNDN);
    mpfr_asinh(log_phi, log_phi, MPFR_RNDN);
    mpfr_set_si(value, a1, MPFR_RNDN);
    mpfr_log(value, value, MPFR_RNDN);
    mpfr_div(value, value, log_phi, MPFR_RNDN);
    mpfr_add_ui(value, value, 4, MPFR_RNDN);
    mpfr_si_div(value, 2L * k, value, MPFR_RNDN);
    return mpfr_get_d(value, MPFR_RNDN);
}

// Candidates for the ranking share a few values of (k, a1).
static double remembered_iteration_ratio(int k, int64_t a1) {
    static _Thread_local struct {
        int64_t key;
        double ratio;
    } memo[509];
    int64_t key = a1 * HUNT_PASS_LIMIT + k;
    size_t place = (size_t)key % (sizeof memo / sizeof *memo);
    if (memo[place].key != key) {
        memo[place].key = key;
        memo[place].ratio = iteration_ratio(k, a1);
    }
    return memo[place].ratio;
}

// The lemma says phi^(2k-4) < a1. For k >= 3 that power lies just under the Lucas number L(2k-4).
static Verdict judge_iterations(int k, int64_t a1, const Ranked *bar) {
    int64_t least_a1 = k < 2 ? 1 : recurrence(2, 1, 2 * k - 4);
    Verdict verdict = {.applies = true, .violated = a1 < least_a1, .equal = k == 2 && a1 == 1};
    if (k > 0 && !verdict.equal &&
        k * (1 + MARGIN) >= bar->ratio * iteration_bound_value(log((double)a1)))
        verdict.ratio = remembered_iteration_ratio(k, a1);
    return verdict;
}

Verdict builtin_judge(Builtin claim, Case found, int64_t d, const Ranked *bar) {
    assert(0 <= found.k && found.k < HUNT_PASS_LIMIT);
    Triple t = key_triple(found.key);
    if (claim == ERDOS_GRAHAM)
        return compare(found.g, erdos_graham_bound(t.a3), false);
    if (d != 1)
        return (Verdict){0};
    if (claim == ITERATION_BOUND)
        return judge_iterations(found.k, t.a1, bar);
    int64_t alpha = upper_bound_alpha(found.k), G = found.g + t.a1 + t.a2 + t.a3;
    return compare((Wide)G * alpha, ((Wide)alpha * alpha + t.a2) * t.a3, true);
}

int64_t iteration_bound_reach(int k, double ratio) {
    if (k == 0)
        return 0;
    if (ratio <= 0)
        return LEVEL_LIMIT;
    double reach = exp((k / fmin(ratio, 1) - 2) * TWICE_LOG_PHI) * (1 + MARGIN);
    return (int64_t)fmin(reach, LEVEL_LIMIT);
}
