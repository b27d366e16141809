// The variables and the facts with which a path starts.
#include "engine/proof/growth.h"

#include <assert.h>
#include <string.h>

enum { P = SHAPE_P, Q = SHAPE_Q, S = SHAPE_S, T = SHAPE_T, U = SHAPE_U, V = SHAPE_V };

void note_need(Needs *needs, Operation name) {
    needs->order |= name <= VAR_A3;
    if (name <= VAR_A3 || name > VAR_SYMMETRIC)
        return;
    needs->shape = true;
    needs->own_shape |= name != VAR_SMALL_G && name != VAR_BIG_G && name != VAR_CONDUCTOR &&
                        name != VAR_GENUS && name != VAR_TYPE && name != VAR_PF_MIN &&
                        name != VAR_SYMMETRIC;
    needs->gcd[0] |= name == VAR_D || name == VAR_K || (VAR_B <= name && name <= VAR_P_PREV);
}

// The lesser of P and Q is at least F(k), and the greater exceeds it by at least F(k - 1).
static void start_many_passes(Model *m) {
    Path *path = m->path;
    int first = path->with & WITH_GROWTH ? FIRST_GROWING_K : FIRST_VARIABLE_K, k = FIRST_VARIABLE_K;
    while (k < first && !choose(path))
        k++;
    m->k_is_odd = k < first ? k % 2 : choose(path);
    Poly low = linear(1, plus(fibonacci(path->pool, k), path_variable(path, POSITIVE)), -1);
    Poly gap = linear(1, plus(fibonacci(path->pool, k - 1), path_variable(path, POSITIVE)), -1);
    m->reduced[m->k_is_odd ? Q : P] = low;
    m->reduced[m->k_is_odd ? P : Q] = plus(low, gap);
    m->k = k < first ? poly_integer(path->pool, k)
                     : linear(2, path_variable(path, NATURAL), k + (k % 2 != m->k_is_odd));
}

// Coprime P and Q are (0, 1), or have k = 1, 2, or more.
static void start_reduced_P_and_Q(Model *m) {
    Path *path = m->path;
    Poly *x = m->reduced, one = poly_integer(path->pool, 1);
    x[P] = x[Q] = one;
    if (choose(path)) {
        x[P] = poly_integer(path->pool, 0);
    } else if (choose(path)) {
        x[P] = path_variable(path, POSITIVE);
        m->k = one, m->k_is_odd = true;
    } else if (choose(path)) {
        x[P] = path_variable(path, POSITIVE);
        x[Q] = plus(x[P], path_variable(path, POSITIVE));
        m->k = plus(one, one);
    } else {
        start_many_passes(m);
    }
}

static void start_pair(Model *m, int pair, bool with_gcd) {
    Path *path = m->path;
    if (with_gcd)
        m->gcd[pair] = path_variable(path, POSITIVE);
    if (with_gcd && pair == 0)
        start_reduced_P_and_Q(m);
    bool has_zero = with_gcd && pair > 0 && choose(path);
    for (int i = 2 * pair; i < 2 * pair + 2; i++) {
        int least = shape_least((ShapeParameter)i);
        if (has_zero)
            m->reduced[i] = poly_integer(path->pool, least);
        else if (!m->reduced[i])
            m->reduced[i] = path_variable(path, with_gcd || least ? POSITIVE : NATURAL);
        m->shape[i] = with_gcd ? multiplied(m->gcd[pair], m->reduced[i]) : m->reduced[i];
    }
}

static void set_terms(Model *m, Poly generators[3]) {
    SHAPE_FORMULAS(Poly, plus, multiplied, m->shape);
    generators[0] = a1, generators[1] = a2, generators[2] = a3;
    m->multiples[0] = u_v, m->multiples[1] = s_t, m->multiples[2] = P_Q;
    m->corner = corner, m->arms[0] = Qsv, m->arms[1] = Ptu;
}

void generators_of(const Poly shape[SHAPE_SIZE], Poly generators[3]) {
    Model model;
    memcpy((void *)model.shape, (const void *)shape, sizeof model.shape);
    set_terms(&model, generators);
}

