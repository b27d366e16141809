#include "engine/solver/big.h"

#include <stddef.h>

enum { LEADING_BITS = 63, LEHMER_LIMBS = 3 };

#define EVERY_NUMBER(s)                                                                            \
    (s)->a[0], (s)->a[1], (s)->a[2], (s)->d, (s)->x, (s)->y, (s)->inverse, (s)->odd.b,             \
        (s)->odd.bp, (s)->odd.p, (s)->even.b, (s)->even.bp, (s)->even.p, (s)->G, (s)->g,           \
        (s)->genus, (s)->other, (s)->scratch[0], (s)->scratch[1], NULL

void big_init(BigSolution *s) {
    mpz_inits(EVERY_NUMBER(s));
    s->is_pair = false;
}

void big_clear(BigSolution *s) {
    mpz_clears(EVERY_NUMBER(s));
}

bool big_prepare(BigSolution *s) {
    for (int step = 0; step < 3; step++)
        if (mpz_cmp(s->a[step % 2], s->a[step % 2 + 1]) > 0)
            mpz_swap(s->a[step % 2], s->a[step % 2 + 1]);
    mpz_gcdext(s->d, s->inverse, NULL, s->a[1], s->a[0]);
    if (mpz_cmp_ui(s->d, 1) == 0) { // as it mostly is
        mpz_set(s->x, s->a[0]), mpz_set(s->y, s->a[1]);
        return true;
    }
    mpz_gcd(s->x, s->d, s->a[2]);
    if (mpz_cmp_ui(s->x, 1) != 0) {
        mpz_set(s->d, s->x);
        return false;
    }
    mpz_divexact(s->x, s->a[0], s->d);
    mpz_divexact(s->y, s->a[1], s->d);
    return true;
}

// Sets x to m[0][0] x + m[0][1] y, and y to m[1][0] x + m[1][1] y. `add` may subtract instead.
static void transform(mpz_t x, mpz_t y, unsigned long m[2][2], mpz_t old_x,
                      void (*add)(mpz_ptr, mpz_srcptr, unsigned long)) {
    mpz_swap(old_x, x);
    mpz_mul_ui(x, old_x, m[0][0]), add(x, y, m[0][1]);
    mpz_mul_ui(y, y, m[1][1]), add(y, old_x, m[1][0]);
}

// Lehmer's method (Knuth, Algorithm 4.5.2L). The leading bits of two terms put their ratio between
// two short fractions. While all four fractions of b and b' have the same quotient, that is q and
// q', and the passes go on in machine words. Returns how many were made, which may be none.
static long make_sure_passes(BigTerms *before, BigTerms *now, mpz_t scratch) {
    unsigned long ends[4][2], times[2][2] = {{1, 0}, {0, 1}};
    for (int j = 0; j < 4; j++) {
        mpz_srcptr terms[] = {j < 2 ? before->b : before->bp, j < 2 ? now->b : now->bp};
        for (int i = 0; i < 2; i++) {
            mpz_tdiv_q_2exp(scratch, terms[i], mpz_sizeinbase(terms[0], 2) - LEADING_BITS);
            ends[j][i] = mpz_get_ui(scratch) + (i == j % 2);
        }
    }
    long passes = 0;
    for (int i = 0; ends[0][1 - i] > 0; i = 1 - i, passes++) {
        unsigned long q = ends[0][i] / ends[0][1 - i];
        bool sure = true;
        for (int j = 0; sure && j < 4; j++) {
            sure = ends[j][1 - i] > 0 && ends[j][i] / ends[j][1 - i] == q;
            ends[j][i] -= q * ends[j][1 - i];
        }
        if (!sure)
            break;
        times[i][0] += q * times[1 - i][0], times[i][1] += q * times[1 - i][1];
    }
    if (passes > 0) {
        transform(before->b, now->b, times, scratch, mpz_submul_ui);
        transform(before->bp, now->bp, times, scratch, mpz_submul_ui);
        transform(before->p, now->p, times, scratch, mpz_addmul_ui);
    }
    return passes;
}

