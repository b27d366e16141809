#include "engine/formula/basis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"
#include "engine/formula/relation.h"

enum { BASIS_LIMIT = 2000, MEMBER_BIT_LIMIT = 200000 };

static const struct {
    unsigned long bits;
    unsigned long parts; // of the slope; above 1 only for a Lucas sequence
} attempts[] = {{192, 1}, {192, 2}, {192, 4}, {192, 3},  {192, 6},
                {768, 1}, {768, 2}, {768, 4}, {3072, 1}, {12288, 1}};

static void add_magnitude(Basis *basis, Magnitude m) {
    APPEND(basis, m);
    integers_init(basis->items[basis->count - 1].values, 2);
}

// Every product up to that size of the bases from `first` on, and of the Lucas sequence.
static void add_products(Basis *basis, Magnitude m, int first, double most) {
    const Growth *growth = basis->growth;
    bool is_base = first < growth->base_count;
    while (m.size <= most && basis->count <= BASIS_LIMIT) {
        if (is_base)
            add_products(basis, m, first + 1, most);
        else
            add_magnitude(basis, m);
        if (!is_base && !growth->P)
            return;
        ++*(is_base ? &m.exponents[first] : &m.degree);
        m.size += is_base ? integer_logarithm(growth->bases[first])
                          : lucas_logarithm(growth->P, growth->Q);
    }
}

static int by_falling_size(const void *a, const void *b) {
    double first = ((const Magnitude *)a)->size, second = ((const Magnitude *)b)->size;
    return (first < second) - (first > second);
}

// Of a base that is at least as large as its conjugate.
static double base_logarithm(const Surd *base, mpz_srcptr radicand) {
    double logarithm = -INFINITY;
    for (int i = 0; i < 2; i++) {
        mpq_srcptr part = i ? base->b : base->a;
        if (mpq_sgn(part) <= 0)
            continue;
        double size = integer_logarithm(mpq_numref(part)) - integer_logarithm(mpq_denref(part)) +
                      (i ? integer_logarithm(radicand) / 2 : 0);
        logarithm = fmax(size, logarithm) + log1p(exp(-fabs(size - logarithm)));
    }
    return logarithm;
}

// Sets x to the least value that the parameter needs.
static bool plan_exponentials(Basis *basis, Sequence top, unsigned long parts) {
    const double slack = 1e-6;
    if (mpq_sgn(basis->growth->slope) == 0)
        return false;
    mpq_set_ui(basis->slope, 1, parts);
    mpq_mul(basis->slope, basis->slope, basis->growth->slope);
    double slope = mpq_get_d(basis->slope);
    double most = base_logarithm(top->items->base, top->pool->radicand) /
                  (slope * (double)basis->progression->step);
    add_products(basis, (Magnitude){0}, 0, most + slack);
    if (basis->count < 2 || basis->count > BASIS_LIMIT)
        return false;
    qsort(basis->items, basis->count, sizeof(Magnitude), by_falling_size);
    double gap = most;
    for (size_t i = 1; i < basis->count; i++)
        gap = fmin(gap, basis->items[i - 1].size - basis->items[i].size);
    double index = (double)basis->bits * M_LN2 / fmax(gap, slack) + 1;
    mpz_set_d(basis->x, ceil(index / slope));
    return index * most / M_LN2 <= MEMBER_BIT_LIMIT &&
           mpz_cmp_ui(basis->progression->start, SEQUENCE_BIT_LIMIT) < 0;
}

static bool plan_powers(Basis *basis, Sequence top) {
    for (long degree = top->items->power; degree >= 0; degree--)
        add_magnitude(basis, (Magnitude){.degree = degree});
    mpz_setbit(basis->x, basis->bits);
    return basis->bits * basis->count <= MEMBER_BIT_LIMIT;
}

bool basis_open(Basis *basis, const Growth *growth, const Piece *piece, Sequence top,
                int *attempt) {
    bool polynomial = sequence_is_polynomial(top);
    while (*attempt < (int)LENGTH(attempts)) {
        unsigned long parts = attempts[*attempt].parts, bits = attempts[(*attempt)++].bits;
        if (parts > 1 && (polynomial || !growth->P))
            continue;
        *basis = (Basis){.growth = polynomial ? NULL : growth, piece->progression, bits};
        mpq_inits(basis->slope, basis->excess, NULL), mpz_init(basis->x);
        if (polynomial ? plan_powers(basis, top) : plan_exponentials(basis, top, parts)) {
            mpz_sub(basis->x, basis->x, piece->progression->start);
            mpz_cdiv_q_ui(basis->x, basis->x, (unsigned long)piece->progression->step);
            if (mpz_sgn(basis->x) < 0)
                mpz_set_ui(basis->x, 0);
            basis->parameter = growth->parameter;
            return true;
        }
        basis_close(basis);
    }
    return false;
}

