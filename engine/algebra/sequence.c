#include "engine/algebra/sequence.h"

#include <stdlib.h>
#include <string.h>

void sequence_pool_init(SequencePool *pool) {
    *pool = (SequencePool){.work_left = SEQUENCE_WORK_LIMIT};
    surd_init(&pool->one, 1);
    mpz_init(pool->radicand);
    pool->unit = sequence_term(pool, &pool->one, &pool->one, 0);
    pool->zero = sequence_subtract(pool->unit, pool->unit);
}

void sequence_pool_free(SequencePool *pool) {
    for (size_t i = 0; i < pool->sum.initialised; i++)
        surd_clear(&pool->sum.items[i].coefficient);
    words_free(&pool->blocks);
    for (size_t i = 0; i < pool->bases.count; i++) {
        surd_clear(pool->bases.items[i]);
        free(pool->bases.items[i]);
    }
    free(pool->sum.items), free(pool->bases.items);
    surd_clear(&pool->one);
    mpz_clear(pool->radicand);
}

// Pays for a number of that size. False if the pool is spent.
static bool afford(SequencePool *pool, double bits) {
    pool->spent |= bits > SEQUENCE_BIT_LIMIT;
    if (!pool->spent)
        pool->spent = (pool->work_left -= SEQUENCE_TERM_WORK + (int64_t)bits / 8) < 0;
    return !pool->spent;
}

static const Surd *shared_base(SequencePool *pool, const Surd *base) {
    if (surd_equal(base, &pool->one))
        return &pool->one;
    pool->work_left -= (int64_t)pool->bases.count;
    for (size_t i = 0; i < pool->bases.count; i++)
        if (surd_equal(base, pool->bases.items[i]))
            return pool->bases.items[i];
    Surd *copy = allocate(1, sizeof *copy);
    surd_init(copy, 0);
    surd_set(copy, base);
    afford(pool, (double)surd_bits(copy));
    return APPEND(&pool->bases, copy);
}

// Adds a term to the sum that is being collected. The base is a shared one.
static void include(SequencePool *pool, const Surd *coefficient, const Surd *base, int power) {
    pool->spent |= power > SEQUENCE_DEGREE_LIMIT || pool->sum.count > SEQUENCE_TERM_LIMIT;
    size_t limbs = mpz_size(mpq_numref(coefficient->a)) + mpz_size(mpq_denref(coefficient->a)) +
                   mpz_size(mpq_numref(coefficient->b)) + mpz_size(mpq_denref(coefficient->b));
    if (!afford(pool, GMP_LIMB_BITS * (double)limbs))
        return;
    for (size_t i = 0; i < pool->sum.count; i++) {
        SequenceTerm *term = &pool->sum.items[i];
        if (term->base == base && term->power == power) {
            surd_add(&term->coefficient, &term->coefficient, coefficient);
            return;
        }
    }
    if (pool->sum.count == pool->sum.initialised) {
        pool->sum.items = reserve(pool->sum.items, &pool->sum.capacity, ++pool->sum.initialised,
                                  sizeof(SequenceTerm));
        surd_init(&pool->sum.items[pool->sum.count].coefficient, 0);
    }
    SequenceTerm *term = &pool->sum.items[pool->sum.count++];
    term->base = base, term->power = power;
    surd_set(&term->coefficient, coefficient);
}

static bool outgrows(const SequencePool *pool, const SequenceTerm *a, const SequenceTerm *b) {
    return a->base == b->base ? a->power > b->power
                              : surd_compare(a->base, b->base, pool->radicand) > 0;
}

// Most of the time would go on malloc if each number had memory of its own.
static void *take_memory(SequencePool *pool, size_t bytes) {
    enum { BLOCK_BYTES = 16384 };
    if (bytes > pool->room) {
        pool->room = bytes + BLOCK_BYTES;
        if (!APPEND(&pool->blocks, malloc(pool->room)))
            out_of_memory();
    }
    pool->room -= bytes;
    return pool->blocks.items[pool->blocks.count - 1] + pool->room;
}

