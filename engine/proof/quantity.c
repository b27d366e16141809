#include "engine/proof/quantity.h"

#include <assert.h>
#include <stdlib.h>

Quantity quantity_of(Sequence a) {
    if (!a)
        return UNKNOWN_QUANTITY;
    Sequence zero = sequence_number(a->pool, 0);
    return (Quantity){QUANTITY_NUMBER, a, sequence_number(a->pool, 1), zero, zero, 0};
}

static bool are_numbers(Quantity a, Quantity b) {
    return a.kind == QUANTITY_NUMBER && b.kind == QUANTITY_NUMBER;
}

// Of two that are not both numbers, or whose roots differ.
static Quantity no_number(Quantity a, Quantity b) {
    bool undefined = a.kind == QUANTITY_UNDEFINED || b.kind == QUANTITY_UNDEFINED;
    return undefined ? UNDEFINED_QUANTITY : UNKNOWN_QUANTITY;
}

static bool is_pure_root(Quantity a) {
    return a.root > 0 && a.over->count == 0;
}

static bool share_root(Quantity a, Quantity b) {
    return !a.root || !b.root ||
           (a.root == b.root && a.root != UNIT_INTERVAL &&
            sequence_subtract(a.radicand, b.radicand)->count == 0);
}

// With the root of whichever has one, and without a denominator that divides out.
static Quantity combined(Sequence over, Sequence factor, Sequence under, Quantity a, Quantity b) {
    Quantity rooted = a.root ? a : b;
    long root = factor->count ? rooted.root : 0, constant;
    if (!root && !(sequence_is_long(under, &constant) && constant == 1)) {
        Sequence quotient = sequence_whole_part(over, under);
        if (sequence_subtract(over, sequence_multiply(quotient, under))->count == 0)
            return quantity_of(quotient);
    }
    return (Quantity){QUANTITY_NUMBER, over, under, factor, rooted.radicand, root};
}

static Sequence sum_of_products(Sequence a, Sequence b, Sequence c, Sequence d) {
    return sequence_add(sequence_multiply(a, b), sequence_multiply(c, d));
}

// Of two with unrelated fractional parts. Only the interval that their sum lies in is kept.
static Quantity add_intervals(Quantity a, Quantity b) {
    Quantity sum = quantity_of(sequence_number(a.over->pool, 0));
    for (int i = 0; i < 2; i++, a = b) {
        if (!sequence_is_constant(a.under) || !sequence_is_constant(a.factor))
            return UNKNOWN_QUANTITY;
        Sequence inverse = sequence_power(a.under, -1),
                 width = sequence_multiply(a.factor, inverse);
        sum.over = sequence_add(sum.over, sequence_multiply(a.over, inverse));
        if (width->count > 0 && mpq_sgn(width->items->coefficient.a) < 0)
            sum.over = sequence_add(sum.over, width), width = sequence_scale(width, -1, 1);
        sum.factor = sequence_add(sum.factor, width);
    }
    sum.root = UNIT_INTERVAL;
    return sum;
}

Quantity quantity_add(Quantity a, Quantity b) {
    if (are_numbers(a, b) && a.root < 0 && b.root < 0 && !share_root(a, b))
        return add_intervals(a, b);
    if (!are_numbers(a, b) || !share_root(a, b))
        return no_number(a, b);
    return combined(sum_of_products(a.over, b.under, b.over, a.under),
                    sum_of_products(a.factor, b.under, b.factor, a.under),
                    sequence_multiply(a.under, b.under), a, b);
}

Quantity quantity_negate(Quantity a) {
    if (a.kind == QUANTITY_NUMBER)
        a.over = sequence_scale(a.over, -1, 1), a.factor = sequence_scale(a.factor, -1, 1);
    return a;
}

Quantity quantity_multiply(Quantity a, Quantity b) {
    if (!are_numbers(a, b))
        return no_number(a, b);
    Sequence over = sequence_multiply(a.over, b.over), under = sequence_multiply(a.under, b.under);
    Sequence factors = sequence_multiply(a.factor, b.factor);
    if (!a.root || !b.root || (a.root == 2 && share_root(a, b)))
        return combined(sequence_add(over, sequence_multiply(factors, a.radicand)),
                        sum_of_products(a.over, b.factor, b.over, a.factor), under, a, b);
    long root = a.root == b.root ? a.root : a.root * b.root;
    if (!is_pure_root(a) || !is_pure_root(b) || root > ROOT_LIMIT)
        return UNKNOWN_QUANTITY;
    Sequence radicand = sequence_multiply(sequence_power(a.radicand, root / a.root),
                                          sequence_power(b.radicand, root / b.root));
    return (Quantity){QUANTITY_NUMBER, over, under, factors, radicand, root};
}

