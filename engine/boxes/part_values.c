#include "engine/boxes/part_values.h"

#include <assert.h>
#include <math.h>

#include "engine/base/memory.h"
#include "engine/claims/primes.h"

// The bounds of a value that is no integer are rounded outwards to multiples of 2^-FRACTION_BITS.
enum { FRACTION_BITS = 30, MODULUS_LIMIT = 64 };

static Quotient whole(Poly p) {
    return (Quotient){p, p ? poly_integer(p->pool, 1) : NULL, false};
}

static Quotient integer(const PartValues *v, long value) {
    return whole(poly_integer(v->part.pool, value));
}

static const Quotient UNDEFINED_VALUE = {0};

static Quotient reduced(Quotient q) {
    Poly both[] = {q.under, q.over};
    remove_content(both, 2);
    Poly quotient = is_constant(both[0]) ? NULL : poly_quotient(both[1], both[0]);
    return quotient ? (Quotient){quotient, poly_integer(quotient->pool, 1), q.inexact}
                    : (Quotient){both[1], both[0], q.inexact};
}

static Quotient sum_of(Quotient a, Quotient b) {
    if (!a.over || !b.over)
        return UNDEFINED_VALUE;
    bool inexact = a.inexact || b.inexact;
    if (poly_equal(a.under, b.under))
        return (Quotient){plus(a.over, b.over), a.under, inexact};
    return (Quotient){plus(multiplied(a.over, b.under), multiplied(b.over, a.under)),
                      multiplied(a.under, b.under), inexact};
}

static Quotient product_of(Quotient a, Quotient b) {
    if (!a.over || !b.over)
        return UNDEFINED_VALUE;
    return (Quotient){multiplied(a.over, b.over), multiplied(a.under, b.under),
                      a.inexact || b.inexact};
}

static Quotient negated(Quotient a) {
    a.over = a.over ? linear(-1, a.over, 0) : NULL;
    return a;
}

static bool is_zero(Quotient a) {
    return a.over && a.over->count == 0;
}

static bool is_one(Quotient a) {
    return a.over && poly_equal(a.over, a.under);
}

static bool is_polynomial(Quotient a) {
    return a.over && !a.inexact && poly_is_one(a.under);
}

static bool is_above_zero(const Part *part, Quotient value) {
    return value.over && is_surely_positive(part, value.over);
}

bool is_at_most_zero(const Part *part, Quotient value, bool is_integer) {
    if (!value.over || value.inexact)
        return is_above_zero(part, negated(value));
    return is_surely_nonnegative(part, linear(-1, value.over, 0)) ||
           (is_integer && !is_polynomial(value) &&
            is_surely_positive(part, minus(value.under, value.over)));
}

void part_settle(Part *part, int instruction, Quotient value) {
    if (value.over && part->settled_count < PART_SETTLED_LIMIT) {
        part->settled[part->settled_count].instruction = instruction;
        part->settled[part->settled_count++].value = value;
    }
}

static void offer_split(PartValues *v, SplitKind kind, int instruction, Poly p, long modulus) {
    if (v->split.kind == NO_SPLIT)
        v->split = (Split){kind, instruction, p, {integer(v, 1), integer(v, 0)}, modulus, v->part};
}

static Poly poly_of_double(Pool *pool, double value) {
    mpz_t big;
    mpz_init_set_d(big, value);
    Poly p = poly_term(pool, big, 0);
    mpz_clear(big);
    return p;
}

// Some value within the pruner's bounds.
static Quotient bounded(PartValues *v, int index) {
    const Bounds *bounds = &v->bounds[index];
    if (!bounds->defined)
        return UNDEFINED_VALUE;
    Pool *pool = v->part.pool;
    bool inexact = v->program->items[index].denominator != 1;
    int bits = inexact ? FRACTION_BITS : 0;
    Poly low = poly_of_double(pool, floor(ldexp(bounds->low, bits)));
    Poly width = minus(poly_of_double(pool, ceil(ldexp(bounds->high, bits))), low);
    Poly rise = width->count ? part_variable(&v->part, width) : width;
    Quotient value = {rise ? plus(low, rise) : NULL, poly_integer(pool, 1L << bits), inexact};
    part_settle(&v->part, index, value);
    return value;
}

