#include "engine/prover/choices.h"

#include "engine/prover/weights.h"

enum { GUESS_LIMIT = 2, DIVISOR_LIMIT = 3, GAP_LIMIT = 4 };

static bool are_opposite(Poly a, Poly b) {
    bool opposite = a->count == b->count;
    for (size_t i = 0; opposite && i < a->count; i++)
        opposite = terms_cancel(&a->terms[i], &b->terms[i]);
    return opposite;
}

int opposite_fact(const Cone *cone, int i) {
    for (int j = i + 1; poly_degree(cone->facts[i]) > 0 && j < cone->fact_count; j++)
        if (are_opposite(cone->facts[i], cone->facts[j]))
            return j;
    return -1;
}

// The term c x, if x is in no other. Otherwise NULL.
static const Term *lone_term(Poly p, int x) {
    const Term *lone = NULL;
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        if (exponent_in(term->monomial, x) == 0)
            continue;
        if (term->monomial != monomial_of(x, 1))
            return NULL;
        lone = term;
    }
    return lone;
}

// How many terms have the sign of this one, the constant only if `with_constant`.
static int terms_like(Poly p, const Term *like, bool with_constant) {
    int count = 0;
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        count += mpz_sgn(term->coefficient) == mpz_sgn(like->coefficient) &&
                 (with_constant || term->monomial > 0);
    return count;
}

// Cuts at x >= value, and has both branches solved for x.
static Split cut_and_solve(const Cone *cone, int x, Poly value, History *history) {
    history->next[history->next_count++] = (Split){SPLIT_SOLVE, x, .number = cone->fact_count};
    return (Split){SPLIT_CUT, .polynomials = {minus(poly_variable(value->pool, x), value)}};
}

// A step of Euclid's algorithm on a linear equation that has no coefficient 1 or -1.
static Split euclid_split(const Cone *cone, Poly equation, History *history) {
    const Term *least = leading_term(equation);
    for (const Term *term = equation->terms; term < equation->terms + equation->count; term++)
        if (term->monomial > 0 && mpz_cmpabs(term->coefficient, least->coefficient) < 0)
            least = term;
    int x = 0;
    while (exponent_in(least->monomial, x) == 0)
        x++;
    Poly value = divided(linear(-1, cofactor(equation, x, 0), 0), least->coefficient, 0);
    return cut_and_solve(cone, x, value, history);
}

// Higher is better. From 3 on, the generators get no negative coefficient but a constant.
static int merit_of_solving(const Cone *cone, int i, bool equation, int x, unsigned in_member) {
    Poly fact = cone->facts[i];
    const Term *term = lone_term(fact, x);
    if (!term || mpz_cmpabs_ui(term->coefficient, 1) != 0 || fact->count == 1)
        return 0;
    bool auxiliary = !(in_member >> x & 1), alone = terms_like(fact, term, true) == 1;
    if (!equation)
        return alone && mpz_sgn(term->coefficient) > 0 ? 4 : 0;
    if (alone)
        return auxiliary ? 7 : 6;
    return auxiliary ? 5 : terms_like(fact, term, false) == 1 ? 3 : 2;
}

bool solving_split(const Cone *cone, bool freely, History *history, Split *split) {
    unsigned in_member = member_variables(cone->member);
    int best = freely ? 0 : 2, linear_equation = -1;
    for (int i = 0; i < cone->fact_count; i++) {
        bool equation = opposite_fact(cone, i) >= 0;
        if (equation && poly_degree(cone->facts[i]) == 1)
            linear_equation = i;
        for (int x = 0; x < cone->variable_count; x++) {
            int merit = merit_of_solving(cone, i, equation, x, in_member);
            if (merit > best)
                best = merit, *split = (Split){SPLIT_SOLVE, x, .number = i};
        }
    }
    if (freely && best == 0 && linear_equation >= 0 && cone->fact_count < FACT_LIMIT) {
        *split = euclid_split(cone, cone->facts[linear_equation], history);
        return true;
    }
    return best > (freely ? 0 : 2);
}

