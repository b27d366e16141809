#include "engine/formula/region_part.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

Value lowest_terms(Poly over, Poly under) {
    Poly both[] = {over, under};
    remove_content(both, 2);
    return (Value){both[0], both[1]};
}

static Value composed(const Region *part, Poly p) {
    Pool *pool = pool_of(&part->cone);
    Poly over = poly_integer(pool, 0), under = poly_integer(pool, 1);
    for (int x = 0; x < part->cone.variable_count; x++)
        under = multiplied(under, raised(part->variables[x].under, degree_in(p, x)));
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        Poly product = poly_term(pool, term->coefficient, 0);
        for (int x = 0; x < part->cone.variable_count; x++) {
            int exponent = exponent_in(term->monomial, x), degree = degree_in(p, x);
            for (int i = 0; i < degree; i++)
                product = multiplied(product, i < exponent ? part->variables[x].over
                                                           : part->variables[x].under);
        }
        over = plus(over, product);
    }
    return lowest_terms(over, under);
}

Value in_parameters(const Region *part, Value value) {
    Value x = composed(part, value.over), y = composed(part, value.under);
    return lowest_terms(multiplied(x.over, y.under), multiplied(x.under, y.over));
}

// Notes that `value`, which is linear in the variable, takes its place.
static void note_change(Region *part, int x, Poly value) {
    Value old = part->variables[x], rest = composed(part, cofactor(value, x, 0));
    Poly factor = cofactor(value, x, 1), under = multiplied(old.under, rest.under);
    part->variables[x] =
        lowest_terms(minus(multiplied(old.over, rest.under), multiplied(rest.over, old.under)),
                     factor->count ? multiplied(under, factor) : under);
    part->free &= factor->count ? ~0U : ~(1U << x);
    for (int i = 0; part->shape.at[DENOMINATOR] && i < SHAPE_SIZE; i++)
        part->shape.at[i] = substituted(part->shape.at[i], x, value);
    if (part->shape.at[DENOMINATOR])
        remove_content(part->shape.at, SHAPE_SIZE + 1);
}

bool part_start(const Family *family, Pool *pool, Region *part) {
    *part = (Region){.free = (1U << family->parameters.count) - 1};
    if (!region_start(family, pool, &part->cone))
        return false;
    for (int x = 0; x < family->parameters.count; x++)
        part->variables[x] = value_of(poly_variable(pool, x));
    for (int x = 0; x < family->parameters.count; x++)
        note_change(part, x, part->cone.member.parameters[x]);
    return true;
}

Region part_branch(const Region *part, Split split, int branch) {
    Region next = *part;
    int x;
    Poly value = branch_value(&part->cone, split, branch, &x);
    if (value)
        note_change(&next, x, value);
    next.cone = region_branch(&part->cone, split, branch);
    return next;
}

Region part_raised(const Region *part, int variable, mpz_srcptr least) {
    Region next = *part;
    Pool *pool = pool_of(&part->cone);
    Poly value = plus(poly_variable(pool, variable), poly_term(pool, least, 0));
    note_change(&next, variable, value);
    next.cone = cone_with(&part->cone, variable, value);
    return next;
}

bool residue_split(Poly p, mpz_srcptr divisor, Split *split) {
    mpz_t rest;
    mpz_init(rest);
    unsigned prime = PART_MODULUS_LIMIT + 1;
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        mpz_gcd(rest, term->coefficient, divisor);
        mpz_divexact(rest, divisor, rest);
        for (unsigned less = 2; term->monomial > 0 && mpz_cmpabs_ui(rest, 1) > 0 && less < prime;
             less++) {
            if (!mpz_divisible_ui_p(rest, less))
                continue;
            int x = 0;
            while (exponent_in(term->monomial, x) == 0)
                x++;
            prime = less;
            *split = (Split){SPLIT_RESIDUE, x, .number = (int)prime};
        }
    }
    mpz_clear(rest);
    return prime <= PART_MODULUS_LIMIT;
}

int sign_at(Poly p, const Point *point) {
    mpz_t value;
    mpz_init(value);
    poly_evaluate(value, p, (mpz_t *)point->at);
    int sign = mpz_sgn(value);
    mpz_clear(value);
    return sign;
}

