#include "engine/formula/relation.h"

#include "engine/base/numbers.h"

// Rounds value / unit to that many binary places.
static void fix_point(mpz_t fixed, mpz_srcptr over, mpz_srcptr under, mpz_srcptr unit,
                      unsigned long bits) {
    mpz_mul_2exp(fixed, over, bits);
    mpz_tdiv_q(fixed, fixed, unit);
    mpz_tdiv_q(fixed, fixed, under);
}

// The convergent of fixed / 2^bits that comes before a partial quotient of a quarter of the bits.
static bool find_fraction(mpq_t c, mpz_t fixed, unsigned long bits) {
    mpz_ptr over = mpq_numref(c), under = mpq_denref(c);
    mpz_t divisor, quotient, earlier_over, earlier_under;
    mpz_inits(divisor, quotient, earlier_under, NULL), mpz_init_set_ui(earlier_over, 1);
    mpz_setbit(divisor, bits);
    mpz_fdiv_qr(over, fixed, fixed, divisor), mpz_set_ui(under, 1);
    while (mpz_sgn(fixed) != 0 && mpz_sizeinbase(under, 2) < bits / 3) {
        mpz_swap(fixed, divisor);
        mpz_fdiv_qr(quotient, fixed, fixed, divisor);
        if (mpz_sizeinbase(quotient, 2) > bits / 4)
            break;
        mpz_addmul(earlier_over, quotient, over), mpz_swap(earlier_over, over);
        mpz_addmul(earlier_under, quotient, under), mpz_swap(earlier_under, under);
    }
    mpz_clears(divisor, quotient, earlier_over, earlier_under, NULL);
    return mpz_sizeinbase(under, 2) < bits / 3 && mpz_sizeinbase(over, 2) < bits / 2;
}

// Multiples of the value and of the two numbers of the basis, and the error that they leave.
enum { WIDTH = 4, RANK = 3 };

typedef struct {
    mpz_t at[WIDTH];
} Vector;

static void dot(mpz_t product, const Vector *a, const Vector *b) {
    mpz_set_ui(product, 0);
    for (int i = 0; i < WIDTH; i++)
        mpz_addmul(product, a->at[i], b->at[i]);
}

// Subtracts the multiple of `b` that is nearest over / under. Changes `over`.
static void subtract_nearest(Vector *a, const Vector *b, mpz_t over, mpz_srcptr under) {
    mpz_mul_2exp(over, over, 1), mpz_add(over, over, under);
    mpz_fdiv_q(over, over, under), mpz_fdiv_q_2exp(over, over, 1);
    for (int i = 0; i < WIDTH; i++)
        mpz_submul(a->at[i], over, b->at[i]);
}

// The greedy reduction of a lattice: shortens the last vector by the earlier ones, for as long as
// it overtakes one. The shortest vector ends up first.
static void reduce(Vector *v, int rank) {
    mpz_t first, second, both, over, under, other;
    mpz_inits(first, second, both, over, under, other, NULL);
    for (Vector *last = &v[rank - 1];;) {
        if (rank == RANK) {
            reduce(v, 2);
            dot(first, &v[0], &v[0]), dot(second, &v[1], &v[1]), dot(both, &v[0], &v[1]);
            mpz_mul(under, first, second), mpz_submul(under, both, both);
            dot(over, last, &v[1]), dot(other, last, &v[0]);
            mpz_mul(over, over, first), mpz_submul(over, other, both);
            subtract_nearest(last, &v[1], over, under);
        }
        dot(over, last, &v[0]), dot(under, &v[0], &v[0]);
        subtract_nearest(last, &v[0], over, under);
        dot(first, last, last), dot(second, last - 1, last - 1);
        if (mpz_cmp(first, second) >= 0)
            break;
        for (int i = 0; i < WIDTH; i++)
            mpz_swap(last->at[i], (last - 1)->at[i]);
    }
    mpz_clears(first, second, both, over, under, other, NULL);
}

// By chance the shortest vector would have a third of the bits.
static bool find_two_fractions(mpq_t *c, mpz_srcptr fixed, mpz_t *basis, unsigned long bits) {
    Vector v[RANK];
    for (int i = 0; i < RANK; i++)
        for (int j = 0; j < WIDTH; j++)
            mpz_init_set_ui(v[i].at[j], i == j);
    mpz_neg(v[0].at[RANK], fixed);
    for (int i = 1; i < RANK; i++)
        fix_point(v[i].at[RANK], basis[i - 1], v[0].at[0], basis[0], bits);
    reduce(v, RANK);
    bool found = mpz_sgn(v[0].at[0]) != 0;
    for (int j = 0; j < WIDTH; j++)
        found &= mpz_sizeinbase(v[0].at[j], 2) < bits / 4;
    for (int i = 0; found && i < 2; i++) {
        mpq_set_num(c[i], v[0].at[i + 1]), mpq_set_den(c[i], v[0].at[0]);
        mpq_canonicalize(c[i]);
    }
    for (int i = 0; i < RANK; i++)
        integers_clear(v[i].at, WIDTH);
    return found;
}

bool find_relation(mpq_t *c, mpq_srcptr value, mpz_t *basis, int count, unsigned long bits) {
    mpz_t fixed;
    mpz_init(fixed);
    fix_point(fixed, mpq_numref(value), mpq_denref(value), basis[0], bits);
    for (int i = 0; i < count; i++)
        mpq_set_ui(c[i], 0, 1);
    bool found =
        mpz_sizeinbase(fixed, 2) < bits / 2 ||
        (count == 1 ? find_fraction(c[0], fixed, bits) : find_two_fractions(c, fixed, basis, bits));
    mpz_clear(fixed);
    return found;
}