// The least value of x at which a falling fact fails, or `most` + 1 if that is more.
static int count_values(Poly fact, int x, int most) {
    mpz_t value, power;
    mpz_inits(value, power, NULL);
    int count = 0;
    for (; count <= most; count++) {
        mpz_set_ui(value, 0);
        for (const Term *term = fact->terms; term < fact->terms + fact->count; term++) {
            if (exponent_in(term->monomial, x) != monomial_degree(term->monomial))
                continue;
            mpz_ui_pow_ui(power, (unsigned)count, (unsigned)monomial_degree(term->monomial));
            mpz_addmul(value, power, term->coefficient);
        }
        if (mpz_sgn(value) < 0)
            break;
    }
    mpz_clears(value, power, NULL);
    return count;
}

bool values_split(const Cone *cone, int most, Split *split) {
    int fewest = most + 1, factor = -1;
    for (int i = 0; i < cone->fact_count; i++) {
        Poly fact = cone->facts[i];
        if (poly_degree(fact) == 0 || !is_falling(fact))
            continue;
        for (int x = 0; x < cone->variable_count; x++) {
            int count = has_power_of(fact, x) ? count_values(fact, x, fewest - 1) : fewest;
            if (count < fewest)
                fewest = count, split->variable = x;
        }
        // Of a small product, one factor is 0, or the others are small.
        if (mpz_cmp_si(constant_term(fact), most) < 0)
            factor = __builtin_ctz(variables_in(fact));
    }
    if (fewest > most)
        *split = (Split){SPLIT_ZERO, .variable = factor};
    else
        *split = (Split){fewest < 2 ? SPLIT_ZERO : SPLIT_VALUES, split->variable,
                         .number = fewest < MODULUS_LIMIT ? fewest : MODULUS_LIMIT};
    return fewest <= most || factor >= 0;
}

bool narrow_range_split(const Cone *cone, Split *split) {
    unsigned in_member = member_variables(cone->member);
    for (int i = 0; i < cone->fact_count && cone->fact_count < FACT_LIMIT; i++) {
        Poly fact = cone->facts[i];
        if (poly_degree(fact) < 2 || variables_in(fact) & ~in_member)
            continue;
        long gap = GAP_LIMIT + 1;
        for (int j = 0; j < cone->fact_count; j++) {
            Poly other = cone->facts[j];
            if (poly_degree(other) < 2 || !terms_cancel(leading_term(other), leading_term(fact)))
                continue;
            Poly sum = plus(fact, other);
            if (poly_degree(sum) == 0 && mpz_cmp_si(constant_term(sum), gap) < 0)
                gap = mpz_sgn(constant_term(sum)) > 0 ? mpz_get_si(constant_term(sum)) : 0;
        }
        // Only the tightest of the facts that differ by a constant may be cut.
        for (int j = 0; 0 < gap && gap <= GAP_LIMIT && j < cone->fact_count; j++) {
            Poly excess = minus(fact, cone->facts[j]);
            gap = poly_degree(excess) == 0 && mpz_sgn(constant_term(excess)) > 0 ? 0 : gap;
        }
        if (0 < gap && gap <= GAP_LIMIT) {
            *split = (Split){SPLIT_CUT, .polynomials = {linear(1, fact, -1)}};
            return true;
        }
    }
    return false;
}

// Of a generator, which an equation of the cone may have to change first. NULL if there is none.
static Poly exact_quotient(const Cone *cone, Poly generator, Poly divisor) {
    Poly rest, quotient = long_division(generator, divisor, &rest);
    for (int i = 0; rest->count > 0 && i < cone->fact_count; i++) {
        for (int sign = -1; rest->count > 0 && sign <= 1 && opposite_fact(cone, i) >= 0; sign += 2)
            quotient =
                long_division(plus(generator, linear(sign, cone->facts[i], 0)), divisor, &rest);
    }
    return rest->count == 0 ? quotient : NULL;
}

static bool divides_generators(const Cone *cone, Poly divisor, Split *split) {
    if (poly_degree(divisor) == 0 || has_coefficient_of_sign(divisor, -1))
        return false;
    *split = (Split){SPLIT_DIVISOR, .polynomials = {primitive_part(divisor)}};
    for (int i = 0; i < 3; i++) {
        split->polynomials[i + 1] =
            exact_quotient(cone, cone->member.generators[i], split->polynomials[0]);
        if (!split->polynomials[i + 1])
            return false;
    }
    return true;
}

Poly linear_factor(Poly p, int x, Poly *rest) {
    return plus(poly_variable(p->pool, x),
                long_division(cofactor(p, x, 0), cofactor(p, x, 1), rest));
}