void basis_close(Basis *basis) {
    for (size_t i = 0; i < basis->count; i++)
        integers_clear(basis->items[i].values, 2);
    free(basis->items);
    mpq_clears(basis->slope, basis->excess, NULL), mpz_clear(basis->x);
}

static void work_out_exponentials(Basis *basis, unsigned long index) {
    const Growth *growth = basis->growth;
    mpz_t term, next, power;
    mpz_inits(term, power, NULL), mpz_init_set_ui(next, 1);
    for (unsigned long i = 0; growth->P && i < index; i++) {
        mpz_mul_si(term, term, -growth->Q), mpz_addmul_ui(term, next, (unsigned long)growth->P);
        mpz_swap(term, next);
    }
    for (Magnitude *m = basis->items; m < basis->items + basis->count; m++) {
        mpz_ptr value = m->values[0];
        mpz_pow_ui(value, term, (unsigned long)greater(0, m->degree - 1));
        for (int i = 0; i < growth->base_count; i++) {
            mpz_pow_ui(power, growth->bases[i], index * (unsigned long)m->exponents[i]);
            mpz_mul(value, value, power);
        }
        if (m->degree > 0)
            mpz_mul(m->values[1], value, next), mpz_mul(value, value, term);
    }
    mpz_clears(term, next, power, NULL);
}

void basis_move(Basis *basis, mpz_srcptr x) {
    mpz_t n;
    mpz_init(n);
    progression_at(n, basis->progression, x);
    if (basis->growth) {
        mpz_mul(n, n, mpq_numref(basis->slope));
        mpq_set_ui(basis->excess, mpz_fdiv_q_ui(n, n, mpz_get_ui(mpq_denref(basis->slope))),
                   mpz_get_ui(mpq_denref(basis->slope)));
        mpq_canonicalize(basis->excess);
        work_out_exponentials(basis, mpz_get_ui(n));
    }
    for (size_t i = 0; !basis->growth && i < basis->count; i++)
        mpz_pow_ui(basis->items[i].values[0], n, (unsigned long)basis->items[i].degree);
    mpz_clear(n);
}

// times * j + plus
static char *index_text(const Basis *basis, long times, long plus) {
    WrittenTerms terms = {0};
    mpq_t factor, number;
    mpq_inits(factor, number, NULL);
    mpq_set_si(factor, times, 1);
    mpq_mul(number, factor, basis->slope);
    terms_add(&terms, number, copy_text(basis->parameter));
    mpq_mul(factor, factor, basis->excess);
    mpq_set_si(number, plus, 1), mpq_sub(number, number, factor);
    terms_add(&terms, number, copy_text(""));
    mpq_clears(factor, number, NULL);
    return terms_close(&terms);
}

static char *times_lucas(char *product, const Basis *basis, long shift, long exponent) {
    long P = basis->growth->P, Q = basis->growth->Q;
    char *index = index_text(basis, 1, shift);
    char *call = Q == -1 && P <= 2 ? format_text("%s(%s)", P == 1 ? "fib" : "pell", index)
                                   : format_text("lucas_u(%ld, %ld, %s)", P, Q, index);
    product = times_power(product, call, exponent);
    free(index), free(call);
    return product;
}

static char *term_text(const Basis *basis, const Magnitude *m, int which, const char *factors) {
    char *product = copy_text(factors);
    if (!basis->growth)
        return times_power(product, basis->parameter, m->degree);
    for (int i = 0; i < basis->growth->base_count; i++) {
        if (m->exponents[i] == 0)
            continue;
        char *exponent = index_text(basis, m->exponents[i], 0);
        char *power = format_numbers(strchr(exponent, ' ') ? "%Zd^(%s)" : "%Zd^%s",
                                     basis->growth->bases[i], exponent);
        product = times_power(product, power, 1);
        free(power), free(exponent);
    }
    return times_lucas(times_lucas(product, basis, 0, m->degree - which), basis, 1, which);
}

bool basis_read(const Basis *basis, mpq_srcptr value, const char *factors, WrittenTerms *terms) {
    mpq_t rest, part, c[2];
    mpq_inits(rest, part, c[0], c[1], NULL);
    mpq_set(rest, value);
    bool found = true;
    for (size_t i = 0; found && i < basis->count; i++) {
        Magnitude *m = &basis->items[i];
        int count = basis->growth && m->degree > 0 ? 2 : 1;
        found = find_relation(c, rest, m->values, count, basis->bits);
        for (int j = count - 1; found && j >= 0; j--) {
            if (mpq_sgn(c[j]) == 0)
                continue;
            terms_add(terms, c[j], term_text(basis, m, j, factors));
            mpq_set_z(part, m->values[j]), mpq_mul(part, part, c[j]);
            mpq_sub(rest, rest, part);
        }
    }
    found &= mpq_sgn(rest) == 0;
    mpq_clears(rest, part, c[0], c[1], NULL);
    return found;
}