static void know_order(Model *m) {
    know_negative(m->path, minus(m->a[0], m->a[1]));
    know_negative(m->path, minus(m->a[1], m->a[2]));
    know_negative(m->path, minus(plus(m->shape[S], m->shape[P]), m->multiples[0]));
    know_negative(m->path, minus(m->shape[Q], m->multiples[1]));
}

static void set_member(Path *path, Member member) {
    Poly *slots[MEMBER_SIZE];
    for (int i = member_slots(&member, slots); i-- > 0;)
        *slots[i] = lowered(path, *slots[i]);
    path->cone.member = member;
}

// The model's triple is increasing, and its shape, if it has one, is that triple's.
static void set_own_member(Model *m) {
    Member member = {.increasing = true, .own_shape = m->shape[0] != NULL};
    memcpy((void *)member.generators, (void *)m->a, sizeof m->a);
    memcpy((void *)member.shape, (void *)m->shape, sizeof m->shape);
    memcpy((void *)member.parameters, (void *)m->parameters, sizeof m->parameters);
    set_member(m->path, member);
}

static void start_any_shape(Model *m, Needs needs) {
    for (int pair = 0; pair < PAIR_COUNT; pair++)
        start_pair(m, pair, needs.gcd[pair]);
    set_terms(m, m->a);
    know_order(m);
}

// Undoes the passes of Step 2 on coprime constants P and Q, where P is not 0. The last to be undone
// leads from (P, 1) to (0, 1).
static void count_passes(Model *m) {
    mpz_t x[2];
    mpz_init_set(x[0], constant_term(m->reduced[P]));
    mpz_init_set(x[1], constant_term(m->reduced[Q]));
    long k = 1;
    for (; mpz_cmp_ui(x[1], 1) > 0 && !m->path->pool->spent; k++) {
        int greater = mpz_cmp(x[1], x[0]) > 0;
        mpz_mod(x[greater], x[greater], x[!greater]);
        if (mpz_sgn(x[greater]) == 0)
            mpz_set_ui(x[greater], 1);
    }
    mpz_clears(x[0], x[1], NULL);
    m->k = poly_integer(m->path->pool, k), m->k_is_odd = k % 2;
}

// Where P or Q is 1, and the other is no constant.
static void count_few_passes(Model *m) {
    Poly *x = m->reduced;
    if (poly_is_one(x[Q]) && !is_positive(m->path, x[P])) {
        x[P] = poly_integer(m->path->pool, 0);
        return;
    }
    m->k_is_odd = !is_positive(m->path, linear(1, x[Q], -1));
    m->k = poly_integer(m->path->pool, m->k_is_odd ? 1 : 2);
}

// Gives a pair of the domain's shape a gcd.
static void reduce_pair(Model *m, int pair) {
    int first = 2 * pair;
    Poly given[2] = {m->shape[first], m->shape[first + 1]};
    assert(given[0] && given[1]);
    bool varies = poly_degree(given[0]) > 0 || poly_degree(given[1]) > 0;
    if (varies && (poly_is_one(given[0]) || poly_is_one(given[1]))) {
        m->gcd[pair] = poly_integer(m->path->pool, 1);
        if (pair == 0)
            count_few_passes(m);
        return;
    }
    if (varies && (pair == 0 ? given[0] : given[1])->count == 0) { // P, t or v
        m->gcd[pair] = plus(given[0], given[1]);
        m->reduced[pair == 0 ? Q : first] = poly_integer(m->path->pool, 1);
        return;
    }
    if (varies) {
        m->reduced[first] = m->reduced[first + 1] = NULL;
        start_pair(m, pair, true);
        for (int i = 0; i < 2; i++) {
            know_zero(m->path, minus(m->shape[first + i], given[i]));
            m->shape[first + i] = given[i];
        }
        return;
    }
    m->gcd[pair] = content_of(given, 2, true);
    if (m->gcd[pair]->count == 0) // then a generator is 0 too
        path_end(m->path, PATH_HOLDS);
    for (int i = 0; i < 2; i++)
        m->reduced[first + i] = divided(given[i], constant_term(m->gcd[pair]), 0);
    if (pair == 0 && mpz_sgn(constant_term(given[0])) > 0 && mpz_sgn(constant_term(given[1])) > 0)
        count_passes(m);
}