static int sign_of(Piece *piece, Quantity a) {
    assert(a.kind == QUANTITY_NUMBER && a.root >= 0);
    int plain = piece_sign(piece, a.over);
    int rooted = a.root ? piece_sign(piece, a.factor) * piece_sign(piece, a.radicand) : 0;
    if (plain * rooted >= 0)
        return plain ? plain : rooted;
    Sequence first = sequence_power(sequence_scale(a.over, plain, 1), a.root);
    Sequence second = sequence_power(sequence_scale(a.factor, rooted, 1), a.root);
    return plain *
           piece_sign(piece, sequence_subtract(first, sequence_multiply(second, a.radicand)));
}

// A quotient by a root is a product with a conjugate, or with a power of that root.
Quantity quantity_divide(Piece *piece, Quantity a, Quantity b) {
    if (!are_numbers(a, b) || b.root < 0)
        return no_number(a, b);
    if (sign_of(piece, b) == 0)
        return UNDEFINED_QUANTITY;
    Quantity inverse = quantity_of(b.under);
    Sequence under = b.over;
    if (is_pure_root(b)) {
        inverse.over = b.over, inverse.factor = b.under, inverse.root = b.root;
        inverse.radicand = sequence_power(b.radicand, b.root - 1);
        under = sequence_multiply(b.factor, b.radicand);
    } else if (b.root) {
        inverse = b;
        inverse.over = sequence_multiply(b.over, b.under);
        inverse.factor = sequence_scale(sequence_multiply(b.factor, b.under), -1, 1);
        under = sequence_subtract(sequence_power(b.over, 2),
                                  sequence_multiply(sequence_power(b.factor, 2), b.radicand));
    }
    int sign = piece_sign(piece, under);
    if (sign == 0 || (b.root > 2 && !is_pure_root(b)))
        return UNKNOWN_QUANTITY;
    inverse.under = sequence_scale(under, sign, 1);
    return quantity_multiply(a, sign < 0 ? quantity_negate(inverse) : inverse);
}

// Of a number, for an exponent of at least 1.
static Quantity whole_power(Quantity a, long exponent) {
    assert(exponent >= 1);
    if (is_pure_root(a)) {
        Sequence whole = sequence_multiply(sequence_power(a.factor, exponent),
                                           sequence_power(a.radicand, exponent / a.root));
        bool rooted = exponent % a.root != 0;
        a.radicand = sequence_power(a.radicand, exponent % a.root);
        return combined(rooted ? a.over : whole, rooted ? whole : a.over,
                        sequence_power(a.under, exponent), a, a);
    }
    if (exponent == 1)
        return a;
    Quantity half = whole_power(a, exponent / 2), square = quantity_multiply(half, half);
    return exponent % 2 ? quantity_multiply(square, a) : square;
}

// Of a number that is not negative.
static Quantity root_of(Quantity a, long root) {
    if (a.kind != QUANTITY_NUMBER || (a.root && (!is_pure_root(a) || a.root * root > ROOT_LIMIT)))
        return no_number(a, a);
    if (a.root)
        root *= a.root, a = whole_power(a, a.root);
    SequencePool *pool = a.over->pool;
    Sequence radicand = sequence_multiply(a.over, sequence_power(a.under, root - 1));
    return (Quantity){QUANTITY_NUMBER, sequence_number(pool, 0),
                      a.under,         sequence_number(pool, 1),
                      radicand,        root};
}

// The least q for which q times the exponent is a constant integer p, or 0.
static long as_fraction(Quantity exponent, long *p) {
    bool constant = !exponent.root && sequence_is_constant(exponent.under) &&
                    sequence_is_constant(exponent.over);
    for (long q = 1; constant && q <= ROOT_LIMIT; q++)
        if (sequence_is_long(sequence_scale(exponent.over, q, 1), p))
            return q;
    return 0;
}