bool divisor_split(const Cone *cone, History *history, Split *split) {
    if (history->divisors == DIVISOR_LIMIT)
        return false;
    const Member *member = &cone->member;
    bool found = divides_generators(cone, member->generators[0], split);
    for (int i = 0; !found && member->shape[0] && i < SHAPE_SIZE; i++)
        found = divides_generators(cone, member->shape[i], split);
    for (int x = 0; !found && x < cone->variable_count; x++) {
        Poly rest, factor = degree_in(member->generators[0], x) == 1
                                ? linear_factor(member->generators[0], x, &rest)
                                : NULL;
        found = factor && rest->count == 0 && divides_generators(cone, factor, split);
    }
    // An equation x = gcd * cofactor has the gcd as the factor of a variable.
    for (int i = 0; !found && i < cone->fact_count; i++) {
        unsigned auxiliary = variables_in(cone->facts[i]) & ~member_variables(*member);
        for (int x = 0; !found && auxiliary >> x && opposite_fact(cone, i) >= 0; x++)
            found = auxiliary >> x & 1 &&
                    divides_generators(cone, linear(-1, cofactor(cone->facts[i], x, 1), 0), split);
    }
    history->divisors += found;
    return found;
}

bool quotient_split(const Path *path, const Cone *cone, History *history, Split *split) {
    unsigned in_member = member_variables(cone->member);
    for (int n = 0; n < cone->variable_count && cone->fact_count < FACT_LIMIT; n++) {
        if (!((path->quotients & ~in_member) >> n & 1) || history->guesses[n] == GUESS_LIMIT)
            continue;
        // After a guess from above, it is the second fact that falls with the variable.
        for (int i = path->bound_by[n]; i < path->bound_by[n] + 2 && i < cone->fact_count; i++) {
            Poly fact = cone->facts[i];
            if (degree_in(fact, n) != 1 || variables_in(fact) & ~in_member & ~(1U << n))
                continue;
            Poly divisor = linear(-1, cofactor(fact, n, 1), 0), rest;
            if (poly_degree(divisor) == 0 || mpz_sgn(leading_term(divisor)->coefficient) < 0)
                continue;
            Poly quotient = long_division(cofactor(fact, n, 0), divisor, &rest);
            if (quotient->count == 0 || poly_degree(rest) > poly_degree(divisor))
                continue;
            history->guesses[n]++;
            history->next[history->next_count++] = (Split){SPLIT_ZERO, .variable = n};
            *split = cut_and_solve(cone, n, quotient, history);
            return true;
        }
    }
    return false;
}

bool corner_split(const Path *path, const Cone *cone, History *history, Split *split) {
    const Poly *x = cone->member.shape;
    unsigned quotients = path->quotients & ~member_variables(cone->member);
    if (!x[0] || !quotients || history->corners == 2 || cone->fact_count == FACT_LIMIT)
        return false;
    int n = 31 - __builtin_clz(quotients);
    if (path->bound_by[n] >= cone->fact_count ||
        poly_degree(cofactor(cone->facts[path->bound_by[n]], n, 1)) == 0)
        return false;
    Poly summands = plus(plus(x[SHAPE_P], x[SHAPE_S]), x[history->corners++ ? SHAPE_T : SHAPE_Q]);
    *split =
        (Split){SPLIT_CUT,
                .polynomials = {minus(poly_variable(pool_of(cone), n), linear(1, summands, -2))}};
    return true;
}

bool length_split(const Cone *cone, History *history, Split *split) {
    const Poly *x = cone->member.shape;
    while (x[0] && history->lengths < 2 && cone->fact_count < FACT_LIMIT) {
        bool second = history->lengths++ == 0;
        Poly excess =
            second
                ? minus(plus(x[SHAPE_U], x[SHAPE_Q]), plus(x[SHAPE_S], x[SHAPE_T]))
                : linear(1, minus(plus(x[SHAPE_U], x[SHAPE_V]), plus(x[SHAPE_S], x[SHAPE_P])), -1);
        for (int y = 0; y < cone->variable_count; y++) {
            const Term *term = lone_term(excess, y);
            if (!term || mpz_cmp_ui(term->coefficient, 1) != 0 ||
                degree_in(x[second ? SHAPE_U : SHAPE_V], y) == 0)
                continue;
            history->raises[y] = 0;
            *split = cut_and_solve(cone, y, linear(-1, cofactor(excess, y, 0), 0), history);
            return true;
        }
    }
    return false;
}