// Where P = 0, the formulas for G and the genus need only u + v to be positive, and not u.
static bool has_signs_of_a_shape(Model *m, bool own) {
    Path *path = m->path;
    bool loose = !own && m->shape[P]->count == 0;
    for (int i = 0; i < SHAPE_SIZE; i++) {
        Poly p = i == U && loose ? m->multiples[0] : m->shape[i];
        if (!is_nonnegative(path, linear(1, p, -shape_least((ShapeParameter)i))))
            return false;
    }
    return true;
}

// Says whether they were in order already.
static bool sort_generators(Model *m) {
    bool in_order = true;
    for (int i = 1; i < 3; i++) {
        for (int j = i; j > 0 && !is_nonnegative(m->path, minus(m->a[j], m->a[j - 1])); j--) {
            Poly larger = m->a[j - 1];
            m->a[j - 1] = m->a[j], m->a[j] = larger;
            in_order = false;
        }
    }
    return in_order;
}

static bool are_distinct(Model *m) {
    return is_nonnegative(m->path, linear(1, minus(m->a[1], m->a[0]), -1)) &&
           is_nonnegative(m->path, linear(1, minus(m->a[2], m->a[1]), -1));
}

static bool shape_fits(const Member *member) {
    Poly made[3];
    generators_of(member->shape, made);
    return poly_equal(made[0], member->generators[0]) &&
           poly_equal(made[1], member->generators[1]) && poly_equal(made[2], member->generators[2]);
}

static void take_shape(Model *m, Needs needs, const Member *member) {
    memcpy((void *)m->shape, (const void *)member->shape, sizeof m->shape);
    memcpy((void *)m->reduced, (const void *)member->shape, sizeof m->reduced);
    set_terms(m, (Poly[3]){0});
    if (!member->own_shape && !has_signs_of_a_shape(m, needs.own_shape))
        path_end(m->path, PATH_NO_VALUE);
    if (!member->own_shape && needs.own_shape) {
        know_order(m);
        set_own_member(m);
    }
    for (int pair = 0; pair < PAIR_COUNT; pair++)
        if (needs.gcd[pair])
            reduce_pair(m, pair);
}

static void start_member(Model *m, Needs needs, Member member) {
    Path *path = m->path;
    bool fits = !member.shape[0] || member.own_shape || shape_fits(&member);
    if (!fits)
        memset((void *)member.shape, 0, sizeof member.shape);
    set_member(path, member);
    if (!fits)
        path_end(path, PATH_NO_VALUE);
    memcpy((void *)m->a, (void *)member.generators, sizeof m->a);
    memcpy((void *)m->parameters, (void *)member.parameters, sizeof m->parameters);
    for (int i = 0; i < 3 && !member.increasing; i++)
        if (!is_nonnegative(path, linear(1, m->a[i], -1)))
            path_end(path, PATH_HOLDS);
    bool needs_own = needs.own_shape || (needs.shape && !member.shape[0]);
    bool in_order = member.increasing || ((needs.order || needs_own) && sort_generators(m));
    if (!needs.shape)
        return;
    if (needs_own && !member.increasing && !are_distinct(m))
        path_end(path, PATH_NO_VALUE);
    if (member.shape[0] && (in_order || !needs.own_shape)) {
        take_shape(m, needs, &member);
        return;
    }
    Poly given[3] = {m->a[0], m->a[1], m->a[2]};
    start_any_shape(m, needs);
    for (int i = 0; i < 3; i++)
        know_zero(path, minus(m->a[i], given[i]));
    set_own_member(m);
}

void model_start(Model *m, Path *path, Needs needs, const Member *member) {
    *m = (Model){.path = path, .has_domain = member != NULL};
    if (member) {
        start_member(m, needs, *member);
        return;
    }
    if (needs.shape)
        start_any_shape(m, needs);
    for (int i = 0; i < 3 && !needs.shape; i++) {
        Poly gap = path_variable(path, POSITIVE);
        m->a[i] = i == 0 ? gap : plus(m->a[i - 1], gap);
    }
    set_own_member(m);
}