// Steps 0 to 2. Each new term takes the place of the one two before it.
static void run_passes(BigSolution *s, BigTrace *trace, void *context) {
    BigTerms *before = &s->odd, *now = &s->even;
    mpz_set(before->b, s->y), mpz_set(before->bp, s->x), mpz_set_ui(before->p, 0);
    mpz_mul(now->bp, s->a[2], s->inverse);
    mpz_mod(now->bp, now->bp, s->x);
    if (mpz_sgn(now->bp) == 0)
        mpz_set(now->bp, s->x);
    mpz_mul(now->b, s->y, now->bp);
    mpz_sub(now->b, now->b, s->a[2]);
    mpz_divexact(now->b, now->b, s->x);
    mpz_set_ui(now->p, 1);
    if (trace)
        trace(-1, before, NULL, NULL, context);

    mpz_ptr q = s->scratch[0], qp = s->scratch[1];
    s->k = 0;
    for (bool same = true; same && mpz_sgn(now->b) > 0 && mpz_sgn(now->bp) > 0;) {
        bool long_terms = mpz_size(now->b) >= LEHMER_LIMBS && mpz_size(now->bp) >= LEHMER_LIMBS;
        long passes = long_terms && !trace ? make_sure_passes(before, now, q) : 0;
        if (passes == 0) {
            mpz_tdiv_q(q, before->b, now->b);
            mpz_tdiv_q(qp, before->bp, now->bp);
            if (trace)
                trace(s->k, now, q, qp, context);
            int order = mpz_cmp(q, qp);
            mpz_srcptr c = order < 0 ? q : qp;
            mpz_submul(before->b, c, now->b);
            mpz_submul(before->bp, c, now->bp);
            mpz_addmul(before->p, c, now->p);
            same = order == 0, passes = 1;
        }
        s->k += passes;
        before = s->k % 2 ? &s->even : &s->odd, now = s->k % 2 ? &s->odd : &s->even;
    }
    if (trace)
        trace(s->k, now, NULL, NULL, context);
}

void big_solve(BigSolution *s, BigTrace *trace, void *context) {
    run_passes(s, trace, context);
    mpz_ptr sum = s->scratch[0], t = s->scratch[1];
    mpz_add(sum, s->a[0], s->a[1]);
    mpz_add(sum, sum, s->a[2]);

    // Step 3, with Johnson's factor. What it takes the lesser of gives the other corner of the
    // Apéry set. The same formula holds for k = 0.
    mpz_mul(s->genus, s->odd.b, s->a[0]);
    mpz_addmul(s->genus, s->even.bp, s->a[1]);
    mpz_sub(s->genus, s->genus, sum);
    mpz_set(s->g, s->genus), mpz_set(s->other, s->genus);
    mpz_submul(s->g, s->even.b, s->a[0]);
    mpz_submul(s->other, s->odd.bp, s->a[1]);
    if (mpz_cmp(s->g, s->other) < 0)
        mpz_swap(s->g, s->other);
    mpz_add(s->G, s->g, sum);

    // The formula of invariants.c.
    mpz_set(t, s->a[2]);
    mpz_submul(t, s->odd.b, s->even.bp);
    mpz_mul(t, t, s->d);
    mpz_add(sum, s->odd.p, s->even.p);
    mpz_addmul(s->genus, t, sum);
    s->symmetric = mpz_cmp(s->genus, s->g) == 0;
    mpz_add_ui(s->genus, s->genus, 1);
    mpz_divexact_ui(s->genus, s->genus, 2);
}

void big_solve_small(BigSolution *s, Triple triple) {
    mpz_set_si(s->a[0], triple.a1), mpz_set_si(s->a[1], triple.a2), mpz_set_si(s->a[2], triple.a3);
    big_prepare(s);
    big_solve(s, NULL, NULL);
}

bool big_is_pairwise_coprime(const BigSolution *s) {
    mpz_t common;
    mpz_init(common);
    mpz_mul(common, s->a[0], s->a[1]);
    mpz_gcd(common, common, s->a[2]);
    bool coprime = mpz_cmp_ui(common, 1) == 0 && mpz_cmp_ui(s->d, 1) == 0;
    mpz_clear(common);
    return coprime;
}

unsigned big_minimal_generators(const BigSolution *s) {
    bool second = mpz_cmp_ui(s->x, 1) > 0;
    bool third = mpz_cmp_ui(s->d, 1) > 0 || (s->k > 0 && !mpz_divisible_p(s->a[2], s->a[0]));
    return 1U | (unsigned)second << 1 | (unsigned)third << 2;
}

static void set_relation(Relation *r, int generator, mpz_srcptr left, mpz_srcptr first,
                         mpz_srcptr second) {
    r->generator = generator;
    mpz_set(r->left, left);
    mpz_set_ui(r->right[generator], 0);
    mpz_set(r->right[generator == 0 ? 1 : 0], first);
    mpz_set(r->right[generator == 2 ? 1 : 2], second);
}