// Makes an integer a copy of itself that can only be read.
static void freeze(SequencePool *pool, mpz_t integer) {
    size_t size = mpz_size(integer);
    mp_limb_t *limbs = take_memory(pool, (size + 1) * sizeof *limbs);
    limbs[size] = 0;
    memcpy(limbs, mpz_limbs_read(integer), size * sizeof *limbs);
    mpz_roinit_n(integer, limbs, mpz_sgn(integer) * (mp_size_t)size);
}

static Sequence close_sum(SequencePool *pool) {
    SequenceSum *sum = take_memory(pool, sizeof *sum + pool->sum.count * sizeof(SequenceTerm));
    sum->pool = pool, sum->count = 0;
    for (size_t i = 0; i < pool->sum.count; i++) {
        SequenceTerm term = pool->sum.items[i];
        if (mpq_sgn(term.coefficient.a) == 0 && surd_is_rational(&term.coefficient))
            continue;
        freeze(pool, mpq_numref(term.coefficient.a)), freeze(pool, mpq_denref(term.coefficient.a));
        freeze(pool, mpq_numref(term.coefficient.b)), freeze(pool, mpq_denref(term.coefficient.b));
        size_t place = sum->count++;
        for (; place > 0 && outgrows(pool, &term, &sum->items[place - 1]); place--)
            sum->items[place] = sum->items[place - 1];
        sum->items[place] = term;
    }
    pool->sum.count = 0;
    return sum;
}

Sequence sequence_term(SequencePool *pool, const Surd *coefficient, const Surd *base, int power) {
    include(pool, coefficient, shared_base(pool, base), power);
    return close_sum(pool);
}

// Clears the number.
static Sequence constant(SequencePool *pool, Surd *value) {
    Sequence result = sequence_term(pool, value, &pool->one, 0);
    surd_clear(value);
    return result;
}

Sequence sequence_number(SequencePool *pool, long value) {
    if (value == 0 || value == 1)
        return value ? pool->unit : pool->zero;
    Surd number;
    surd_init(&number, value);
    return constant(pool, &number);
}

Sequence sequence_integer(SequencePool *pool, mpz_srcptr value) {
    Surd number;
    surd_init(&number, 0);
    mpq_set_z(number.a, value);
    return constant(pool, &number);
}

Sequence sequence_fraction(SequencePool *pool, mpq_srcptr value) {
    Surd number;
    surd_init(&number, 0);
    mpq_set(number.a, value);
    return constant(pool, &number);
}

Sequence sequence_index(SequencePool *pool) {
    return sequence_term(pool, &pool->one, &pool->one, 1);
}

Sequence sequence_root(SequencePool *pool, mpz_srcptr radicand) {
    Surd root;
    surd_init(&root, 0);
    if (mpz_perfect_square_p(radicand)) {
        mpz_sqrt(mpq_numref(root.a), radicand);
        return constant(pool, &root);
    }
    if (mpz_sgn(pool->radicand) == 0)
        mpz_set(pool->radicand, radicand);
    mpz_ptr over = mpq_numref(root.b);
    mpz_mul(over, radicand, pool->radicand);
    if (!mpz_perfect_square_p(over))
        return surd_clear(&root), NULL;
    mpz_sqrt(over, over);
    mpq_set_den(root.b, pool->radicand);
    mpq_canonicalize(root.b);
    return constant(pool, &root);
}

static Sequence combine(Sequence a, Sequence b, bool subtract) {
    SequencePool *pool = a->pool;
    for (size_t i = 0; i < b->count; i++)
        include(pool, &b->items[i].coefficient, b->items[i].base, b->items[i].power);
    for (size_t i = 0; subtract && i < pool->sum.count; i++) {
        Surd *coefficient = &pool->sum.items[i].coefficient;
        mpq_neg(coefficient->a, coefficient->a), mpq_neg(coefficient->b, coefficient->b);
    }
    for (size_t i = 0; i < a->count; i++)
        include(pool, &a->items[i].coefficient, a->items[i].base, a->items[i].power);
    return close_sum(pool);
}

