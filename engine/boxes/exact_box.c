#include "engine/boxes/exact_box.h"

#include <stdlib.h>

#include "engine/boxes/part_values.h"

enum { DEPTH_LIMIT = 40 };

typedef struct {
    const BoxProgram *program;
    const Bounds *bounds;
    bool second_arm;
    Demand demand;
} Question;

static bool part_is_clear(const Question *question, Part *part, int depth);

static bool claim_is_true(const Question *question, PartValues *values) {
    const BoxProgram *program = question->program;
    if (program->condition != NO_OPERAND) {
        Quotient condition = part_value(values, program->condition);
        if (!condition.over || condition.over->count == 0)
            return condition.over != NULL;
    }
    Quotient gap = part_value(values, program->gap);
    bool needs_room = program->strict || question->demand.unequal || program->hides_ties;
    if (!gap.over)
        return false;
    if (program->identity || question->demand.unranked)
        return !needs_room && !gap.inexact && gap.over->count == 0;
    if (!needs_room)
        return is_at_most_zero(&values->part, gap, program->items[program->gap].denominator == 1);
    return is_surely_positive(&values->part, linear(-1, gap.over, 0));
}

static bool is_clear_where(const Question *question, const Split *split, Poly fact, int value,
                           int depth) {
    Part part = split->part;
    part_assume(&part, fact);
    part_settle(&part, split->instruction, split->values[value]);
    return part_is_clear(question, &part, depth);
}

// The first variable that keeps p from having one residue, and a prime to split it by. -1 if there
// is none.
static int variable_to_split(Poly p, long modulus, long *prime) {
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        long missing = modulus / (long)mpz_gcd_ui(NULL, term->coefficient, (unsigned long)modulus);
        for (*prime = 2; missing > 1 && missing % *prime != 0;)
            ++*prime;
        for (int x = 0; missing > 1 && x < VARIABLE_LIMIT; x++)
            if (exponent_in(term->monomial, x))
                return x;
    }
    return -1;
}

static bool residues_are_clear(const Question *question, const Part *whole, Poly p, long modulus,
                               int depth) {
    long prime;
    int x = variable_to_split(p, modulus, &prime);
    bool clear = x >= 0;
    for (long residue = 0; clear && residue < prime; residue++) {
        Poly most = whole->most[x];
        if (most)
            most =
                divided(linear(1, most, -residue), constant_term(poly_integer(p->pool, prime)), 0);
        if (most && has_coefficient_of_sign(most, -1))
            break;
        Part part = *whole;
        long step = most && most->count == 0 ? 0 : prime;
        part_substitute(&part, x, linear(step, poly_variable(p->pool, x), residue), most);
        clear = part_is_clear(question, &part, depth);
    }
    return clear;
}

// Where p = 0. The equation is solved for a variable that has a constant factor in it: the least
// factor, and for choice one that leaves no negative coefficient.
static bool zeros_are_clear(const Question *question, const Split *split, int depth) {
    Part part = split->part;
    if (!mpz_divisible_p(constant_term(split->p), constant_term(content_of(&split->p, 1, false))))
        return true;
    Poly p = rounded_fact(split->p), value = NULL;
    long factor = 0, best = 0;
    int chosen = -1;
    for (int x = 0; x < part.variable_count; x++) {
        Poly slope = cofactor(p, x, 1);
        if (degree_in(p, x) != 1 || !is_constant(slope) ||
            mpz_cmpabs_ui(constant_term(slope), 64) > 0)
            continue;
        long times = mpz_get_si(constant_term(slope));
        Poly rest = linear(times > 0 ? -1 : 1, cofactor(p, x, 0), 0);
        long cost = 2 * labs(times) + has_coefficient_of_sign(rest, -1);
        if (chosen < 0 || cost < best)
            chosen = x, best = cost, factor = labs(times), value = rest;
    }
    if (factor > 1)
        return residues_are_clear(question, &part, value, factor, depth);
    part_settle(&part, split->instruction, split->values[0]);
    if (chosen < 0) {
        part_assume(&part, p);
        part_assume(&part, linear(-1, p, 0));
    } else {
        part_substitute(&part, chosen, value, NULL);
        part_assume(&part, value);
    }
    return part_is_clear(question, &part, depth);
}

// The x of a parameter that is x plus a positive constant, or -1.
static int sole_variable(Poly p) {
    bool is_plain = p->count == 2 && poly_degree(p) == 1 && mpz_sgn(constant_term(p)) > 0 &&
                    mpz_cmp_ui(p->terms[1].coefficient, 1) == 0;
    return is_plain ? __builtin_ctz(variables_in(p)) : -1;
}

// Two parameters are coprime, or are multiples of a new variable that is at least 2.
static bool divisors_are_clear(const Question *question, const Split *split, int depth) {
    const Instruction *items = question->program->items, *step = &items[split->instruction];
    Part coprime = split->part, shared = split->part;
    Poly parameters[2], divisor = part_variable(&shared, NULL);
    int x[2];
    for (int i = 0; i < 2; i++) {
        parameters[i] = shared.shape[items[step->operand[i]].parameter];
        x[i] = sole_variable(parameters[i]);
    }
    if (!divisor || x[0] < 0 || x[1] < 0 || x[0] == x[1])
        return false;
    divisor = linear(1, divisor, 2);
    for (int i = 0; i < 2; i++) {
        Poly variable = poly_variable(shared.pool, x[i]);
        Poly value =
            minus(multiplied(divisor, linear(1, variable, 1)), minus(parameters[i], variable));
        part_substitute(&shared, x[i], value, NULL);
        part_assume(&shared, value);
    }
    part_settle(&coprime, split->instruction, split->values[0]);
    part_settle(&shared, split->instruction, (Quotient){divisor, split->values[0].under, false});
    return part_is_clear(question, &coprime, depth) && part_is_clear(question, &shared, depth);
}