// An exact question has an answer wherever its operand has a value.
static Quotient some_truth(PartValues *v, int index, Quotient operand) {
    if (!operand.over || operand.inexact)
        return bounded(v, index);
    Quotient truth = whole(part_variable(&v->part, poly_integer(v->part.pool, 1)));
    part_settle(&v->part, index, truth);
    return truth;
}

static Quotient positive(PartValues *v, int index, Quotient a, bool is_integer) {
    if (is_above_zero(&v->part, a))
        return integer(v, 1);
    if (is_at_most_zero(&v->part, a, is_integer))
        return integer(v, 0);
    if (a.over && !a.inexact)
        offer_split(v, SPLIT_BY_SIGN, index, linear(1, a.over, -1), 0);
    return some_truth(v, index, a);
}

static Quotient zero(PartValues *v, int index, Quotient a) {
    if (is_zero(a) && !a.inexact)
        return integer(v, 1);
    if (is_above_zero(&v->part, a) || is_above_zero(&v->part, negated(a)))
        return integer(v, 0);
    if (a.over && !a.inexact)
        offer_split(v, SPLIT_BY_ZERO, index, a.over, 0);
    return some_truth(v, index, a);
}

static Quotient maximum(PartValues *v, int index, const int *operands) {
    Quotient a = part_value(v, operands[0]), b = part_value(v, operands[1]);
    Quotient excess = sum_of(a, negated(b));
    if (excess.over && is_surely_nonnegative(&v->part, excess.over))
        return (Quotient){a.over, a.under, excess.inexact};
    if (excess.over && is_surely_nonnegative(&v->part, linear(-1, excess.over, 0)))
        return (Quotient){b.over, b.under, excess.inexact};
    if (excess.over && !excess.inexact && v->split.kind == NO_SPLIT) {
        offer_split(v, SPLIT_BY_SIGN, index, excess.over, 0);
        v->split.values[0] = a, v->split.values[1] = b;
    }
    return bounded(v, index);
}

// Whether p is one residue modulo a constant. If not, residues of its variables will make it so.
static bool has_one_residue(PartValues *v, int index, Poly p, mpz_srcptr modulus) {
    bool has_one = is_constant_modulo(p, modulus);
    if (!has_one && mpz_cmp_ui(modulus, MODULUS_LIMIT) <= 0)
        offer_split(v, SPLIT_BY_RESIDUE, index, p, mpz_get_si(modulus));
    return has_one;
}

static Quotient rounded_down(PartValues *v, int index, Quotient a) {
    if (!a.over || a.inexact || v->part.pool->spent)
        return bounded(v, index);
    Poly last = linear(1, a.under, -1); // the largest remainder
    if (is_constant(a.under)) {
        if (has_one_residue(v, index, a.over, constant_term(a.under)))
            return whole(divided(a.over, constant_term(a.under), 0));
    } else {
        Poly rest, quotient = long_division(a.over, a.under, &rest);
        for (int less = 0; less < 2; less++, rest = plus(rest, a.under)) {
            if (is_surely_nonnegative(&v->part, rest) &&
                is_surely_nonnegative(&v->part, minus(last, rest)))
                return whole(linear(1, quotient, -less));
        }
    }
    if (v->split.kind == NO_SPLIT) {
        offer_split(v, SPLIT_BY_DIVISION, index, a.over, 0);
        v->split.values[0] = a;
    }
    Poly rest = part_variable(&v->part, is_constant(last) ? last : NULL);
    if (!rest)
        return UNDEFINED_VALUE;
    if (!is_constant(last))
        part_assume(&v->part, minus(last, rest));
    Quotient value = {minus(a.over, rest), a.under, false};
    part_settle(&v->part, index, value);
    return value;
}