Quantity quantity_power(Piece *piece, Quantity a, Quantity b) {
    if (!are_numbers(a, b) || a.root < 0)
        return no_number(a, b);
    Quantity one = quantity_of(sequence_number(&piece->pool, 1));
    long p, q = as_fraction(b, &p);
    if (q > 1 && sign_of(piece, a) < 0)
        return UNDEFINED_QUANTITY;
    if (q > 0) {
        Quantity power = p == 0 ? one : whole_power(a, labs(p));
        power = q > 1 ? root_of(power, q) : power;
        return p < 0 ? quantity_divide(piece, one, power) : power;
    }
    b = quantity_integer(piece, b);
    if (b.kind != QUANTITY_NUMBER || a.root || !sequence_is_constant(a.over) ||
        !sequence_is_constant(a.under) || a.over->count == 0)
        return UNKNOWN_QUANTITY;
    return quantity_of(piece_exponential(piece, a.over, b.over));
}

// Of the coefficients of a polynomial.
static Sequence common_denominator(Sequence a) {
    mpz_t multiple;
    mpz_init_set_ui(multiple, 1);
    for (size_t i = 0; i < a->count; i++)
        mpz_lcm(multiple, multiple, mpq_denref(a->items[i].coefficient.a));
    Sequence denominator = sequence_integer(a->pool, multiple);
    mpz_clear(multiple);
    return denominator;
}

// The numerator of `a` where its fractional part is greatest: 1 - 1 / denominator, or 1.
static Sequence far_end(Quantity a) {
    Sequence end = sequence_add(a.over, a.factor);
    if (a.root != FRACTIONAL_PART)
        return end;
    Sequence least = sequence_power(common_denominator(a.radicand), -1);
    return sequence_subtract(end, sequence_multiply(a.factor, least));
}

Quantity quantity_floor(Piece *piece, Quantity a) {
    if (a.kind == QUANTITY_NUMBER && a.root < 0) {
        Sequence near = piece_floor(piece, a.over, a.under);
        Sequence far = piece_is_stuck(piece) ? near : piece_floor(piece, far_end(a), a.under);
        return quantity_of(sequence_subtract(near, far)->count == 0 ? near : NULL);
    }
    if (a.kind != QUANTITY_NUMBER || a.root || piece_is_stuck(piece))
        return no_number(a, a);
    Sequence floor = piece_floor(piece, a.over, a.under);
    long denominator;
    if (!piece->bounding || !piece->fractional || !sequence_is_constant(a.under) ||
        !sequence_is_polynomial(a.over) ||
        (sequence_is_long(common_denominator(a.over), &denominator) &&
         denominator <= BOUNDED_DENOMINATOR))
        return quantity_of(floor);
    piece->bounded = true;
    piece->blocked = false, piece->fractional = NULL, mpz_set_ui(piece->cut, 0);
    a.factor = sequence_number(&piece->pool, -1), a.radicand = a.over, a.root = FRACTIONAL_PART;
    return a;
}

Quantity quantity_integer(Piece *piece, Quantity a) {
    if (a.kind == QUANTITY_NUMBER && !a.root && sequence_is_constant(a.under) &&
        sequence_is_integer(a.over, progression_count(piece->progression)))
        return a;
    if (a.kind != QUANTITY_NUMBER || a.root)
        return no_number(a, a);
    Quantity floor = quantity_of(piece_floor(piece, a.over, a.under));
    return quantity_compare(piece, a, floor) == 0 ? floor : UNDEFINED_QUANTITY;
}

// The difference is linear in a fractional part, so its ends decide.
bool quantity_signs(Piece *piece, Quantity a, Quantity b, int signs[2]) {
    if (a.root >= 0 && b.root >= 0)
        return (signs[0] = signs[1] = quantity_compare(piece, a, b)) != NO_SIGN;
    Quantity d = quantity_add(a, quantity_negate(b));
    if (d.kind != QUANTITY_NUMBER)
        return false;
    int first = piece_sign(piece, d.over), second = piece_sign(piece, far_end(d));
    signs[first > second] = first, signs[first <= second] = second;
    return true;
}

int quantity_compare(Piece *piece, Quantity a, Quantity b) {
    if (!are_numbers(a, b) || a.root < 0 || b.root < 0)
        return NO_SIGN;
    if (share_root(a, b))
        return sign_of(piece, quantity_add(a, quantity_negate(b)));
    if (!is_pure_root(a) && !is_pure_root(b))
        return NO_SIGN;
    int first = sign_of(piece, a), second = sign_of(piece, b);
    if (first != second || first == 0)
        return (first > second) - (first < second);
    long root = is_pure_root(a) ? a.root : b.root;
    int sizes = quantity_compare(piece, whole_power(first < 0 ? quantity_negate(a) : a, root),
                                 whole_power(first < 0 ? quantity_negate(b) : b, root));
    return sizes == NO_SIGN ? NO_SIGN : first * sizes;
}