// Lemma 2.1 gives a relation for each of the two final indices, and their sum is the third.
// A symmetric semigroup needs only two of them.
static int relations_of_three(const BigSolution *s, Relation *relations) {
    const BigTerms *odd = &s->odd, *even = &s->even;
    bool ends_in_zero = mpz_sgn(odd->bp) == 0 || mpz_sgn(even->b) == 0;
    Relation *r = relations;
    if (s->k == 0 || ends_in_zero || mpz_cmp(even->bp, odd->bp) != 0) {
        set_relation(r, 0, odd->b, odd->bp, odd->p);
        mpz_mul(r->right[2], r->right[2], s->d), r++;
    }
    if (s->k > 0 && (ends_in_zero || mpz_cmp(odd->b, even->b) != 0)) {
        set_relation(r, 1, even->bp, even->b, even->p);
        mpz_mul(r->right[2], r->right[2], s->d), r++;
    }
    if (s->k == 0 || !ends_in_zero) {
        set_relation(r, 2, odd->p, even->b, even->bp);
        mpz_add(r->left, r->left, even->p), mpz_mul(r->left, r->left, s->d);
        mpz_neg(r->right[0], r->right[0]);
        if (s->k > 0)
            mpz_add(r->right[0], r->right[0], odd->b), mpz_sub(r->right[1], r->right[1], odd->bp);
        r++;
    }
    return (int)(r - relations);
}

int big_relations(const BigSolution *s, Relation *relations) {
    unsigned generators = big_minimal_generators(s);
    if (generators == 7)
        return relations_of_three(s, relations);
    if (generators == 1)
        return 0;
    int other = generators == 3 ? 1 : 2;
    relations->generator = 0;
    mpz_set(relations->left, s->a[other]);
    for (int i = 0; i < 3; i++)
        mpz_mul_ui(relations->right[i], s->a[0], i == other);
    return 1;
}

// The pairs (i, j) with i y + j a3 in one class modulo x form a coset of the lattice spanned by
// (b'_even, -p_even) and (b'_odd, p_odd). The best pair lies in the L-shaped Apéry set, which meets
// only three of the lines along the second vector; on each, the best is the last with i, j >= 0.
static void least_in_reduced_class(const BigSolution *s, mpz_srcptr start, mpz_t least, mpz_t of_y,
                                   mpz_t of_a3) {
    mpz_t line, i, j, steps, t;
    mpz_inits(line, i, j, steps, t, NULL);
    mpz_mul(line, start, s->odd.p);
    mpz_fdiv_q(line, line, s->x);
    mpz_set_si(least, -1);
    for (int tried = 0; tried < 3; tried++, mpz_add_ui(line, line, 1)) {
        mpz_set(i, start);
        mpz_submul(i, line, s->even.bp);
        mpz_mul(j, line, s->even.p);
        if (mpz_sgn(s->odd.p) > 0)
            mpz_fdiv_q(steps, j, s->odd.p);
        if (mpz_sgn(s->odd.bp) > 0) {
            mpz_fdiv_q(t, i, s->odd.bp);
            if (mpz_sgn(s->odd.p) == 0 || mpz_cmp(t, steps) < 0)
                mpz_swap(t, steps);
        }
        mpz_submul(i, steps, s->odd.bp);
        mpz_submul(j, steps, s->odd.p);
        mpz_mul(t, i, s->y);
        mpz_addmul(t, j, s->a[2]);
        if (mpz_sgn(i) >= 0 && (mpz_sgn(least) < 0 || mpz_cmp(t, least) < 0))
            mpz_swap(least, t), mpz_swap(of_y, i), mpz_swap(of_a3, j);
    }
    mpz_clears(line, i, j, steps, t, NULL);
}

void big_least_in_class(const BigSolution *s, mpz_srcptr n, mpz_t least, mpz_t of_a2, mpz_t of_a3) {
    // Modulo d only a3 counts, which fixes its coefficient modulo d.
    mpz_t fixed, start;
    mpz_inits(fixed, start, NULL);
    mpz_invert(fixed, s->a[2], s->d);
    mpz_mul(fixed, fixed, n);
    mpz_mod(fixed, fixed, s->d);
    mpz_set(start, n);
    mpz_submul(start, fixed, s->a[2]);
    mpz_divexact(start, start, s->d);
    mpz_mul(start, start, s->inverse);
    mpz_mod(start, start, s->x);
    least_in_reduced_class(s, start, least, of_a2, of_a3);
    mpz_mul(least, least, s->d);
    mpz_addmul(least, fixed, s->a[2]);
    mpz_mul(of_a3, of_a3, s->d);
    mpz_add(of_a3, of_a3, fixed);
    mpz_clears(fixed, start, NULL);
}