// Whether each generator is a multiple of a or of b, which then have no common factor.
static bool share_the_generators(const PartValues *v, Poly a, Poly b) {
    bool all = true;
    for (Summand g = TERM_A1; g <= TERM_A3 && all; g++)
        all = poly_quotient(v->values[g].over, a) || poly_quotient(v->values[g].over, b);
    return all;
}

static Quotient common_divisor(PartValues *v, int index, const int *operands) {
    Quotient both[] = {part_value(v, operands[0]), part_value(v, operands[1])};
    if (!is_polynomial(both[0]) || !is_polynomial(both[1]))
        return bounded(v, index);
    if (share_the_generators(v, both[0].over, both[1].over))
        return integer(v, 1);
    for (int i = 0; i < 2; i++) {
        Poly divisor = both[i].over, rest;
        long_division(both[!i].over, divisor, &rest);
        if (rest->count == 0 && is_surely_nonnegative(&v->part, divisor))
            return both[i];
        if (is_constant(rest) && mpz_cmpabs_ui(constant_term(rest), 1) == 0)
            return integer(v, 1);
        if (is_constant(divisor) && mpz_sgn(constant_term(divisor)) > 0 &&
            has_one_residue(v, index, rest, constant_term(divisor)))
            return whole(content_of((Poly[]){rest, divisor}, 2, true));
    }
    const Instruction *items = v->program->items;
    if (items[operands[0]].action == GET_PARAMETER && items[operands[1]].action == GET_PARAMETER)
        offer_split(v, SPLIT_BY_GCD, index, NULL, 0);
    return bounded(v, index);
}

// Whether p is a multiple of `factor`, and both that and the cofactor are at least 2.
static bool has_proper_factor(const Part *part, Poly p, Poly factor) {
    Poly other = poly_quotient(p, factor);
    return other && is_surely_positive(part, linear(1, factor, -1)) &&
           is_surely_positive(part, linear(1, other, -1));
}

// The factors that a shape shows: a parameter, the gcd of two, or a constant.
static Quotient is_prime(PartValues *v, int index, Quotient a) {
    if (!is_polynomial(a) || !v->bounds[index].defined)
        return bounded(v, index);
    if (is_constant(a.over) && primality(constant_term(a.over)) != PERHAPS_PRIME)
        return integer(v, primality(constant_term(a.over)) == SURELY_PRIME);
    bool is_composite = has_proper_factor(&v->part, a.over, content_of(&a.over, 1, true));
    for (int i = 0; i < SHAPE_SIZE; i++)
        is_composite = is_composite || has_proper_factor(&v->part, a.over, v->part.shape[i]);
    for (int i = 0; i < v->part.settled_count && !is_composite; i++)
        is_composite = is_polynomial(v->part.settled[i].value) &&
                       has_proper_factor(&v->part, a.over, v->part.settled[i].value.over);
    if (is_composite)
        return integer(v, 0);
    // It is not settled, since a later split may yet show a factor.
    return whole(part_variable(&v->part, poly_integer(v->part.pool, 1)));
}

static Quotient fraction(Pool *pool, mpq_srcptr number) {
    return (Quotient){poly_term(pool, mpq_numref(number), 0),
                      poly_term(pool, mpq_denref(number), 0), false};
}

static Quotient weighted_sum(PartValues *v, const Instruction *step) {
    Quotient sum = fraction(v->part.pool, step->exact_constant);
    for (int i = 0; i < step->operand_count && sum.over; i++)
        sum = sum_of(sum, product_of(fraction(v->part.pool, step->exact_weight[i]),
                                     part_value(v, step->operand[i])));
    return sum;
}

