// The reference evaluator. It works out a claim on one triple, exactly, raising the precision until
// the verdict is sure. Every faster reading of a claim is tested against it.
// An evaluator belongs to one thread.
#ifndef FROBSCAN_CLAIMS_EXACT_H
#define FROBSCAN_CLAIMS_EXACT_H

#include "engine/claims/real.h"
#include "engine/claims/verdict_text.h"
#include "engine/solver/big.h"
#include "engine/solver/solver.h"

typedef struct {
    const Claim *claim;
    bool unranked; // set this to leave every ratio 0, which saves a division

    // Of each node, at the triple judged last. The sides are worked out only if the condition
    // holds.
    Real *values;
    mpfr_prec_t precision; // the last that was tried
    bool *in_condition;
    Real scratch;
    BigSolution solved; // the last small triple that a function needed in this form
} Evaluator;

// For NULL it gives one that can only be freed.
Evaluator evaluator_new(const Claim *claim);
void evaluator_free(Evaluator *evaluator);

// For a triple up to HUNT_LIMIT. The second spares a caller who has its solution a second solve.
Verdict evaluator_judge(Evaluator *evaluator, Triple triple);
Verdict evaluator_judge_solved(Evaluator *evaluator, Triple triple, const Solution *solution);

// After big_solve. `parameters` has a value for each of the claim's, or is NULL if it has none.
Verdict evaluator_judge_big(Evaluator *evaluator, const BigSolution *solution, mpz_t *parameters);

// Words for the verdict that the evaluator has just given. In sides.c.
Sides evaluator_sides(Evaluator *evaluator, Verdict verdict);

// What a measure is at one triple.
typedef struct {
    bool applies, undecided; // as in a Verdict
    double value;            // the nearest double, or one of the two nearest; it may be infinite
    int64_t floor;           // only if asked for; INT64_MIN or INT64_MAX where it is beyond them
} Measurement;

// With `floored`, a value whose floor cannot be told is undecided too.
Measurement evaluator_measure(Evaluator *evaluator, Triple triple, bool floored);
Measurement evaluator_measure_big(Evaluator *evaluator, const BigSolution *solution,
                                  mpz_t *parameters, bool floored);

// Works out `values` at the next precision, or gives false after the last. Set `precision` to 0 for
// the first.
bool evaluator_refine(Evaluator *evaluator, const BigSolution *solution, mpz_t *parameters);

// The value of what expression_parse or condition_parse gave: 1 or 0 for a condition. Returns NULL,
// or why there is none, such as "division by zero" or "a value that is no integer".
const char *evaluator_integer(Evaluator *evaluator, mpz_t *parameters, mpz_t value);

// The limit that the last evaluation met, in words, or NULL. Where there was no value, this tells
// one that is past a limit, such as fib(10^9), from one that is undefined, such as 1/0.
const char *evaluator_limit(const Evaluator *evaluator);

// What that gives if no other limit is to blame for an unsure value.
extern const char precision_limit[];

// Works out the constant nodes alone.
void evaluator_constants(Evaluator *evaluator);

#endif
