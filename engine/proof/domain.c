#include "engine/proof/domain.h"

// Numbers the variables of a set from 0.
static Poly renumbered(Pool *pool, Poly p, unsigned kept) {
    Sum sum = {.pool = pool};
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        Monomial monomial = 0;
        for (int x = 0, place = 0; x < VARIABLE_LIMIT; x++)
            if (kept >> x & 1)
                monomial += monomial_of(place++, exponent_in(term->monomial, x));
        sum_include_term(&sum, term->coefficient, monomial);
    }
    return sum_close(&sum);
}

static void start_in_cone(const void *context, Path *path, Member *member) {
    const Cone *cone = context;
    unsigned kept = member_variables(cone->member);
    for (int i = __builtin_popcount(kept); i > 0; i--)
        path_variable(path, NATURAL);
    for (int i = 0; i < cone->fact_count; i++)
        if (is_bound_on(cone->facts[i], kept))
            know(path, renumbered(path->pool, cone->facts[i], kept));
    *member = cone->member;
    Poly *slots[MEMBER_SIZE];
    for (int i = member_slots(member, slots); i-- > 0;)
        *slots[i] = renumbered(path->pool, *slots[i], kept);
}

Domain domain_of_cone(const Cone *cone) {
    return (Domain){start_in_cone, cone};
}