// As in the reference evaluator, what a truth makes needless may be undefined.
static Quotient logical(PartValues *v, const Instruction *step) {
    Quotient a = part_value(v, step->operand[0]);
    if (step->action == GET_CHOICE && (is_one(a) || is_zero(a)))
        return part_value(v, step->operand[is_one(a) ? 1 : 2]);
    bool (*settles)(Quotient) = step->action == GET_AND ? is_zero : is_one;
    if (settles(a))
        return a;
    Quotient b = part_value(v, step->operand[1]);
    if (step->action == GET_CHOICE) {
        Quotient c = part_value(v, step->operand[2]);
        return sum_of(c, product_of(a, sum_of(b, negated(c))));
    }
    if (settles(b))
        return b;
    Quotient both = product_of(a, b);
    return step->action == GET_AND ? both : sum_of(sum_of(a, b), negated(both));
}

static Quotient reciprocal(PartValues *v, int index, Quotient a) {
    if (is_above_zero(&v->part, a))
        return (Quotient){a.under, a.over, a.inexact};
    if (is_above_zero(&v->part, negated(a)))
        return (Quotient){linear(-1, a.under, 0), linear(-1, a.over, 0), a.inexact};
    return bounded(v, index);
}

static Quotient work_out(PartValues *v, int index) {
    const Instruction *step = &v->program->items[index];
    int first = step->operand[0];
    switch (step->action) {
    case GET_PARAMETER:
        return whole(v->part.shape[step->parameter]);
    case GET_SUM:
        return weighted_sum(v, step);
    case GET_PRODUCT: {
        Quotient a = part_value(v, first);
        return product_of(a, part_value(v, step->operand[1]));
    }
    case GET_RECIPROCAL:
        return reciprocal(v, index, part_value(v, first));
    case GET_MAX:
        return maximum(v, index, step->operand);
    case GET_FLOOR:
        return rounded_down(v, index, part_value(v, first));
    case GET_POSITIVE:
        return positive(v, index, part_value(v, first), v->program->items[first].denominator == 1);
    case GET_ZERO:
        return zero(v, index, part_value(v, first));
    case GET_AND:
    case GET_OR:
    case GET_CHOICE:
        return logical(v, step);
    case GET_CLIPPED:
        return part_value(v, first);
    case GET_GCD:
        return common_divisor(v, index, step->operand);
    case GET_IS_PRIME:
        return is_prime(v, index, part_value(v, first));
    case GET_LOG: {
        Quotient a = part_value(v, first);
        return is_one(a) && !a.inexact ? integer(v, 0) : bounded(v, index);
    }
    default:
        return bounded(v, index);
    }
}

Quotient part_value(PartValues *v, int index) {
    assert(index >= 0 && (size_t)index < v->program->count);
    Quotient *value = &v->values[index];
    for (int i = 0; i < v->part.settled_count && !value->under; i++)
        if (v->part.settled[i].instruction == index)
            *value = v->part.settled[i].value;
    if (value->under)
        return *value;
    const Bounds *bounds = &v->bounds[index];
    bool is_fixed = bounds->defined && bounds->low == bounds->high &&
                    v->program->items[index].denominator == 1 &&
                    v->program->items[index].action > GET_PRODUCT;
    *value = is_fixed ? whole(poly_of_double(v->part.pool, bounds->low)) : work_out(v, index);
    *value = value->over ? reduced(*value) : (Quotient){NULL, v->part.shape[0], false};
    return *value;
}

void part_values_init(PartValues *values, const BoxProgram *program, const Bounds *bounds,
                      const Part *part, bool second_arm) {
    *values =
        (PartValues){program, bounds, *part, .values = allocate(program->count, sizeof(Quotient))};
    Quotient *terms = values->values;
    SHAPE_FORMULAS(Poly, plus, multiplied, part->shape);
    Poly arm = second_arm ? Ptu : Qsv, G = plus(corner, arm);
    terms[TERM_A1] = whole(a1), terms[TERM_A2] = whole(a2), terms[TERM_A3] = whole(a3);
    terms[TERM_ARM] = whole(arm), terms[TERM_OTHER_ARM] = whole(second_arm ? Qsv : Ptu);
    terms[TERM_G] = whole(G);
    terms[TERM_SMALL_G] = whole(minus(G, plus(a1, plus(a2, a3))));
    values->part.is_empty |= have_common_content((Poly[]){a1, a2, a3}, 3);
}
