#include "engine/proof/linear_set.h"

#include <assert.h>

#include "engine/base/memory.h"
#include "engine/proof/model.h"
#include "engine/solver/shape.h"

// Far more than polynomials of degree 2 in SET_STEP_LIMIT variables can take.
enum { POOL_WORK = 1000000, COPRIME_MEMBERS = 5 };

const char *coordinate_name(const LinearSet *set, int coordinate) {
    static const char *const triple[] = {"a1", "a2", "a3"};
    static const char *const shape[] = {"r13", "r23", "r12", "r32", "r21", "r31"};
    return set->size == 3 ? triple[coordinate] : shape[coordinate];
}

const char *const *set_parameter_names(const LinearSet *set) {
    static const char *const names[SET_STEP_LIMIT] = {"i", "j", "m", "n"};
    return names + SET_STEP_LIMIT - set->step_count;
}

// Variable j is the parameter of step j.
static Poly coordinate_of(const LinearSet *set, int i, Pool *pool) {
    Poly x = poly_integer(pool, set->base[i]);
    for (int j = 0; j < set->step_count; j++)
        x = plus(x, linear(set->steps[j][i], poly_variable(pool, j), 0));
    return x;
}

static void set_generators(Poly a[3], const LinearSet *set, Pool *pool) {
    Poly x[SHAPE_SIZE];
    for (int i = 0; i < SHAPE_SIZE; i++)
        x[i] = coordinate_of(set, i, pool);
    a[0] = x[0], a[1] = x[1], a[2] = x[2];
    if (set->size == SHAPE_SIZE)
        generators_of(x, a);
}

bool set_is_valid(const LinearSet *set) {
    Equations equations;
    bool valid = set_equations(&equations, set);
    for (int i = 0; i < set->size; i++)
        valid &= set->size == 3 || set->base[i] >= shape_least((ShapeParameter)i);
    Poly a[3];
    set_generators(a, set, &equations.pool);
    for (int i = 0; i < 3; i++)
        valid &= !has_coefficient_of_sign(linear(1, i ? minus(a[i], a[i - 1]) : a[0], -1), -1);
    pool_free(&equations.pool);
    return valid;
}

void set_member(mpz_t a[3], const LinearSet *set, mpz_t *parameters) {
    BigShape x;
    big_shape_init(&x);
    for (int i = 0; i < set->size; i++) {
        mpz_set_si(x.at[i], set->base[i]);
        for (int j = 0; j < set->step_count; j++)
            mpz_addmul_ui(x.at[i], parameters[j], (unsigned long)set->steps[j][i]);
    }
    if (set->size == SHAPE_SIZE)
        big_shape_triple(a, &x);
    for (int i = 0; set->size == 3 && i < 3; i++)
        mpz_set(a[i], x.at[i]);
    big_shape_clear(&x);
}

bool set_as_triples(const LinearSet *set, LinearSet *triples) {
    Pool pool = {.work_left = POOL_WORK};
    Poly a[3];
    set_generators(a, set, &pool);
    LinearSet result = {3, .step_count = set->step_count};
    bool is_linear = true;
    for (int i = 0; i < 3; i++) {
        for (const Term *term = a[i]->terms; term < a[i]->terms + a[i]->count; term++) {
            is_linear &=
                monomial_degree(term->monomial) <= 1 && mpz_fits_slong_p(term->coefficient);
            int64_t *point = result.base;
            for (int j = 0; j < set->step_count; j++)
                point = exponent_in(term->monomial, j) ? result.steps[j] : point;
            point[i] = mpz_get_si(term->coefficient);
        }
    }
    pool_free(&pool);
    if (!is_linear || !set_is_valid(&result))
        return false;
    *triples = result;
    return true;
}

static bool add_multiple(int64_t *sum, int64_t factor, int64_t entry) {
    Wide total = *sum + (Wide)factor * entry;
    *sum = (int64_t)total;
    return total == *sum;
}

bool set_ray(const LinearSet *set, const int64_t *start, const int64_t *step, LinearSet *ray) {
    *ray = (LinearSet){set->size, .step_count = 1};
    bool fits = true;
    for (int i = 0; i < set->size; i++) {
        ray->base[i] = set->base[i];
        for (int j = 0; j < set->step_count; j++)
            fits = fits && add_multiple(&ray->base[i], start[j], set->steps[j][i]) &&
                   add_multiple(&ray->steps[0][i], step[j], set->steps[j][i]);
    }
    return fits;
}