bool factor_split(const Cone *cone, History *history, Split *split) {
    for (int i = 0; i < cone->fact_count && cone->fact_count < FACT_LIMIT; i++) {
        Poly equation = opposite_fact(cone, i) >= 0 ? cone->facts[i] : NULL;
        for (int x = 0; equation && x < cone->variable_count; x++) {
            if (degree_in(equation, x) != 1 || history->guesses[x] == GUESS_LIMIT)
                continue;
            Poly factor = cofactor(equation, x, 1), rest, other = linear_factor(equation, x, &rest);
            if (poly_degree(factor) == 0 || poly_degree(rest) > 0)
                continue;
            if (mpz_sgn(constant_term(other)) > 0 && !has_coefficient_of_sign(other, -1) &&
                has_coefficient_of_sign(factor, 1) && has_coefficient_of_sign(factor, -1)) {
                history->guesses[x] = GUESS_LIMIT;
                history->next[history->next_count++] = (Split){SPLIT_CUT, .polynomials = {factor}};
                *split = (Split){SPLIT_CUT, .polynomials = {linear(1, factor, -1)}};
                return cone->fact_count + 2 <= FACT_LIMIT;
            }
            Poly value = minus(poly_variable(factor->pool, x), other);
            if (value->count == 0 || mpz_sgn(constant_term(factor)) == 0 ||
                has_coefficient_of_sign(factor, -mpz_sgn(constant_term(factor))))
                continue;
            history->guesses[x]++;
            history->next[history->next_count++] = (Split){SPLIT_ZERO, .variable = x};
            *split = cut_and_solve(cone, x, value, history);
            return true;
        }
    }
    return false;
}

bool congruence_split(const Cone *cone, Split *split) {
    unsigned in_member = member_variables(cone->member);
    for (int i = cone->fact_count; i-- > 0;) {
        Poly fact = cone->facts[i];
        unsigned auxiliary = variables_in(fact) & ~in_member;
        const Term *multiple = auxiliary && opposite_fact(cone, i) >= 0
                                   ? lone_term(fact, __builtin_ctz(auxiliary))
                                   : NULL;
        for (unsigned prime = 2; multiple && prime <= 3; prime++) {
            for (const Term *term = fact->terms; term < fact->terms + fact->count; term++) {
                for (int x = 0; x < cone->variable_count; x++) {
                    *split = (Split){SPLIT_RESIDUE, x, .number = (int)prime};
                    if (in_member >> x & 1 && exponent_in(term->monomial, x) > 0 &&
                        mpz_divisible_ui_p(multiple->coefficient, prime) &&
                        !mpz_divisible_ui_p(term->coefficient, prime))
                        return true;
                }
            }
        }
    }
    return false;
}

bool common_factor_split(const Cone *cone, Split *split) {
    static const int primes[] = {2, 3, 5};
    unsigned variables = member_variables(cone->member);
    for (int i = 0; i < 3; i++) {
        for (int x = 0; x < cone->variable_count; x++) {
            for (int residue = 0; variables >> x & 1 && residue < primes[i]; residue++) {
                Poly value = linear(primes[i], poly_variable(pool_of(cone), x), residue);
                Poly a[3];
                for (int j = 0; j < 3; j++)
                    a[j] = substituted(cone->member.generators[j], x, value);
                *split = (Split){SPLIT_RESIDUE, x, .number = primes[i]};
                if (have_common_content(a, 3))
                    return true;
            }
        }
    }
    return false;
}

bool remainder_split(const Path *path, const Cone *cone, History *history, Split *split) {
    unsigned in_member = member_variables(cone->member);
    for (int n = 0; n < cone->variable_count; n++) {
        if (!((path->quotients & ~in_member) >> n & 1) || history->guesses[n] > 0 ||
            path->bound_by[n] >= cone->fact_count)
            continue;
        for (int x = cone->variable_count; x-- > 0;) {
            *split = (Split){SPLIT_SOLVE, x, .number = path->bound_by[n]};
            if (in_member >> x & 1 && split_is_valid(cone, *split)) {
                history->guesses[n]++;
                return true;
            }
        }
    }
    return false;
}
