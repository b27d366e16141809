#include "engine/prover/choices.h"

#include "engine/prover/weights.h"

enum { FORCED_RAISE_LIMIT = 2 };

// Whether a fact shows at sight that a variable is not 0.
static bool excludes_zero(Poly fact, int variable) {
    for (const Term *term = fact->terms; term < fact->terms + fact->count; term++)
        if (mpz_sgn(term->coefficient) > 0 && exponent_in(term->monomial, variable) == 0)
            return false;
    return mpz_sgn(constant_term(fact)) < 0;
}

// The variables that are worth splitting. One of the triple's may give it a common factor.
static unsigned live_variables(const Cone *cone) {
    unsigned live = helpful_variables(cone);
    for (int i = 0; i < 3; i++)
        live |= variables_in(cone->member.generators[i]);
    unsigned bound = 0;
    for (int i = 0; i < cone->fact_count; i++)
        if (has_coefficient_of_sign(cone->facts[i], -1))
            bound |= variables_in(cone->facts[i]);
    return live & bound;
}

bool pinning_split(const Cone *cone, Split *split) {
    unsigned pinned = 0;
    for (int i = 0; i < cone->fact_count; i++)
        if (!has_coefficient_of_sign(cone->facts[i], 1))
            for (int x = 0; x < cone->variable_count; x++)
                pinned |= (unsigned)has_power_of(cone->facts[i], x) << x;
    *split = (Split){SPLIT_ZERO, .variable = pinned ? __builtin_ctz(pinned) : 0};
    return pinned != 0;
}

bool raising_split(const Cone *cone, History *history, Split *split) {
    for (int x = 0; x < cone->variable_count; x++) {
        for (int i = 0; i < cone->fact_count && history->forced[x] < FORCED_RAISE_LIMIT; i++) {
            if (excludes_zero(cone->facts[i], x)) {
                history->forced[x]++;
                *split = (Split){SPLIT_ZERO, .variable = x};
                return true;
            }
        }
    }
    return false;
}

// -1 unless it is just one variable.
static int variable_of(Poly p) {
    return p && p->count == 1 && poly_degree(p) == 1 ? __builtin_ctz(variables_in(p)) : -1;
}

// The parameter that may be 0 comes first, so that the branches meet where the two are equal.
bool pair_split(const Reading *reading, const Cone *cone, History *history, Split *split) {
    static const ShapeParameter pairs[PAIR_COUNT][2] = {
        {SHAPE_P, SHAPE_Q}, {SHAPE_T, SHAPE_S}, {SHAPE_V, SHAPE_U}};
    unsigned live = live_variables(cone);
    while (history->pairs < PAIR_COUNT) {
        const ShapeParameter *pair = pairs[history->pairs++];
        *split = (Split){SPLIT_LARGER, variable_of(reading->model.reduced[pair[0]]),
                         .number = variable_of(reading->model.reduced[pair[1]])};
        if (split_is_valid(cone, *split) && live >> split->variable & live >> split->number & 1)
            return true;
    }
    return false;
}

// The least prime by which a variable's residue bears on a quotient by a constant, or 0.
static int modulus_for(const Path *path, const Cone *cone, int variable) {
    for (int q = 0; q < cone->variable_count; q++) {
        if (!(path->quotients >> q & 1) || path->bound_by[q] >= cone->fact_count)
            continue;
        Poly fact = cone->facts[path->bound_by[q]], divisor = cofactor(fact, q, 1);
        if (poly_degree(divisor) > 0 || divisor->count == 0)
            continue;
        // A quotient that is known to come out whole, as the genus does, needs no residues.
        int next = path->bound_by[q] + 1;
        if (next < cone->fact_count && poly_equal(linear(-1, fact, 0), cone->facts[next]))
            continue;
        Poly both[] = {divisor, minus(fact, cofactor(fact, variable, 0))};
        remove_content(both, 2);
        for (unsigned prime = 2; prime <= MODULUS_LIMIT; prime++)
            if (mpz_divisible_ui_p(constant_term(both[0]), prime))
                return (int)prime;
    }
    return 0;
}

bool free_split(const Path *path, const Cone *cone, int raises, int residue_after, History *history,
                Split *split) {
    unsigned live = live_variables(cone) & ~path->quotients;
    int least = -1;
    for (int x = 0; x < cone->variable_count; x++)
        if (live >> x & 1 && (least < 0 || history->raises[x] < history->raises[least]))
            least = x;
    if (least < 0)
        return false;
    for (int x = 0; history->raises[least] >= residue_after && x < cone->variable_count; x++) {
        *split =
            (Split){SPLIT_RESIDUE, x, .number = live >> x & 1 ? modulus_for(path, cone, x) : 0};
        if (split->number > 0)
            return true;
    }
    *split = (Split){SPLIT_ZERO, .variable = least};
    // With few variables left, splits are cheap, and a threshold in the claim may take many.
    int allowed = raises * (__builtin_popcount(live) == 1 ? 4 : 1);
    return history->raises[least]++ < allowed;
}