Sequence sequence_add(Sequence a, Sequence b) {
    return b->count == 0 ? a : a->count == 0 ? b : combine(a, b, false);
}

Sequence sequence_subtract(Sequence a, Sequence b) {
    return b->count == 0 ? a : combine(a, b, true);
}

static bool is_one(Sequence a) {
    return a == a->pool->unit || (a->count == 1 && sequence_is_constant(a) &&
                                  surd_equal(&a->items->coefficient, &a->pool->one));
}

Sequence sequence_multiply(Sequence a, Sequence b) {
    if (a->count == 0 || is_one(b))
        return a;
    if (b->count == 0 || is_one(a))
        return b;
    SequencePool *pool = a->pool;
    Surd product;
    surd_init(&product, 0);
    for (size_t i = 0; i < a->count; i++) {
        for (size_t j = 0; j < b->count && !pool->spent; j++) {
            const SequenceTerm *left = &a->items[i], *right = &b->items[j];
            const Surd *base = left->base == &pool->one ? right->base : left->base;
            if (left->base != &pool->one && right->base != &pool->one) {
                surd_multiply(&product, left->base, right->base, pool->radicand);
                base = shared_base(pool, &product);
            }
            surd_multiply(&product, &left->coefficient, &right->coefficient, pool->radicand);
            include(pool, &product, base, left->power + right->power);
        }
    }
    surd_clear(&product);
    return close_sum(pool);
}

Sequence sequence_scale(Sequence a, long over, long under) {
    if (a->count == 0 || over == under)
        return a;
    Surd factor;
    surd_init(&factor, over);
    mpz_set_si(mpq_denref(factor.a), under);
    mpq_canonicalize(factor.a);
    return sequence_multiply(a, constant(a->pool, &factor));
}

Sequence sequence_power(Sequence a, long exponent) {
    if (exponent < 0 && a->count > 0) {
        Surd inverse;
        surd_init(&inverse, 0);
        surd_set(&inverse, &a->items->coefficient);
        surd_invert(&inverse, a->pool->radicand);
        a = constant(a->pool, &inverse);
    }
    Sequence power = sequence_number(a->pool, 1);
    for (; exponent != 0; exponent /= 2) {
        if (exponent % 2)
            power = sequence_multiply(power, a);
        if (exponent / 2)
            a = sequence_multiply(a, a);
    }
    return power;
}

Sequence sequence_difference(Sequence a, const Surd *base) {
    SequencePool *pool = a->pool;
    Surd part;
    mpq_t binomial;
    surd_init(&part, 0), mpq_init(binomial);
    for (const SequenceTerm *term = a->items; term < a->items + a->count; term++) {
        for (int power = term->power; power >= 0 && !pool->spent; power--) {
            surd_multiply(&part, &term->coefficient, term->base, pool->radicand);
            mpz_bin_uiui(mpq_numref(binomial), (unsigned)term->power, (unsigned)power);
            surd_scale(&part, binomial);
            include(pool, &part, term->base, power);
        }
        surd_multiply(&part, &term->coefficient, base, pool->radicand);
        mpq_neg(part.a, part.a), mpq_neg(part.b, part.b);
        include(pool, &part, term->base, term->power);
    }
    surd_clear(&part), mpq_clear(binomial);
    return close_sum(pool);
}

static void divide_surd(Surd *quotient, const Surd *a, const Surd *b, mpz_srcptr radicand) {
    surd_set(quotient, b);
    surd_invert(quotient, radicand);
    surd_multiply(quotient, quotient, a, radicand);
}

