#include "engine/solver/representations.h"

#include "engine/base/numbers.h"
#include "engine/solver/shape.h"

// Adds the sum of floor((slope j + start) / modulus) over 0 <= j < count. Each round counts the
// same lattice points by the other axis, as in Euclid's algorithm. The last four are overwritten.
static void add_floor_sum(mpz_t sum, mpz_t count, mpz_t modulus, mpz_t slope, mpz_t start) {
    mpz_t whole, pairs;
    mpz_inits(whole, pairs, NULL);
    while (mpz_sgn(count) > 0) {
        mpz_fdiv_qr(whole, slope, slope, modulus);
        mpz_sub_ui(pairs, count, 1), mpz_mul(pairs, pairs, count), mpz_fdiv_q_2exp(pairs, pairs, 1);
        mpz_addmul(sum, whole, pairs);
        mpz_fdiv_qr(whole, start, start, modulus);
        mpz_addmul(sum, whole, count);
        mpz_addmul(start, slope, count);
        mpz_fdiv_qr(count, start, start, modulus);
        mpz_swap(modulus, slope);
    }
    mpz_clears(whole, pairs, NULL);
}

// Modulo d only a3 counts, which fixes z modulo d. Each such z leaves d m for a1 and a2, where m
// runs through a progression of step a3. If alpha x + beta y = 1, then an m >= 0 has
// 1 + floor(m beta / x) + floor(m alpha / y) representations by x and y.
void big_denumerant(mpz_t count, const BigSolution *s, mpz_srcptr n) {
    mpz_t first, terms, factor, length, modulus, slope, start;
    mpz_inits(first, terms, factor, length, modulus, slope, start, NULL);
    mpz_invert(factor, s->a[2], s->d);
    mpz_mul(factor, factor, n), mpz_mod(factor, factor, s->d);
    mpz_set(first, n), mpz_submul(first, factor, s->a[2]), mpz_divexact(first, first, s->d);
    if (mpz_sgn(first) >= 0 && !s->is_pair)
        mpz_fdiv_qr(terms, first, first, s->a[2]);
    mpz_add_ui(terms, terms, mpz_sgn(first) >= 0);
    mpz_set(count, terms);
    mpz_set(factor, s->inverse);
    for (int i = 0; i < 2; i++) {
        if (i == 1) // from beta to alpha
            mpz_mul(factor, factor, s->y), mpz_ui_sub(factor, 1, factor),
                mpz_divexact(factor, factor, s->x);
        mpz_set(length, terms), mpz_set(modulus, i == 0 ? s->x : s->y);
        mpz_mul(slope, factor, s->a[2]), mpz_mul(start, factor, first);
        add_floor_sum(count, length, modulus, slope, start);
    }
    mpz_clears(first, terms, factor, length, modulus, slope, start, NULL);
}

typedef struct {
    mpz_t at[3];
} Vector;

static void add_multiple(Vector *v, mpz_srcptr times, const Vector *step) {
    for (int i = 0; i < 3; i++)
        mpz_addmul(v->at[i], times, step->at[i]);
}

// The second relation and the third, as steps that take away from x.
static void set_steps(Vector *along, Vector *across, const BigSolution *s) {
    BigShape shape;
    big_shape_init(&shape);
    big_shape_of(&shape, s);
    mpz_t *x = shape.at;
    mpz_neg(along->at[0], x[SHAPE_U]), mpz_neg(along->at[2], x[SHAPE_Q]);
    mpz_add(along->at[1], x[SHAPE_S], x[SHAPE_T]);
    mpz_neg(across->at[0], x[SHAPE_V]), mpz_neg(across->at[1], x[SHAPE_T]);
    mpz_add(across->at[2], x[SHAPE_P], x[SHAPE_Q]);
    big_shape_clear(&shape);
}

// The three relations lead from every representation down to the one whose (y, z) lies in the
// L-shaped Apéry set. So they all lie on lines along one step, which follow one another across the
// other step without a gap. Those of a pair lie on the first line.
bool big_each_representation(const BigSolution *s, mpz_srcptr n, RepresentationVisitor *visit,
                             void *context) {
    Vector along, across, first, point;
    mpz_t times, one;
    integers_init(along.at, 3), integers_init(across.at, 3), integers_init(first.at, 3),
        integers_init(point.at, 3);
    mpz_init(times), mpz_init_set_ui(one, 1);
    set_steps(&along, &across, s);
    big_least_in_class(s, n, times, first.at[1], first.at[2]);
    mpz_sub(times, n, times), mpz_divexact(first.at[0], times, s->a[0]);
    mpz_fdiv_q(times, first.at[2], across.at[2]), mpz_neg(times, times); // where v = 0 made a tie
    add_multiple(&first, times, &across);
    if (s->is_pair) {
        mpz_add(first.at[1], first.at[1], first.at[2]), mpz_set_ui(first.at[2], 0);
        mpz_neg(along.at[0], s->a[1]), mpz_set(along.at[1], s->a[0]), mpz_set_ui(along.at[2], 0);
    }
    bool going = true, found = true;
    while (going && found) {
        mpz_fdiv_q(times, first.at[1], along.at[1]), mpz_neg(times, times);
        add_multiple(&first, times, &along); // the least y on this line
        for (int i = 0; i < 3; i++)
            mpz_set(point.at[i], first.at[i]);
        for (found = false; going && mpz_sgn(point.at[0]) >= 0 && mpz_sgn(point.at[2]) >= 0;
             add_multiple(&point, one, &along)) {
            going = visit(point.at, context);
            found = !s->is_pair;
        }
        add_multiple(&first, one, &across);
    }
    integers_clear(along.at, 3), integers_clear(across.at, 3), integers_clear(first.at, 3),
        integers_clear(point.at, 3);
    mpz_clears(times, one, NULL);
    return going;
}
