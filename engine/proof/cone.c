#include "engine/proof/cone.h"

#include <assert.h>

int member_slots(Member *member, Poly *slots[MEMBER_SIZE]) {
    int count = 0;
    for (int i = 0; i < 3 && member->generators[i]; i++)
        slots[count++] = &member->generators[i];
    for (int i = 0; i < SHAPE_SIZE && member->shape[i]; i++)
        slots[count++] = &member->shape[i];
    for (int i = 0; i < PARAMETER_LIMIT && member->parameters[i]; i++)
        slots[count++] = &member->parameters[i];
    return count;
}

unsigned member_variables(Member member) {
    Poly *slots[MEMBER_SIZE];
    unsigned variables = 0;
    for (int i = member_slots(&member, slots); i-- > 0;)
        variables |= variables_in(*slots[i]);
    return variables;
}

void cone_add_fact(Cone *cone, Poly fact) {
    if (cone->fact_count == FACT_LIMIT)
        fact->pool->spent = true;
    else
        cone->facts[cone->fact_count++] = rounded_fact(fact);
}

void cone_add_equation(Cone *cone, Poly p) {
    cone_add_fact(cone, p);
    cone_add_fact(cone, linear(-1, p, 0));
}

Cone cone_with(const Cone *cone, int variable, Poly value) {
    assert(0 <= variable && variable < cone->variable_count);
    Cone part = *cone;
    for (int i = 0; i < part.fact_count; i++)
        part.facts[i] = rounded_fact(substituted(part.facts[i], variable, value));
    Poly *slots[MEMBER_SIZE];
    for (int i = member_slots(&part.member, slots); i-- > 0;)
        *slots[i] = substituted(*slots[i], variable, value);
    return part;
}

bool has_common_factor(const Cone *cone) {
    return have_common_content(cone->member.generators, 3);
}

bool is_falling(Poly p) {
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (term->monomial > 0 && mpz_sgn(term->coefficient) > 0)
            return false;
    return true;
}

bool is_bound_on(Poly fact, unsigned variables) {
    return !(variables_in(fact) & ~variables) && has_coefficient_of_sign(fact, -1);
}

bool has_power_of(Poly p, int variable) {
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (term->monomial > 0 &&
            exponent_in(term->monomial, variable) == monomial_degree(term->monomial))
            return true;
    return false;
}
