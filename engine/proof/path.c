#include "engine/proof/path.h"

#include <assert.h>

const char *const extension_names[EXTENSION_COUNT] = {
    "genus formula", "divisors",      "growth",          "logarithms",
    "constants",     "long division", "phi by Fibonacci"};

void path_end(Path *path, PathEnd end) {
    path->end = path->pool->spent ? PATH_TOO_LARGE : end;
    longjmp(path->exit, 1);
}

Poly path_variable(Path *path, VariableKind kind) {
    if (path->cone.variable_count == VARIABLE_LIMIT)
        path_end(path, PATH_TOO_LARGE);
    int variable = path->cone.variable_count++;
    path->variable_from[variable] = path->node;
    path->positives |= (unsigned)(kind == POSITIVE) << variable;
    return poly_variable(path->pool, variable);
}

Poly path_quotient(Path *path) {
    Poly quotient = path_variable(path, NATURAL);
    int variable = path->cone.variable_count - 1;
    path->quotients |= 1U << variable;
    path->bound_by[variable] = path->cone.fact_count;
    return quotient;
}

Poly path_irrational(Path *path, Irrational number) {
    for (int i = 0; number.radicand && i < path->cone.variable_count; i++)
        if (path->irrational[i].index == number.index &&
            poly_equal(path->irrational[i].radicand, number.radicand))
            return poly_variable(path->pool, i);
    Poly p = path_variable(path, NATURAL);
    int variable = path->cone.variable_count - 1;
    path->irrationals |= 1U << variable;
    path->irrational[variable] = number;
    return p;
}

void note_loss(Path *path, int node) {
    if (path->losses++ == 0)
        path->loose = node;
}

bool choose(Path *path) {
    assert(path->asked <= path->answers.count);
    if (path->asked == path->answers.count)
        path_end(path, path->asked < QUESTION_LIMIT ? PATH_ASKS : PATH_TOO_LARGE);
    return path->answers.yes >> path->asked++ & 1;
}

static int least_exponent(Poly p, int variable, int least) {
    for (size_t i = 0; i < p->count && least > 0; i++)
        if (exponent_in(p->terms[i].monomial, variable) < least)
            least = exponent_in(p->terms[i].monomial, variable);
    return least;
}

Monomial common_positive_factor(const Path *path, Poly a, Poly b) {
    Monomial factor = 0;
    for (int i = 0; i < path->cone.variable_count; i++)
        if (path->positives >> i & 1)
            factor += monomial_of(i, least_exponent(a, i, least_exponent(b, i, DEGREE_LIMIT)));
    return factor;
}

Poly lowered(const Path *path, Poly p) {
    return shifted(p, path->positives);
}

// A polynomial of the same sign, in the cone's variables.
static Poly simplified(const Path *path, Poly p) {
    if (p->count == 0)
        return p;
    Poly one = poly_integer(path->pool, 1);
    return lowered(path, divided(p, constant_term(one), common_positive_factor(path, p, p)));
}

// An integer below 0 is at most -1.
static void record(Path *path, Poly p, bool nonnegative) {
    assert(!(variables_in(p) & path->irrationals));
    cone_add_fact(&path->cone, nonnegative ? p : linear(-1, p, -1));
    path->fact_from[path->cone.fact_count - 1] = path->node;
}

static void know_sign(Path *path, Poly p, bool nonnegative) {
    if (!(variables_in(p) & path->irrationals))
        record(path, simplified(path, p), nonnegative);
    else if (is_nonnegative(path, p) != nonnegative)
        path_end(path, PATH_HOLDS);
}

// The one made last, as the others do not depend on it. But constants wait until no other is left,
// since squaring may yet remove them.
static int next_irrational(const Path *path, Poly p) {
    unsigned candidates = variables_in(p) & path->irrationals;
    int constant = -1;
    for (int i = path->cone.variable_count - 1; i >= 0; i--) {
        const Irrational *number = &path->irrational[i];
        if (candidates >> i & 1 && (!number->high || poly_degree(number->high) > 0))
            return i;
        if (candidates >> i & 1 && constant < 0)
            constant = i;
    }
    return constant;
}

// Of the sum of parts[j] w^j. If it is at least 0, so is its upper bound; if not, nor is its lower.
static bool sign_by_bounds(Path *path, const Irrational *w, const Poly *parts, int top) {
    bool answer = choose(path);
    Poly bound = poly_integer(path->pool, 0);
    for (int j = 0; j <= top; j++) {
        Poly end = j > 0 && is_nonnegative(path, parts[j]) == answer ? w->high : w->low;
        bound = plus(bound,
                     multiplied(parts[j], multiplied(raised(end, j), raised(w->under, top - j))));
    }
    know_sign(path, bound, answer);
    return answer;
}

// Of a + b w^j. Where the signs of the terms differ, their n-th powers tell which is the larger.
static bool sign_by_powers(Path *path, const Irrational *w, Poly a, Poly b, int j) {
    bool a_nonnegative = is_nonnegative(path, a);
    if (is_nonnegative(path, b) == a_nonnegative)
        return a_nonnegative;
    long sign = a_nonnegative ? 1 : -1;
    Poly excess = minus(raised(linear(sign, a, 0), w->index),
                        multiplied(raised(linear(-sign, b, 0), w->index), raised(w->radicand, j)));
    return is_nonnegative(path, linear(sign, excess, 0));
}

static bool sign_without(Path *path, Poly p, int variable) {
    const Irrational *w = &path->irrational[variable];
    Poly parts[DEGREE_LIMIT + 1] = {cofactor(p, variable, 0)};
    int degree = degree_in(p, variable), top = 0, powers = 0;
    for (int e = 1; e <= degree; e++) {
        parts[e] = cofactor(p, variable, e);
        if (w->radicand && e >= w->index) {
            Poly *part = &parts[e % w->index];
            *part = plus(*part, multiplied(parts[e], raised(w->radicand, e / w->index)));
            parts[e] = poly_integer(path->pool, 0);
        }
    }
    for (int j = 1; j <= degree; j++)
        if (parts[j]->count > 0)
            top = j, powers++;
    if (powers == 0)
        return is_nonnegative(path, parts[0]);
    // Powers are exact, but they double the degree in the cone's variables.
    bool exact = w->radicand && powers == 1;
    if (exact && (!w->high || !(variables_in(p) & ~path->irrationals)))
        return sign_by_powers(path, w, parts[0], parts[top], top);
    note_loss(path, path->variable_from[variable]);
    return w->high ? sign_by_bounds(path, w, parts, top) : choose(path);
}

bool is_nonnegative(Path *path, Poly p) {
    Poly simple = simplified(path, p);
    if (path->pool->spent)
        path_end(path, PATH_TOO_LARGE);
    if (!has_coefficient_of_sign(simple, -1))
        return true;
    if (!has_coefficient_of_sign(simple, 1) && mpz_sgn(constant_term(simple)) < 0)
        return false;
    int irrational = next_irrational(path, p);
    if (irrational >= 0)
        return sign_without(path, p, irrational);
    bool answer = choose(path);
    record(path, simple, answer);
    return answer;
}

bool is_positive(Path *path, Poly p) {
    return !is_nonnegative(path, linear(-1, p, 0));
}

void know(Path *path, Poly p) {
    know_sign(path, p, true);
}

void know_negative(Path *path, Poly p) {
    know_sign(path, p, false);
}

void know_zero(Path *path, Poly p) {
    know(path, p);
    know(path, linear(-1, p, 0));
}
