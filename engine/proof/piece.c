#include "engine/proof/piece.h"

#include <assert.h>

void piece_open(Piece *piece, const Progression *progression) {
    assert(progression->step > 0 && mpz_sgn(progression->count) >= 0);
    *piece = (Piece){.progression = progression};
    SequencePool *pool = &piece->pool;
    sequence_pool_init(pool);
    mpz_init(piece->cut);
    piece->parameter = sequence_integer(pool, progression->start);
    if (!progression_is_single(progression))
        piece->parameter = sequence_add(piece->parameter,
                                        sequence_scale(sequence_index(pool), progression->step, 1));
}

void piece_close(Piece *piece) {
    sequence_pool_free(&piece->pool);
    mpz_clear(piece->cut);
}

static int ask_sign(Piece *piece, Sequence a, bool weak) {
    if (piece_is_stuck(piece))
        return 1;
    int sign = sequence_last_sign(a, progression_count(piece->progression), weak, piece->cut);
    piece->blocked = mpz_sgn(piece->cut) > 0;
    return sign;
}

int piece_sign(Piece *piece, Sequence a) {
    return ask_sign(piece, a, false);
}

bool piece_is_nonnegative(Piece *piece, Sequence a) {
    return ask_sign(piece, a, true) > 0;
}

bool piece_at_most(Piece *piece, Sequence a, Sequence b) {
    return piece_is_nonnegative(piece, sequence_subtract(b, a));
}

void piece_need_integer(Piece *piece, Sequence a) {
    if (!piece_is_stuck(piece) && !sequence_is_integer(a, progression_count(piece->progression)))
        piece->blocked = true, piece->fractional = a;
}

// False if it is not rational.
static bool first_value(mpq_t value, Sequence a) {
    mpz_t zero;
    mpz_init(zero);
    bool rational = sequence_value(value, a, zero);
    mpz_clear(zero);
    return rational;
}

// Two guesses are right at x = 0: the quotient of long division plus a constant, and a constant
// alone. The first of them that is an integer is tested.
Sequence piece_floor(Piece *piece, Sequence over, Sequence under) {
    SequencePool *pool = &piece->pool;
    mpq_t first, divisor;
    mpq_inits(first, divisor, NULL);
    if (first_value(first, over) && first_value(divisor, under) && mpq_sgn(divisor) > 0)
        mpq_div(first, first, divisor);
    mpz_fdiv_q(mpq_numref(first), mpq_numref(first), mpq_denref(first));
    Sequence constant = sequence_integer(pool, mpq_numref(first));
    Sequence quotient = sequence_whole_part(over, under);
    first_value(first, quotient);
    quotient = sequence_add(sequence_subtract(quotient, sequence_fraction(pool, first)), constant);
    mpq_clears(first, divisor, NULL);
    if (piece_is_stuck(piece))
        return constant;

    bool integer = sequence_is_integer(quotient, progression_count(piece->progression));
    Sequence floor = integer ? quotient : constant;
    Sequence rest = sequence_subtract(over, sequence_multiply(floor, under));
    if (!piece_is_nonnegative(piece, rest) || piece_at_most(piece, under, rest))
        piece->blocked = true;
    if (piece->blocked && !integer)
        piece->fractional = quotient;
    return floor;
}

Sequence piece_remainder(Piece *piece, Sequence over, Sequence under) {
    return sequence_subtract(over, sequence_multiply(piece_floor(piece, over, under), under));
}

static Sequence constant_gcd(Sequence a, Sequence b) {
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    first_value(first, a), first_value(second, b);
    mpz_gcd(mpq_numref(first), mpq_numref(first), mpq_numref(second));
    Sequence gcd = sequence_integer(a->pool, mpq_numref(first));
    mpq_clears(first, second, NULL);
    return gcd;
}

Sequence piece_gcd(Piece *piece, Sequence a, Sequence b) {
    a = sequence_scale(a, piece_sign(piece, a), 1), b = sequence_scale(b, piece_sign(piece, b), 1);
    for (int i = 0; i < EUCLID_LIMIT && !piece_is_stuck(piece); i++) {
        if (sequence_is_constant(a) && sequence_is_constant(b))
            return constant_gcd(a, b);
        if (piece_sign(piece, b) == 0)
            return a;
        Sequence rest = piece_remainder(piece, a, b);
        a = b, b = rest;
    }
    return NULL;
}

Sequence piece_exponential(Piece *piece, Sequence base, Sequence exponent) {
    SequencePool *pool = &piece->pool;
    Sequence sign = sequence_number(pool, 1);
    if (piece_sign(piece, base) < 0) {
        base = sequence_scale(base, -1, 1);
        if (piece_sign(piece, piece_remainder(piece, exponent, sequence_number(pool, 2))) > 0)
            sign = sequence_number(pool, -1);
    }
    long first, slope;
    if (piece_is_stuck(piece) || (sequence_is_long(base, &first) && first == 1))
        return sign;
    Sequence growth = sequence_difference(exponent, &pool->one);
    if (!sequence_is_long(growth, &slope) ||
        !sequence_is_long(
            sequence_subtract(exponent, sequence_multiply(growth, sequence_index(pool))), &first))
        return NULL;
    Sequence start = sequence_multiply(sign, sequence_power(base, first));
    Sequence ratio = sequence_power(base, slope);
    if (pool->spent)
        return sign;
    return sequence_term(pool, &start->items->coefficient, &ratio->items->coefficient, 0);
}
