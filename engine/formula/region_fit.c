#include "engine/formula/region_fit.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"
#include "engine/solver/shape.h"

enum { GRID_LIMIT = 5000, SMALL_PRIMES = 100, STRETCH = 1000003 };

// A node of the grid is named by the monomial whose exponents count its steps from the base.
typedef struct {
    const Poly *generators;
    MonomialTable nodes; // each after those that divide it
    int degrees[PARAMETER_LIMIT];
    Point base;
    mpz_t step;
    mpz_t (*values)[SHAPE_SIZE];
} Grid;

// No number of a shape, and no factor, has a higher degree than the generators have.
static void add_nodes(Grid *grid, Monomial node, int x, int degree_left) {
    if (x == PARAMETER_LIMIT) {
        table_place(&grid->nodes, node);
        return;
    }
    for (int e = 0; e <= lesser(grid->degrees[x], degree_left); e++)
        if (grid->nodes.count <= GRID_LIMIT)
            add_nodes(grid, node + monomial_of(x, e), x + 1, degree_left - e);
}

// The step must be a multiple of the denominators. Those are made of small primes, and of those of
// the coefficients; with `wide`, of all primes that a split can have.
static void choose_step(Grid *grid, bool wide) {
    mpz_t factor;
    mpz_init(factor);
    mpz_primorial_ui(grid->step, wide ? PART_MODULUS_LIMIT : SMALL_PRIMES);
    mpz_fac_ui(factor, wide ? 120 : 30);
    mpz_mul(grid->step, grid->step, factor);
    for (int i = 0; wide && i < 3; i++)
        for (size_t j = 0; j < grid->generators[i]->count; j++)
            if (mpz_sizeinbase(grid->step, 2) < COEFFICIENT_BITS / 4)
                mpz_lcm(grid->step, grid->step, grid->generators[i]->terms[j].coefficient);
    mpz_clear(factor);
}

static Grid grid_new(const Poly generators[3], const Point *near, bool wide) {
    Grid grid = {.generators = generators};
    int degree = 0;
    for (int i = 0; i < 3; i++) {
        degree = (int)greater(degree, poly_degree(generators[i]));
        for (int x = 0; x < PARAMETER_LIMIT; x++)
            grid.degrees[x] = (int)greater(grid.degrees[x], degree_in(generators[i], x));
    }
    add_nodes(&grid, 0, 0, degree);
    mpz_init(grid.step);
    choose_step(&grid, wide);
    // A wide grid needs a larger base, in the same direction and the same residue classes.
    // With a stretch of 1, the parameters one step on would all be multiples of the step plus 1.
    for (int x = 0; x < PARAMETER_LIMIT; x++) {
        mpz_init(grid.base.at[x]);
        mpz_mul_ui(grid.base.at[x], near->at[x], wide ? STRETCH : 0);
        mpz_mul(grid.base.at[x], grid.base.at[x], grid.step);
        mpz_add(grid.base.at[x], grid.base.at[x], near->at[x]);
    }
    grid.values = allocate(grid.nodes.count, sizeof *grid.values);
    for (size_t i = 0; i < grid.nodes.count; i++)
        integers_init(grid.values[i], SHAPE_SIZE);
    return grid;
}

static void grid_free(Grid *grid) {
    for (size_t i = 0; i < grid->nodes.count; i++)
        integers_clear(grid->values[i], SHAPE_SIZE);
    integers_clear(grid->base.at, PARAMETER_LIMIT);
    mpz_clear(grid->step);
    free(grid->values);
    table_free(&grid->nodes);
}

static void move_base(Grid *grid, Monomial node, bool forward) {
    for (int x = 0; x < PARAMETER_LIMIT; x++)
        (forward ? mpz_addmul_ui : mpz_submul_ui)(grid->base.at[x], grid->step,
                                                  (unsigned long)exponent_in(node, x));
}

// The place of the node one step before, along a variable.
static size_t place_before(Grid *grid, size_t place, int x) {
    return table_place(&grid->nodes, grid->nodes.items[place] - monomial_of(x, 1));
}

// Newton's divided differences. They are integers if the coefficients are.
static bool take_differences(Grid *grid, int column, int x) {
    mpz_t width;
    mpz_init(width);
    bool exact = true;
    for (int k = 1; k <= grid->degrees[x]; k++) {
        mpz_add(width, width, grid->step);
        for (size_t i = grid->nodes.count; exact && i-- > 0;) {
            if (exponent_in(grid->nodes.items[i], x) < k)
                continue;
            mpz_ptr value = grid->values[i][column];
            mpz_sub(value, value, grid->values[place_before(grid, i, x)][column]);
            if ((exact = mpz_divisible_p(value, width)))
                mpz_divexact(value, value, width);
        }
    }
    mpz_clear(width);
    return exact;
}

// From Newton's basis to powers of the variable.
static void expand(Grid *grid, int column, int x) {
    mpz_t at;
    mpz_init(at);
    for (int k = grid->degrees[x] - 1; k >= 0; k--) {
        mpz_set(at, grid->base.at[x]);
        mpz_addmul_ui(at, grid->step, (unsigned long)k);
        for (size_t i = 0; i < grid->nodes.count; i++)
            if (exponent_in(grid->nodes.items[i], x) > k)
                mpz_submul(grid->values[place_before(grid, i, x)][column], at,
                           grid->values[i][column]);
    }
    mpz_clear(at);
}