bool set_starts_coprime(const LinearSet *set) {
    assert(set->step_count <= 1);
    mpz_t a[3], n;
    mpz_inits(a[0], a[1], a[2], n, NULL);
    bool coprime = true;
    for (; mpz_cmp_ui(n, COPRIME_MEMBERS) < 0; mpz_add_ui(n, n, 1)) {
        set_member(a, set, &n);
        mpz_gcd(a[0], a[0], a[1]);
        mpz_gcd(a[0], a[0], a[2]);
        coprime &= mpz_cmp_ui(a[0], 1) == 0;
    }
    mpz_clears(a[0], a[1], a[2], n, NULL);
    return coprime;
}

// Of the rows that are not yet a parameter's, the first in which it has its least factor; or -1.
static int choose_pivot(const Equations *e, const Poly *factors, const int *parameter_of) {
    int pivot = -1;
    for (int i = 0; i < e->size; i++)
        if (parameter_of[i] < 0 && factors[i]->count > 0 &&
            (pivot < 0 || mpz_cmpabs(constant_term(factors[i]), constant_term(factors[pivot])) < 0))
            pivot = i;
    return pivot;
}

// Each row starts as a coordinate less its value in the parameters, which is 0. Gauss's elimination
// leaves each parameter in one row.
bool set_equations(Equations *e, const LinearSet *set) {
    *e = (Equations){{.work_left = POOL_WORK}, .size = set->size};
    int parameter_of[SHAPE_SIZE] = {-1, -1, -1, -1, -1, -1};
    Poly *rows = e->rows, factors[SHAPE_SIZE];
    for (int i = 0; i < e->size; i++)
        rows[i] =
            minus(poly_variable(&e->pool, FIRST_COORDINATE + i), coordinate_of(set, i, &e->pool));
    for (int j = 0; j < set->step_count; j++) {
        for (int i = 0; i < e->size; i++)
            factors[i] = cofactor(rows[i], j, 1);
        int pivot = choose_pivot(e, factors, parameter_of);
        if (pivot < 0)
            return false;
        parameter_of[pivot] = j;
        for (int i = 0; i < e->size; i++)
            if (i != pivot && factors[i]->count > 0)
                rows[i] = primitive_part(minus(multiplied(factors[i], rows[pivot]),
                                               multiplied(factors[pivot], rows[i])));
    }
    for (int i = 0; i < e->size; i++) {
        int j = parameter_of[i];
        Poly factor = j < 0 ? poly_integer(&e->pool, 0) : cofactor(rows[i], j, 1);
        long sign = mpz_sgn(constant_term(factor));
        e->divisors[i] = linear(sign, factor, 0);
        rows[i] = j < 0 ? rows[i] : linear(-sign, cofactor(rows[i], j, 0), 0);
    }
    assert(!e->pool.spent);
    return true;
}

char *set_text(const LinearSet *set) {
    Pool pool = {.work_left = POOL_WORK};
    Poly a[3];
    set_generators(a, set, &pool);
    Text text;
    text_open(&text);
    for (int i = 0; i < 3; i++) {
        fputs(i ? ", " : "", text.out);
        write_polynomial(text.out, a[i], set_parameter_names(set));
    }
    pool_free(&pool);
    return text_close(&text);
}

// With its positive terms on the left, and the others on the right.
static void put_row(FILE *out, const LinearSet *set, Poly row, const char *between) {
    const char *names[FIRST_COORDINATE + SHAPE_SIZE] = {0};
    for (int i = 0; i < set->size; i++)
        names[FIRST_COORDINATE + i] = coordinate_name(set, i);
    write_polynomial(out, positive_terms(row), names);
    fputs(between, out);
    write_polynomial(out, minus(positive_terms(row), row), names);
}

// First the equations, then that each parameter is at least 0, and then that it is whole.
char *set_condition(const LinearSet *set) {
    Equations e;
    bool independent = set_equations(&e, set);
    assert(independent);
    Text text;
    text_open(&text);
    const char *joint = "";
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < set->size; i++) {
            if (mpz_sgn(constant_term(e.divisors[i])) != pass)
                continue;
            fputs(joint, text.out);
            put_row(text.out, set, e.rows[i], pass ? " >= " : " == ");
            joint = " and ";
        }
    }
    for (int i = 0; i < set->size; i++) {
        if (mpz_cmp_ui(constant_term(e.divisors[i]), 1) <= 0)
            continue;
        fputs(" and (", text.out);
        put_row(text.out, set, e.rows[i], " - (");
        gmp_fprintf(text.out, ")) %% %Zd == 0", constant_term(e.divisors[i]));
    }
    pool_free(&e.pool);
    return text_close(&text);
}
