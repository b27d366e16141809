#include "engine/claims/big_builtin.h"

#include <math.h>

static Verdict judge_iterations(const BigSolution *s, mpz_t left, double *rounded) {
    long exponent;
    double fraction = mpz_get_d_2exp(&exponent, s->a[0]);
    *rounded = iteration_bound_value(log(fraction) + (double)exponent * M_LN2);
    Verdict verdict = {.applies = true};
    if (s->k >= 2) {
        mpz_lucnum_ui(left, (unsigned long)(2 * s->k - 4));
        verdict.violated = mpz_cmp(s->a[0], left) < 0;
    }
    mpz_set_si(left, s->k);
    return verdict;
}

Verdict big_judge(Builtin claim, const BigSolution *s, BigSides *sides) {
    mpz_ptr left = sides->left;
    mpq_ptr right = sides->right;
    if (mpz_cmp(s->a[0], s->a[1]) == 0 || mpz_cmp(s->a[1], s->a[2]) == 0 ||
        (claim != ERDOS_GRAHAM && mpz_cmp_ui(s->d, 1) != 0))
        return (Verdict){0};
    if (claim == ITERATION_BOUND)
        return judge_iterations(s, left, &sides->rounded);
    mpz_ptr over = mpq_numref(right), under = mpq_denref(right);
    if (claim == ERDOS_GRAHAM) {
        mpz_set(left, s->g);
        mpz_sub_ui(over, s->a[2], 2);
        mpz_mul(over, over, over);
        mpz_fdiv_q_ui(over, over, 2);
        mpz_sub_ui(over, over, 1);
        mpz_set_ui(under, 1);
    } else {
        mpz_set(left, s->G);
        mpz_fib_ui(under, (unsigned long)s->k + 1);
        mpz_add_ui(under, under, 1);
        mpz_set(over, s->a[1]);
        mpz_addmul(over, under, under);
        mpz_mul(over, over, s->a[2]);
        mpq_canonicalize(right);
    }
    int order = mpq_cmp_z(right, left);
    return (Verdict){true, order < 0 || (order == 0 && claim == UPPER_BOUND), .equal = order == 0};
}