Sequence sequence_whole_part(Sequence a, Sequence b) {
    enum { MOST_STEPS = SEQUENCE_DEGREE_LIMIT + 1 };
    if (sequence_is_constant(b))
        return sequence_multiply(a, sequence_power(b, -1));
    SequencePool *pool = a->pool;
    Sequence quotient = sequence_number(pool, 0);
    Surd coefficient, base;
    surd_init(&coefficient, 0), surd_init(&base, 0);
    for (int i = 0; i < MOST_STEPS && a->count > 0 && b->count > 0 && !pool->spent; i++) {
        int power = a->items->power - b->items->power;
        divide_surd(&coefficient, &a->items->coefficient, &b->items->coefficient, pool->radicand);
        divide_surd(&base, a->items->base, b->items->base, pool->radicand);
        if (power < 0 || surd_compare(&base, &pool->one, pool->radicand) < 0 ||
            (surd_is_rational(&base) && !surd_is_rational(&coefficient)))
            break;
        Sequence term = sequence_term(pool, &coefficient, &base, power);
        mpq_neg(coefficient.b, coefficient.b), mpq_neg(base.b, base.b);
        if (surd_sign(&base, pool->radicand) > 0 &&
            surd_compare(&base, &pool->one, pool->radicand) < 0)
            term = sequence_add(term, sequence_term(pool, &coefficient, &base, power));
        quotient = sequence_add(quotient, term);
        a = sequence_subtract(a, sequence_multiply(term, b));
    }
    surd_clear(&coefficient), surd_clear(&base);
    return quotient;
}

bool sequence_is_polynomial(Sequence a) {
    const Surd *one = &a->pool->one;
    return a->count == 0 || (a->items->base == one && a->items[a->count - 1].base == one);
}

bool sequence_is_constant(Sequence a) {
    return a->count == 0 || (sequence_is_polynomial(a) && a->items->power == 0);
}

bool sequence_is_long(Sequence a, long *value) {
    *value = 0;
    if (a->count == 0)
        return true;
    const Surd *number = &a->items->coefficient;
    if (!sequence_is_constant(a) || !surd_is_rational(number) || !is_whole_number(number->a) ||
        !mpz_fits_sint_p(mpq_numref(number->a)))
        return false;
    *value = mpz_get_si(mpq_numref(number->a));
    return true;
}

// Initialises the value.
static void evaluate(Surd *value, Sequence a, mpz_srcptr x) {
    SequencePool *pool = a->pool;
    Surd part;
    mpq_t power;
    surd_init(value, 0), surd_init(&part, 0), mpq_init(power);
    for (const SequenceTerm *term = a->items; term < a->items + a->count; term++) {
        double bits = term->power * (double)mpz_sizeinbase(x, 2);
        if (term->base != &pool->one)
            bits += mpz_cmp_ui(x, SEQUENCE_BIT_LIMIT) > 0
                        ? 2.0 * SEQUENCE_BIT_LIMIT
                        : mpz_get_d(x) * (double)(surd_bits(term->base) - 1);
        if (!afford(pool, bits))
            break;
        if (term->base == &pool->one) {
            surd_set(&part, &term->coefficient);
        } else {
            surd_power(&part, term->base, mpz_get_ui(x), pool->radicand);
            surd_multiply(&part, &part, &term->coefficient, pool->radicand);
        }
        mpz_pow_ui(mpq_numref(power), x, (unsigned)term->power);
        surd_scale(&part, power);
        surd_add(value, value, &part);
    }
    surd_clear(&part), mpq_clear(power);
}

bool sequence_value(mpq_t value, Sequence a, mpz_srcptr x) {
    Surd exact;
    evaluate(&exact, a, x);
    bool rational = surd_is_rational(&exact);
    mpq_swap(value, exact.a);
    surd_clear(&exact);
    return rational;
}

int sequence_sign_at(Sequence a, mpz_srcptr x) {
    Surd value;
    evaluate(&value, a, x);
    int sign = surd_sign(&value, a->pool->radicand);
    surd_clear(&value);
    return sign;
}
