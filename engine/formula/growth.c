#include "engine/formula/growth.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/numbers.h"

double lucas_logarithm(long P, long Q) {
    return log(((double)P + sqrt((double)(P * P - 4 * Q))) / 2);
}

double integer_logarithm(mpz_srcptr positive) {
    long exponent;
    double fraction = mpz_get_d_2exp(&exponent, positive);
    return log(fraction) + (double)exponent * M_LN2;
}

// Keeps the bases coprime: two with a common factor are replaced by it and their cofactors.
static void add_base(Growth *growth, mpz_srcptr number) {
    mpz_t base, common, other;
    mpz_inits(base, common, other, NULL);
    mpz_abs(base, number);
    for (unsigned long root = 2; mpz_cmp_ui(base, 1) > 0 && mpz_perfect_power_p(base); root++)
        while (mpz_root(other, base, root))
            mpz_set(base, other);
    int place = 0;
    for (; mpz_sgn(base) && place < growth->base_count; place++) {
        mpz_gcd(common, base, growth->bases[place]);
        if (mpz_cmp_ui(common, 1) > 0)
            break;
    }
    if (mpz_cmp_ui(common, 1) > 0) {
        mpz_remove(other, growth->bases[place], common), mpz_remove(base, base, common);
        mpz_swap(growth->bases[place], growth->bases[--growth->base_count]);
        add_base(growth, common), add_base(growth, other), add_base(growth, base);
    } else if (mpz_cmp_ui(base, 1) > 0 && growth->base_count < BASE_LIMIT) {
        mpz_swap(growth->bases[growth->base_count++], base);
        for (int i = growth->base_count - 1;
             i > 0 && mpz_cmp(growth->bases[i - 1], growth->bases[i]) > 0; i--)
            mpz_swap(growth->bases[i - 1], growth->bases[i]);
    }
    mpz_clears(base, common, other, NULL);
}

static void add_lucas(Growth *growth, long P, long Q) {
    mpz_t number;
    mpz_init_set_si(number, P * P - 4 * Q);
    P = labs(P);
    if (mpz_perfect_square_p(number)) {
        mpz_sqrt(number, number);
        mpz_add_ui(number, number, (unsigned long)P), mpz_tdiv_q_2exp(number, number, 1);
        add_base(growth, number);
    } else if (mpz_sgn(number) > 0 && P > 0 &&
               (!growth->P || lucas_logarithm(P, Q) < lucas_logarithm(growth->P, growth->Q))) {
        growth->P = P, growth->Q = Q;
    }
    mpz_set_si(number, Q);
    add_base(growth, number);
    mpz_clear(number);
}

int growing_operand(const Claim *claim, const Node *node) {
    Operation op = node->op;
    int operand = op == FIB || op == LUCAS || op == PELL ? node->operand[0]
                  : op == LUCAS_U || op == LUCAS_V       ? node->operand[2]
                  : op == POWER                          ? node->operand[1]
                                                         : NO_NODE;
    for (int i = 0; operand != NO_NODE && i + 1 < operand_count(node); i++)
        if (!claim->items[node->operand[i]].known)
            return NO_NODE;
    return operand == NO_NODE || claim->items[operand].constant ? NO_NODE : operand;
}

// False unless it is linear on the progression, and not constant.
static bool add_slope(Growth *growth, const Progression *progression, const Claim *claim,
                      int operand) {
    Piece piece;
    piece_open(&piece, progression);
    Quantity index = piece_evaluate_node(&piece, claim, operand);
    long rise = 0;
    if (index.kind == QUANTITY_NUMBER && !piece_is_stuck(&piece))
        sequence_is_long(sequence_difference(index.over, &piece.pool.one), &rise);
    piece_close(&piece);
    mpz_ptr over = mpq_numref(growth->slope), under = mpq_denref(growth->slope);
    mpz_mul_si(over, over, progression->step), mpz_divexact(over, over, under);
    mpz_gcd_ui(over, over, (unsigned long)labs(rise)), mpz_set_si(under, progression->step);
    mpq_canonicalize(growth->slope);
    return rise != 0;
}

static void add_claim(Growth *growth, const Progression *progression, const Claim *claim) {
    for (const Node *node = claim->items; node < claim->items + claim->count; node++) {
        int operand = growing_operand(claim, node);
        if (operand == NO_NODE)
            continue;
        mpq_srcptr first = claim->items[node->operand[0]].number;
        bool alternates =
            node->op == POWER && mpz_cmpabs(mpq_numref(first), mpq_denref(first)) == 0;
        if (alternates || !add_slope(growth, progression, claim, operand))
            continue;
        if (node->op == POWER) {
            add_base(growth, mpq_numref(first)), add_base(growth, mpq_denref(first));
        } else if (node->op == LUCAS_U || node->op == LUCAS_V) {
            mpz_srcptr second = mpq_numref(claim->items[node->operand[1]].number);
            if (mpz_fits_sint_p(mpq_numref(first)) && mpz_fits_sint_p(second))
                add_lucas(growth, mpz_get_si(mpq_numref(first)), mpz_get_si(second));
        } else {
            add_lucas(growth, node->op == PELL ? 2 : 1, -1);
        }
    }
}

void growth_find(Growth *growth, const Progression *progression, const Family *family,
                 const Claim *shown) {
    *growth = (Growth){.parameter = family->generators[0]->parameters[0]};
    mpq_init(growth->slope);
    integers_init(growth->bases, BASE_LIMIT);
    for (int i = 0; i < (shown ? 4 : 3); i++)
        add_claim(growth, progression, i < 3 ? family->generators[i] : shown);
}

void growth_clear(Growth *growth) {
    mpq_clear(growth->slope);
    integers_clear(growth->bases, BASE_LIMIT);
}