// Where a dividend is x plus something without x, write it as a quotient times the divisor plus a
// rest, and solve that for x. Without such an x, the floor keeps the value that it was given.
static bool division_is_clear(const Question *question, const Split *split, int depth) {
    Part part = split->part;
    Poly divisor = split->values[0].under, one = split->values[1].under, dividend;
    Poly whole = long_division(split->p, divisor, &dividend);
    for (int less = 0; less < 2 && !is_surely_nonnegative(&part, dividend); less++)
        dividend = plus(dividend, divisor), whole = linear(1, whole, -1);
    Poly rest = part_variable(&part, NULL);
    if (!rest)
        return false;
    part_assume(&part, minus(linear(1, divisor, -1), rest));
    int x = 0;
    while (x < SHAPE_SIZE && (degree_in(dividend, x) != 1 || degree_in(divisor, x) > 0 ||
                              !poly_equal(cofactor(dividend, x, 1), one)))
        x++;
    Quotient value = {minus(split->p, rest), divisor, false};
    if (x < SHAPE_SIZE && is_surely_nonnegative(&part, dividend)) {
        Poly times = poly_variable(part.pool, x);
        Poly solved = minus(plus(multiplied(times, divisor), rest), cofactor(dividend, x, 0));
        part_substitute(&part, x, solved, NULL);
        part_assume(&part, solved);
        value = (Quotient){plus(substituted(whole, x, solved), times), one, false};
    }
    part_settle(&part, split->instruction, value);
    return part_is_clear(question, &part, depth);
}

static bool pieces_are_clear(const Question *question, const Split *split, int depth) {
    switch (split->kind) {
    case SPLIT_BY_SIGN:
        return is_clear_where(question, split, split->p, 0, depth) &&
               is_clear_where(question, split, linear(-1, split->p, -1), 1, depth);
    case SPLIT_BY_ZERO:
        return zeros_are_clear(question, split, depth) &&
               is_clear_where(question, split, linear(1, split->p, -1), 1, depth) &&
               is_clear_where(question, split, linear(-1, split->p, -1), 1, depth);
    case SPLIT_BY_RESIDUE:
        return residues_are_clear(question, &split->part, split->p, split->modulus, depth);
    case SPLIT_BY_GCD:
        return divisors_are_clear(question, split, depth);
    case SPLIT_BY_DIVISION:
        return division_is_clear(question, split, depth);
    case NO_SPLIT:
        break;
    }
    return false;
}

// Bounds such as G^2 >= 3 a1 a2 a3 are sharpest where the two parameters of each pair are equal.
// Measured from there, the terms of the gap may have one sign.
static bool halves_are_clear(const Question *question, const Part *whole, int depth) {
    for (int i = 0; i < SHAPE_SIZE; i += 2) {
        int x = sole_variable(whole->shape[i]), y = sole_variable(whole->shape[i + 1]);
        if (x < 0 || y < 0 || x == y)
            continue;
        Poly excess = minus(whole->shape[i], whole->shape[i + 1]);
        Part halves[] = {*whole, *whole};
        part_assume(&halves[0], excess);
        part_assume(&halves[1], linear(-1, excess, -1));
        return part_is_clear(question, &halves[0], depth) &&
               part_is_clear(question, &halves[1], depth);
    }
    return false;
}

static bool has_false_fact(const Part *part) {
    for (int i = 0; i < part->fact_count; i++)
        if (is_surely_positive(part, linear(-1, part->facts[i], 0)))
            return true;
    return false;
}

static bool part_is_clear(const Question *question, Part *part, int depth) {
    if (depth == DEPTH_LIMIT || part->pool->spent)
        return false;
    size_t count = part->pool->count;
    part_simplify(part);
    PartValues values;
    part_values_init(&values, question->program, question->bounds, part, question->second_arm);
    bool clear =
        values.part.is_empty || claim_is_true(question, &values) || has_false_fact(part) ||
        (values.split.kind == NO_SPLIT ? halves_are_clear(question, part, depth + 1)
                                       : pieces_are_clear(question, &values.split, depth + 1));
    free(values.values);
    pool_release(part->pool, count);
    return clear;
}

// The three relations with a1 < a2 < a3, that order itself, and which arm is the longer.
static void assume_order(Part *part, bool uses_arm, bool second_arm) {
    SHAPE_FORMULAS(Poly, plus, multiplied, part->shape);
    (void)corner;
    const Poly positive[] = {minus(u_v, plus(s, P)), minus(s_t, Q), minus(plus(v, t), P_Q),
                             minus(a2, a1),          minus(a3, a2), NULL};
    for (int i = 0; positive[i]; i++)
        part_assume(part, linear(1, positive[i], -1));
    if (uses_arm)
        part_assume(part, second_arm ? linear(1, minus(Ptu, Qsv), -1) : minus(Qsv, Ptu));
}

bool box_is_clear(const BoxProgram *program, const Bounds *bounds, const Box *box, Demand demand,
                  int64_t *work_left) {
    Pool pool = {.work_left = *work_left};
    Question question = {program, bounds, box->arm > 0, demand};
    Part part = part_of_box(&pool, box);
    assume_order(&part, program->uses_arm, question.second_arm);
    bool clear = part_is_clear(&question, &part, 0) && !pool.spent;
    *work_left = pool.work_left;
    pool_free(&pool);
    return clear;
}
