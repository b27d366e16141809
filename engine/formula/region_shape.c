#include "engine/formula/region_shape.h"

#include <string.h>

#include "engine/base/memory.h"
#include "engine/formula/region_fit.h"

enum { WIDE_TRIES = 3, LISTED_VALUE_LIMIT = 2000, NARROWING_LIMIT = 40, ZERO_SPLIT_LIMIT = 12 };

static Step split_by(Split split) {
    return (Step){STEP_SPLITS, .split = split};
}

static Step give_up(const char *why) {
    return (Step){STEP_GIVES_UP, .why = why};
}

bool split_by_values(const Cone *region, int limit, Split *split) {
    mpz_t bound;
    mpz_init(bound);
    int least = limit;
    for (int x = 0; x < region->variable_count; x++) {
        if (upper_bound(region, x, bound) && mpz_cmp_si(bound, least) < 0) {
            least = (int)mpz_get_si(bound);
            *split =
                (Split){least ? SPLIT_VALUES : SPLIT_ZERO, x, .number = (int)lesser(least + 1, 64)};
        }
    }
    mpz_clear(bound);
    return least < limit;
}

// A step of Euclid's algorithm on two coefficients of opposite signs in a linear fact.
static bool split_by_larger(const Cone *region, Split *split) {
    for (int i = 0; i < region->fact_count; i++) {
        Poly fact = region->facts[i];
        int of_sign[2] = {-1, -1};
        for (size_t j = 0; poly_degree(fact) == 1 && j < fact->count; j++)
            for (int x = 0; x < region->variable_count; x++)
                if (exponent_in(fact->terms[j].monomial, x) > 0)
                    of_sign[mpz_sgn(fact->terms[j].coefficient) > 0] = x;
        *split = (Split){SPLIT_LARGER, of_sign[1], .number = of_sign[0]};
        if (of_sign[0] >= 0 && of_sign[1] >= 0)
            return true;
    }
    return false;
}

Step narrow(Examiner *e, History *history) {
    const Cone *region = &e->part.cone;
    Split split;
    if (split_by_values(region, LISTED_VALUE_LIMIT, &split) ||
        (history->narrowings++ < NARROWING_LIMIT && split_by_larger(region, &split)))
        return split_by(split);
    unsigned bound = 0;
    for (int i = 0; i < region->fact_count; i++)
        bound |= variables_in(region->facts[i]);
    if (!bound || history->narrowings > ZERO_SPLIT_LIMIT)
        return give_up(
            "some members lie along a curve, or in a long strip, and have no known shape");
    int x = history->narrowings % region->variable_count;
    while (!(bound >> x & 1))
        x = (x + 1) % region->variable_count;
    return split_by((Split){SPLIT_ZERO, .variable = x});
}

static bool is_coprime_at(const Poly generators[3], const Point *point) {
    mpz_t divisor;
    mpz_init(divisor);
    gcd_at(divisor, generators, point);
    bool coprime = mpz_cmp_ui(divisor, 1) == 0;
    mpz_clear(divisor);
    return coprime;
}

static const Point *huge_point(const Points *points, const Poly *coprime_generators) {
    for (const Point *point = points->items; point && point < points->items + points->count;
         point++)
        if (point->huge && (!coprime_generators || is_coprime_at(coprime_generators, point)))
            return point;
    return NULL;
}

// No huge point is coprime. A polynomial divides the generators, or a prime does on some classes.
static Step explain_common_factor(Examiner *e, const Poly generators[3], const Point *point) {
    mpz_t divisor;
    mpz_init(divisor);
    gcd_at(divisor, generators, point);
    bool small = mpz_sizeinbase(divisor, 2) < HUGE_BITS / 2;
    Poly factor = NULL;
    for (const Point *at = point; !small && !factor && at < e->points.items + e->points.count; at++)
        factor = at->huge ? interpolate_factor(generators, at) : NULL;
    Step step = give_up("the generators have a common factor that was not found");
    if (factor) {
        Seen seen = examine_sign(e, linear(1, factor, -2));
        if (seen.kind != SEEN_FALSE)
            step = (Step){seen.kind == SEEN_TRUE ? STEP_HAS_FACTOR : STEP_SPLITS, seen.split,
                          .factor = factor};
    }
    for (int i = 0; small && step.kind == STEP_GIVES_UP && i < 3; i++)
        if (residue_split(generators[i], divisor, &step.split))
            step.kind = STEP_SPLITS;
    mpz_clear(divisor);
    return step;
}

// What a shape is sought for.
typedef struct {
    Examiner *examiner;
    Poly a[3];   // the generators as typed, with the third of a pair settled
    bool sorted; // a claim names the numbers of the shape, which are those of the increasing triple
    int order[3]; // then, that order
} Fitting;

static Step settle_order(Fitting *f, bool pair) {
    if (pair) {
        Seen seen = examine_sign(f->examiner, minus(f->a[0], f->a[1]));
        if (seen.kind == SEEN_SPLIT)
            return split_by(seen.split);
        f->a[2] = f->a[seen.kind == SEEN_FALSE];
    }
    int *order = f->order;
    for (int i = 1; f->sorted && i < 3; i++) {
        for (int j = i; j > 0; j--) {
            Seen seen = examine_sign(f->examiner, minus(f->a[order[j]], f->a[order[j - 1]]));
            if (seen.kind == SEEN_SPLIT)
                return split_by(seen.split);
            if (seen.kind == SEEN_TRUE)
                break;
            int larger = order[j - 1];
            order[j - 1] = order[j], order[j] = larger;
        }
    }
    return (Step){0};
}

