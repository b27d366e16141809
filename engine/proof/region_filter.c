#include "engine/proof/region_filter.h"

#include "engine/base/memory.h"

static Poly plain_remainder(Poly p, Poly modulus) {
    mpz_srcptr m = constant_term(modulus);
    bool plain = poly_degree(modulus) == 0 && mpz_sgn(m) > 0 && is_constant_modulo(p, m);
    return plain ? minus(p, multiplied(divided(p, m, 0), modulus)) : NULL;
}

// NULL unless the node is plainly a polynomial with integer coefficients.
static Poly plain_value(const Cone *region, const Node *nodes, int index) {
    const Node *node = &nodes[index];
    Operation op = node->op;
    if (op == PARAMETER)
        return region->member.parameters[node->parameter];
    if (op == NUMBER && mpz_cmp_ui(mpq_denref(node->number), 1) == 0)
        return poly_term(pool_of(region), mpq_numref(node->number), 0);
    if (op != ADD && op != SUBTRACT && op != MULTIPLY && op != MODULO)
        return NULL;
    Poly x = plain_value(region, nodes, node->operand[0]);
    Poly y = x ? plain_value(region, nodes, node->operand[1]) : NULL;
    if (!y || op == MODULO)
        return y ? plain_remainder(x, y) : NULL;
    return (op == ADD ? plus : op == SUBTRACT ? minus : multiplied)(x, y);
}

static bool may_have_sign(Poly p, int sign) {
    int constant = mpz_sgn(constant_term(p));
    if (sign != 0 || constant == 0)
        return sign == 0 || has_coefficient_of_sign(p, sign);
    return has_coefficient_of_sign(p, -constant) &&
           mpz_divisible_p(constant_term(p), constant_term(content_of(&p, 1, false)));
}

static bool is_plainly_false(const Cone *region, const Node *nodes, int index) {
    const Node *node = &nodes[index];
    if (node->op == AND || node->op == OR) {
        bool first = is_plainly_false(region, nodes, node->operand[0]);
        return first == (node->op == AND) ? first
                                          : is_plainly_false(region, nodes, node->operand[1]);
    }
    Poly x = is_comparison(node->op) ? plain_value(region, nodes, node->operand[0]) : NULL;
    Poly y = x ? plain_value(region, nodes, node->operand[1]) : NULL;
    if (!y)
        return false;
    Poly difference = minus(x, y);
    for (int sign = -1; sign <= 1; sign++)
        if (comparison_holds(node->op, sign) && may_have_sign(difference, sign))
            return false;
    return true;
}

Places statements_left(const Goals *goals, const Cone *region, const Places *outer) {
    Places left = {0};
    Pool *pool = pool_of(region);
    for (size_t i = 0; i < (outer ? outer->count : goals->statements.count); i++) {
        size_t place = outer ? outer->items[i] : i, mark = pool->count;
        const Claim *claim = goals->statements.items[place];
        if (!goals->of_formulas || !is_plainly_false(region, claim->items, claim->condition))
            APPEND(&left, place);
        pool_release(pool, mark);
    }
    return left;
}