bool member_at(const RegionTriples *triples, const Point *point, mpz_t *parameters,
               BigSolution *solution) {
    mpz_t *a = solution->a;
    for (int i = 0; i < triples->region->variable_count; i++)
        poly_evaluate(parameters[i], triples->region->member.parameters[i], (mpz_t *)point->at);
    for (int i = 0; i < 3; i++) {
        poly_evaluate(a[i], triples->generators[i], (mpz_t *)point->at);
        if (mpz_sgn(a[i]) <= 0)
            return false;
    }
    solution->is_pair = triples->pair;
    if (triples->pair)
        mpz_set(a[2], a[mpz_cmp(a[0], a[1]) < 0]);
    return big_prepare(solution);
}

// The last value of a variable, with the others at 0, at which a fact is as true as at 0. Its truth
// must change just once.
static void last_before_change(Poly fact, int x, mpz_t last) {
    Point point;
    integers_init(point.at, PARAMETER_LIMIT);
    bool at_zero = sign_at(fact, &point) >= 0;
    mp_bitcnt_t bits = 0;
    for (mpz_set_ui(point.at[x], 1); (sign_at(fact, &point) >= 0) == at_zero; bits++)
        mpz_mul_2exp(point.at[x], point.at[x], 1);
    for (mpz_set_ui(point.at[x], 0); bits-- > 0;) {
        mpz_setbit(point.at[x], bits);
        if ((sign_at(fact, &point) >= 0) != at_zero)
            mpz_clrbit(point.at[x], bits);
    }
    mpz_set(last, point.at[x]);
    integers_clear(point.at, PARAMETER_LIMIT);
}

// Whether the other variables only lower p, and its coefficients in x alone change sign just once:
// from `first` to the opposite. By Descartes' rule it then has one positive root in x.
static bool changes_once(Poly p, int x, int first) {
    int sign = first;
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        bool alone = exponent_in(term->monomial, x) == monomial_degree(term->monomial);
        if (alone ? mpz_sgn(term->coefficient) == first && sign != first
                  : mpz_sgn(term->coefficient) > 0)
            return false;
        sign = alone ? mpz_sgn(term->coefficient) : sign;
    }
    return sign != first && (mpz_sgn(constant_term(p)) >= 0) == (first > 0);
}

static bool find_bound(const Cone *region, int x, int sign_at_zero, mpz_t bound) {
    bool found = false;
    mpz_t last;
    mpz_init(last);
    for (int i = 0; i < region->fact_count; i++) {
        if (!changes_once(region->facts[i], x, sign_at_zero))
            continue;
        last_before_change(region->facts[i], x, last);
        mpz_add_ui(last, last, sign_at_zero < 0);
        if (!found || mpz_cmp(last, bound) * sign_at_zero < 0)
            mpz_set(bound, last);
        found = true;
    }
    mpz_clear(last);
    return found;
}

bool upper_bound(const Cone *region, int variable, mpz_t bound) {
    return find_bound(region, variable, 1, bound);
}

bool lower_bound(const Cone *region, int variable, mpz_t bound) {
    return find_bound(region, variable, -1, bound);
}

// How the variables of a point are drawn: each has one of these three numbers of bits, and up to
// `spread` more.
static const struct {
    unsigned bits[3], spread;
    int wanted;
} scales[] = {
    {{0, 0, 0}, 0, 1},
    {{0, 1, 2}, 0, 16},
    {{1, 3, 4}, 2, 10},
    {{0, 2, 30}, 3, 10},
    {{0, 8, HUGE_BITS}, 3, 4},
    {{HUGE_BITS + 40, HUGE_BITS + 40, HUGE_BITS + 40}, 3, 8},
    {{HUGE_BITS + 40, 2 * HUGE_BITS + 99, 3 * HUGE_BITS + 200}, 3, 6},
};

enum { DRAWS_FOR_EACH = 12, BOUNDARY_DRAWS = 80, BOUNDARY_BITS = 4096, PRECISE_BITS = 20 };

// If the point is new and in the region, this moves it to the list and leaves a fresh one.
static bool take_point(const Cone *region, Points *points, Point *point) {
    for (int i = 0; i < region->fact_count; i++)
        if (sign_at(region->facts[i], point) < 0)
            return false;
    for (const Point *old = points->items; old && old < points->items + points->count; old++) {
        int x = 0;
        while (x < region->variable_count && mpz_cmp(old->at[x], point->at[x]) == 0)
            x++;
        if (x == region->variable_count)
            return false;
    }
    APPEND(points, *point);
    integers_init(point->at, PARAMETER_LIMIT);
    return true;
}