// The step times the polynomial that has the values of a column. NULL if that has a fraction or a
// huge number for a coefficient, as it will if the values follow no polynomial.
static Poly through_values(Grid *grid, int column) {
    for (size_t i = 0; i < grid->nodes.count; i++)
        mpz_mul(grid->values[i][column], grid->values[i][column], grid->step);
    for (int x = 0; x < PARAMETER_LIMIT; x++)
        if (!take_differences(grid, column, x))
            return NULL;
    for (int x = 0; x < PARAMETER_LIMIT; x++)
        expand(grid, column, x);
    size_t bits = 0, allowed = 0;
    for (size_t i = 0; i < grid->nodes.count; i++)
        bits = (size_t)greater((int64_t)bits, (int64_t)mpz_sizeinbase(grid->values[i][column], 2));
    for (int i = 0; i < 3; i++)
        for (const Term *term = grid->generators[i]->terms;
             term < grid->generators[i]->terms + grid->generators[i]->count; term++)
            allowed += mpz_sizeinbase(term->coefficient, 2);
    if (bits > mpz_sizeinbase(grid->step, 2) + allowed + HUGE_BITS / 4 ||
        bits > COEFFICIENT_BITS / 2)
        return NULL;
    Sum sum = {.pool = grid->generators[0]->pool};
    for (size_t i = 0; i < grid->nodes.count; i++)
        sum_include_term(&sum, grid->values[i][column], grid->nodes.items[i]);
    return sum_close(&sum);
}

// Algorithm 1 does not need its three numbers to be in order, so big_prepare is left out.
static bool solve_in_order(BigSolution *s) {
    mpz_gcdext(s->d, s->inverse, NULL, s->a[1], s->a[0]);
    mpz_gcd(s->x, s->d, s->a[2]);
    if (mpz_cmp_ui(s->x, 1) != 0 || mpz_sgn(s->a[0]) <= 0 || mpz_sgn(s->a[1]) <= 0 ||
        mpz_sgn(s->a[2]) <= 0)
        return false;
    mpz_divexact(s->x, s->a[0], s->d);
    mpz_divexact(s->y, s->a[1], s->d);
    big_solve(s, NULL, NULL);
    return true;
}

static bool fill_with_shapes(Grid *grid) {
    BigSolution solution;
    BigShape shape;
    big_init(&solution), big_shape_init(&shape);
    bool solved = grid->nodes.count <= GRID_LIMIT;
    for (size_t i = 0; solved && i < grid->nodes.count; i++) {
        move_base(grid, grid->nodes.items[i], true);
        for (int j = 0; j < 3; j++)
            poly_evaluate(solution.a[j], grid->generators[j], grid->base.at);
        move_base(grid, grid->nodes.items[i], false);
        if ((solved = solve_in_order(&solution)))
            big_shape_of(&shape, &solution);
        for (int j = 0; j < SHAPE_SIZE; j++)
            mpz_swap(grid->values[i][j], shape.at[j]);
    }
    big_clear(&solution), big_shape_clear(&shape);
    return solved;
}

static bool has_identities(const Poly generators[3], const FractionalShape *shape) {
    Poly made[3], square = multiplied(shape->at[DENOMINATOR], shape->at[DENOMINATOR]);
    generators_of(shape->at, made);
    for (int i = 0; i < 3; i++)
        if (!poly_equal(made[i], multiplied(square, generators[i])))
            return false;
    return !square->pool->spent;
}

bool interpolate_shape(const Poly generators[3], const Point *near, bool wide,
                       FractionalShape *shape) {
    Poly a[3] = {generators[shape->order[0]], generators[shape->order[1]],
                 generators[shape->order[2]]};
    Grid grid = grid_new(a, near, wide);
    bool found = fill_with_shapes(&grid);
    for (int i = 0; found && i < SHAPE_SIZE; i++)
        found = (shape->at[i] = through_values(&grid, i)) != NULL;
    if (found) {
        shape->at[DENOMINATOR] = poly_term(a[0]->pool, grid.step, 0);
        remove_content(shape->at, SHAPE_SIZE + 1);
        found = has_identities(a, shape);
    }
    grid_free(&grid);
    return found;
}

void gcd_at(mpz_t divisor, const Poly generators[3], const Point *point) {
    mpz_t value;
    mpz_init(value);
    mpz_set_ui(divisor, 0);
    for (int i = 0; i < 3; i++) {
        poly_evaluate(value, generators[i], (mpz_t *)point->at);
        mpz_gcd(divisor, divisor, value);
    }
    mpz_clear(value);
}

Poly interpolate_factor(const Poly generators[3], const Point *near) {
    Grid grid = grid_new(generators, near, true);
    for (size_t i = 0; i < grid.nodes.count; i++) {
        move_base(&grid, grid.nodes.items[i], true);
        gcd_at(grid.values[i][0], generators, &grid.base);
        move_base(&grid, grid.nodes.items[i], false);
    }
    Poly factor = grid.nodes.count <= GRID_LIMIT ? through_values(&grid, 0) : NULL;
    factor = factor ? primitive_part(factor) : NULL;
    grid_free(&grid);
    for (int i = 0; factor && i < 3; i++)
        factor = poly_degree(factor) > 0 && poly_quotient(generators[i], factor) ? factor : NULL;
    return factor;
}
