// The three claims of the paper that every search checks, decided in integers.
#ifndef FROBSCAN_CLAIMS_BUILTIN_H
#define FROBSCAN_CLAIMS_BUILTIN_H

#include "engine/results/findings.h"

typedef struct {
    const char *name;
    const char *statement; // in the claim language
    const char *source;    // its number in the paper
} BuiltinText;

extern const BuiltinText builtin_texts[BUILTIN_COUNT];

// The built-in claim with just that name and that statement, or NULL.
const BuiltinText *find_builtin(const char *name, const char *statement);

int64_t erdos_graham_bound(int64_t a3);

// F(k+1) + 1.
int64_t upper_bound_alpha(int k);

// The right side of Lemma 3.1 from the natural logarithm of a1, rounded: for showing, not deciding.
double iteration_bound_value(double log_a1);

// The verdict on a case up to HUNT_LIMIT with gcd(a1, a2) = d. Its ratio may be left 0 if it cannot
// outrank `bar`.
Verdict builtin_judge(Builtin claim, Case found, int64_t d, const Ranked *bar);

// No a1 of a run above this makes k passes violate Lemma 3.1, or reach `ratio` of its bound.
int64_t iteration_bound_reach(int k, double ratio);

#endif