// Moves one variable of a huge point to a little above or below where a fact changes sign.
static bool move_near_boundary(Poly fact, int x, Point *point, gmp_randstate_t random) {
    mpz_ptr value = point->at[x];
    mpz_set_ui(value, 0);
    int first = sign_at(fact, point);
    mp_bitcnt_t top = 0;
    for (mp_bitcnt_t bits = BOUNDARY_BITS / 2; bits > 0; bits /= 2) {
        mpz_ui_pow_ui(value, 2, top + bits);
        top += sign_at(fact, point) == first ? bits : 0;
    }
    if (top < HUGE_BITS + PRECISE_BITS || top == BOUNDARY_BITS - 1)
        return false;
    mpz_urandomb(value, random, top - PRECISE_BITS);
    for (mp_bitcnt_t bit = top; bit > top - PRECISE_BITS; bit--) {
        mpz_setbit(value, bit);
        if (sign_at(fact, point) != first)
            mpz_clrbit(value, bit);
    }
    mpz_t offset;
    mpz_init(offset);
    mpz_urandomb(offset, random, top - gmp_urandomm_ui(random, PRECISE_BITS / 2));
    (gmp_urandomb_ui(random, 1) ? mpz_add : mpz_sub)(value, value, offset);
    mpz_clear(offset);
    return true;
}

// For a part that the scales miss, such as one between two parabolas.
static void draw_near_boundaries(const Region *part, Points *points, gmp_randstate_t random) {
    const Cone *region = &part->cone;
    Point point;
    integers_init(point.at, PARAMETER_LIMIT);
    for (int left = BOUNDARY_DRAWS, wanted = 8; left > 0 && wanted > 0; left--) {
        for (int x = 0; x < region->variable_count; x++)
            mpz_urandomb(point.at[x], random, part->free >> x & 1 ? 3 * HUGE_BITS : 0);
        Poly fact = region->facts[gmp_urandomm_ui(random, (unsigned)region->fact_count)];
        int x = (int)gmp_urandomm_ui(random, (unsigned)region->variable_count);
        point.huge = part->free >> x & 1 && move_near_boundary(fact, x, &point, random);
        wanted -= point.huge && take_point(region, points, &point);
    }
    integers_clear(point.at, PARAMETER_LIMIT);
}

Points draw_points(const Region *part) {
    const Cone *region = &part->cone;
    Points points = {0};
    gmp_randstate_t random;
    gmp_randinit_lc_2exp_size(random, 64);
    Point ends, point; // an end is 0 where a variable has none
    integers_init(ends.at, PARAMETER_LIMIT), integers_init(point.at, PARAMETER_LIMIT);
    bool bounded = !part->free;
    for (int x = 0; x < region->variable_count; x++)
        if (upper_bound(region, x, ends.at[x]))
            mpz_add_ui(ends.at[x], ends.at[x], 1), bounded = true;
    for (size_t scale = 0; scale < (part->free ? LENGTH(scales) : 1); scale++) {
        int wanted = scales[scale].wanted;
        for (int left = wanted * DRAWS_FOR_EACH; left > 0 && wanted > 0; left--) {
            point.huge = true;
            for (int x = 0; x < region->variable_count; x++) {
                if (!(part->free >> x & 1))
                    continue;
                unsigned long bits = scales[scale].bits[gmp_urandomm_ui(random, 3)];
                mpz_urandomb(point.at[x], random,
                             bits + gmp_urandomm_ui(random, scales[scale].spread + 1));
                if (mpz_sgn(ends.at[x]) > 0)
                    mpz_mod(point.at[x], point.at[x], ends.at[x]);
                point.huge &= mpz_sizeinbase(point.at[x], 2) >= HUGE_BITS;
            }
            wanted -= take_point(region, &points, &point);
        }
    }
    if (!bounded && region->fact_count > 0 &&
        !(points.count && points.items[points.count - 1].huge))
        draw_near_boundaries(part, &points, random);
    integers_clear(ends.at, PARAMETER_LIMIT), integers_clear(point.at, PARAMETER_LIMIT);
    gmp_randclear(random);
    return points;
}

void points_free(Points *points) {
    for (size_t i = 0; i < points->count; i++)
        integers_clear(points->items[i].at, PARAMETER_LIMIT);
    free(points->items);
}
