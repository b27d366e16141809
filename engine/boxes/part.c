#include "engine/boxes/part.h"

#include <assert.h>

enum { CANCELLING_STEPS = 48 };

Part part_of_box(Pool *pool, const Box *box) {
    Part part = {pool, .variable_count = SHAPE_SIZE};
    for (int i = 0; i < SHAPE_SIZE; i++) {
        part.shape[i] = linear(!box_fixes(box, i), poly_variable(pool, i), (long)box->low[i]);
        part.most[i] = poly_integer(pool, (long)box_width(box, i));
    }
    return part;
}

Poly part_variable(Part *part, Poly most) {
    if (part->variable_count == VARIABLE_LIMIT)
        return NULL;
    part->most[part->variable_count] = most;
    return poly_variable(part->pool, part->variable_count++);
}

// A fact that finds no room is left out, which only makes the part larger.
void part_assume(Part *part, Poly p) {
    p = rounded_fact(p);
    part->is_empty |= !has_coefficient_of_sign(p, 1) && mpz_sgn(constant_term(p)) < 0;
    if (has_coefficient_of_sign(p, -1) && part->fact_count < PART_FACT_LIMIT)
        part->facts[part->fact_count++] = p;
}

void part_substitute(Part *part, int variable, Poly value, Poly most) {
    assert(variable < part->variable_count);
    part->most[variable] = most;
    for (int i = 0; i < SHAPE_SIZE; i++)
        part->shape[i] = substituted(part->shape[i], variable, value);
    for (int i = 0; i < part->settled_count; i++) {
        Quotient *q = &part->settled[i].value;
        q->over = substituted(q->over, variable, value);
        q->under = substituted(q->under, variable, value);
    }
    int count = part->fact_count;
    part->fact_count = 0;
    for (int i = 0; i < count; i++)
        part_assume(part, substituted(part->facts[i], variable, value));
}

// The x of a fact x - rest >= 0 in which the rest has no x and no negative coefficient, or -1.
static int variable_on_top(Poly fact, Poly *rest) {
    const Term *top = NULL;
    for (const Term *term = fact->terms; term < fact->terms + fact->count; term++)
        if (mpz_sgn(term->coefficient) > 0) {
            if (top || monomial_degree(term->monomial) != 1 || mpz_cmp_ui(term->coefficient, 1))
                return -1;
            top = term;
        }
    for (int x = 0; top && x < VARIABLE_LIMIT; x++)
        if (exponent_in(top->monomial, x)) {
            *rest = minus(poly_variable(fact->pool, x), fact);
            return degree_in(*rest, x) == 0 ? x : -1;
        }
    return -1;
}

// Uses a fact once, if it says that a variable is at least something, or that it is 0.
static bool take_in(Part *part, Poly fact) {
    Poly rest;
    int x = variable_on_top(fact, &rest);
    if (x >= 0) {
        part_substitute(part, x, plus(poly_variable(part->pool, x), rest), part->most[x]);
        return true;
    }
    for (x = 0; x < part->variable_count && !has_coefficient_of_sign(fact, 1); x++)
        if (mpz_sgn(constant_term(cofactor(fact, x, 1))) < 0) {
            part_substitute(part, x, poly_integer(part->pool, 0), NULL);
            return true;
        }
    for (x = 0; x < part->variable_count && mpz_sgn(constant_term(fact)) < 0; x++)
        if (!has_coefficient_of_sign(cofactor(fact, x, 0), 1)) {
            Poly most = part->most[x];
            part_substitute(part, x, linear(1, poly_variable(part->pool, x), 1), most);
            return true;
        }
    return false;
}

void part_simplify(Part *part) {
    for (int i = 0, steps = 0; i < part->fact_count && steps < PART_FACT_LIMIT; i++)
        if (!part->is_empty && take_in(part, part->facts[i]))
            i = -1, steps++;
}

static int negative_terms(Poly p) {
    int count = 0;
    for (size_t i = 0; i < p->count; i++)
        count += mpz_sgn(p->terms[i].coefficient) < 0;
    return count;
}

// A positive multiple of p, less the multiple of a fact that cancels one of its negative terms.
static Poly without_term(Poly p, const Term *term, Poly fact, const Term *pivot) {
    Sum sum = {.pool = p->pool};
    mpz_t scale;
    mpz_init(scale);
    mpz_neg(scale, pivot->coefficient);
    sum_include(&sum, p, scale, 0);
    sum_include(&sum, fact, term->coefficient, term->monomial - pivot->monomial);
    mpz_clear(scale);
    return sum_close(&sum);
}

// Cancels the highest negative term, by whichever fact leaves fewest, until none is left.
static bool follows_from_facts(const Part *part, Poly p) {
    int allowed = negative_terms(p) + 2;
    for (int step = 0; step < CANCELLING_STEPS && !part->pool->spent; step++) {
        const Term *term = p->terms + p->count - 1;
        while (mpz_sgn(term->coefficient) > 0)
            term--;
        Poly best = NULL;
        for (int i = 0; i < part->fact_count; i++)
            for (size_t j = 0; j < part->facts[i]->count; j++) {
                const Term *pivot = &part->facts[i]->terms[j];
                if (mpz_sgn(pivot->coefficient) > 0 ||
                    !monomial_divides(pivot->monomial, term->monomial))
                    continue;
                Poly next = without_term(p, term, part->facts[i], pivot);
                if (!best || negative_terms(next) < negative_terms(best))
                    best = next;
            }
        if (!best || negative_terms(best) > allowed)
            return false;
        if (negative_terms(best) == 0)
            return true;
        if (negative_terms(best) >= negative_terms(p))
            allowed--;
        p = best;
    }
    return false;
}

// What is linear in a variable is least at one of its ends. With the parameters at their ends the
// facts are seldom met, so they are tried only before that.
static bool is_nonnegative_within(const Part *part, Poly p, bool by_facts) {
    if (!has_coefficient_of_sign(p, -1) || (by_facts && follows_from_facts(part, p)))
        return true;
    unsigned variables = part->pool->spent ? 0 : variables_in(p);
    for (int x = part->variable_count - 1; x >= 0; x--) {
        if (!(variables >> x & 1) || !part->most[x] || degree_in(p, x) != 1)
            continue;
        Poly slope = cofactor(p, x, 1), rest = cofactor(p, x, 0);
        bool is_parameter = x < SHAPE_SIZE;
        if (is_parameter && mpz_sgn(constant_term(p)) < 0)
            return false;
        if (!has_coefficient_of_sign(slope, -1))
            continue;
        return is_nonnegative_within(part, plus(rest, multiplied(slope, part->most[x])),
                                     !is_parameter) &&
               is_nonnegative_within(part, rest, !is_parameter);
    }
    return false;
}

bool is_surely_nonnegative(const Part *part, Poly p) {
    size_t count = part->pool->count;
    bool shown = is_nonnegative_within(part, p, true);
    pool_release(part->pool, count);
    return shown && !part->pool->spent;
}