// How many of the part's points have it for a shape: the huge ones, or all. Where P = 0 and the
// order is free, u may be as low as 1 - v.
static size_t count_fits(const Fitting *f, const FractionalShape *shape, bool huge, bool whole) {
    if (!shape->at[DENOMINATOR] ||
        (f->sorted && memcmp(shape->order, f->order, sizeof f->order) != 0))
        return 0;
    const Points *points = points_of(f->examiner);
    Poly u = shape->at[SHAPE_U];
    if (!f->sorted && shape->at[SHAPE_P]->count == 0)
        u = plus(u, shape->at[SHAPE_V]);
    size_t count = 0;
    mpz_t value;
    mpz_init(value);
    for (size_t j = 0; j < points->count; j++) {
        bool fits = points->items[j].huge || !huge;
        for (int i = 0; fits && i < SHAPE_SIZE; i++) {
            poly_evaluate(value, i == SHAPE_U ? u : shape->at[i], points->items[j].at);
            fits = (!whole || mpz_divisible_p(value, constant_term(shape->at[DENOMINATOR]))) &&
                   mpz_sgn(value) >= shape_least((ShapeParameter)i);
        }
        count += fits;
    }
    mpz_clear(value);
    return count;
}

// One order of the generators may need ever more shapes where another needs one, as (x, y, 3) does.
// This takes the order whose shape has the right signs most often, and then the least denominator.
static bool fit_near(const Fitting *f, const Point *point, bool wide) {
    static const int orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {2, 0, 1}, {1, 2, 0}, {2, 1, 0}};
    FractionalShape *best = &f->examiner->part.shape;
    size_t most = 0;
    for (size_t i = 0; i < (f->sorted ? 1 : LENGTH(orders)); i++) {
        FractionalShape shape;
        memcpy(shape.order, f->sorted ? f->order : orders[i], sizeof shape.order);
        if (!interpolate_shape(f->a, point, wide, &shape) ||
            count_fits(f, &shape, false, true) == 0)
            continue;
        size_t count = count_fits(f, &shape, false, false);
        if (count > most || (count == most && mpz_cmp(constant_term(shape.at[DENOMINATOR]),
                                                      constant_term(best->at[DENOMINATOR])) < 0))
            *best = shape, most = count;
        if (most == f->examiner->points.count && poly_is_one(best->at[DENOMINATOR]))
            break;
    }
    return most > 0;
}

// A shape may fail to show at one point, by chance or since the part has others too.
static bool fit_at(const Fitting *f, const Points *points, int tries) {
    for (int wide = 0; wide < 2; wide++) {
        int left = wide ? (int)lesser(tries, WIDE_TRIES) : tries;
        for (size_t i = points->count; left > 0 && i-- > 0 && points->items[i].huge;)
            if (is_coprime_at(f->a, &points->items[i]) && left-- &&
                fit_near(f, &points->items[i], wide))
                return true;
    }
    return false;
}

// A part with a bounded variable may yet have the shape that it would have without the bound.
static bool fit_beyond(const Fitting *f) {
    Region whole = f->examiner->part;
    whole.cone.fact_count = 0;
    Points points = draw_points(&whole);
    bool found = fit_at(f, &points, 1);
    points_free(&points);
    return found;
}

static Step find_shape(const Fitting *f, History *history) {
    Examiner *e = f->examiner;
    static const char no_polynomial[] =
        "for some members the shape is no polynomial: it needs the quotient of one parameter by "
        "another, or the like";
    const Points *points = points_of(e);
    bool huge = huge_point(points, NULL);
    if (count_fits(f, &e->part.shape, huge, true) > 0)
        return (Step){0};
    if (history->fits_left <= 0)
        return (Step){STEP_GIVES_UP,
                      .why = "ever more shapes turn up as a ratio of parameters varies",
                      .out_of_fits = true};
    history->fits_left -= huge;
    if (huge)
        return fit_at(f, points, (int)points->count) ? (Step){0} : give_up(no_polynomial);
    return points->count > 0 && fit_beyond(f) ? (Step){0} : narrow(e, history);
}

Step settle_shape(Examiner *e, Needs needs, History *history, RegionTriples *triples) {
    const Family *family = e->goals->family;
    *triples = (RegionTriples){&e->part.cone, .pair = family->pair, .order = {0, 1, 2}};
    if (!region_generators(family, &e->part.cone, triples->generators)) {
        *triples = (RegionTriples){.region = &e->part.cone};
        return give_up("the generators are not polynomials in the parameters");
    }
    if (have_common_content(triples->generators, 3))
        return (Step){STEP_HAS_FACTOR, .factor = content_of(triples->generators, 3, true)};
    const Points *points = points_of(e);
    if (huge_point(points, NULL) && !huge_point(points, triples->generators))
        return explain_common_factor(e, triples->generators, huge_point(points, NULL));
    if (!needs.shape)
        return (Step){0};
    const Poly *a = triples->generators;
    Fitting fitting = {e, {a[0], a[1], a[2]}, needs.own_shape, {0, 1, 2}};
    Step step = settle_order(&fitting, family->pair);
    if (step.kind == STEP_GOES_ON)
        step = find_shape(&fitting, history);
    const FractionalShape *shape = &e->part.shape;
    for (int i = 0; step.kind == STEP_GOES_ON && i < SHAPE_SIZE; i++)
        if (residue_split(shape->at[i], constant_term(shape->at[DENOMINATOR]), &step.split))
            step.kind = STEP_SPLITS;
    if (step.kind == STEP_GOES_ON && !poly_is_one(shape->at[DENOMINATOR]))
        step = give_up("a shape needs residues modulo a prime above 1000");
    if (step.kind == STEP_GOES_ON) {
        memcpy((void *)triples->shape, (const void *)shape->at, sizeof triples->shape);
        memcpy(triples->order, shape->order, sizeof shape->order);
    }
    return step;
}
