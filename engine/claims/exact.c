#include "engine/claims/exact.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/integers.h"
#include "engine/claims/logarithms.h"
#include "engine/claims/values.h"

enum { FIRST_PRECISION = 128, SECOND_PRECISION = 512, LAST_PRECISION = 4096 };

// With long numbers, one more precision is tried: this many times their length.
enum { LENGTHS = 4 };

const char precision_limit[] = "a value that the limit on precision cannot settle";

// What the names stand for: a small triple with its solution, or a big one, or neither.
typedef struct {
    Triple triple;
    const Solution *solution;
    const BigSolution *big;
    mpz_t *parameters;
    int64_t bits; // of the longest big number
} Subject;

Evaluator evaluator_new(const Claim *claim) {
    if (!claim)
        return (Evaluator){0};
    Evaluator e = {.claim = claim,
                   .values = allocate(claim->count, sizeof(Real)),
                   .in_condition = allocate(claim->count, sizeof(bool))};
    for (size_t i = 0; i < claim->count; i++) {
        real_init(&e.values[i]);
        e.values[i].room =
            claim->parameter_count > 0 || claim->form == FORM_VALUE ? FAMILY_BITS : FRACTION_BITS;
        mpq_set(e.values[i].fraction, claim->items[i].number);
    }
    real_init(&e.scratch);
    big_init(&e.solved);
    mark_beneath(claim, claim->condition, e.in_condition);
    return e;
}

void evaluator_free(Evaluator *evaluator) {
    if (!evaluator->claim)
        return;
    for (size_t i = 0; i < evaluator->claim->count; i++)
        real_clear(&evaluator->values[i]);
    real_clear(&evaluator->scratch);
    big_clear(&evaluator->solved);
    free(evaluator->values);
    free(evaluator->in_condition);
}

// Goes on to the next precision, from 0. False after the last.
static bool raise_precision(Evaluator *e, const Subject *subject) {
    mpfr_prec_t next = e->precision < FIRST_PRECISION    ? FIRST_PRECISION
                       : e->precision < SECOND_PRECISION ? SECOND_PRECISION
                       : e->precision < LAST_PRECISION   ? LAST_PRECISION
                                                         : LENGTHS * subject->bits;
    bool higher = next > e->precision;
    e->precision = greater(next, e->precision);
    return higher;
}

// They cost time, so they wait until the first precision has failed.
static bool wants_exact_logarithms(const Evaluator *e) {
    return e->precision > FIRST_PRECISION && e->claim->grammar != GRAMMAR_FORMAT_1;
}

// The sign of one node's value less another's, or SIGN_UNSURE.
static int compare(Evaluator *e, int a, int b) {
    int sign = real_compare(&e->values[a], &e->values[b], e->precision);
    if (sign == SIGN_UNSURE && wants_exact_logarithms(e) &&
        logarithms_equal(e->claim, e->values, a, b, e->precision))
        return 0;
    return sign;
}

static bool is_truth(const Real *value, bool truth) {
    return value->kind == RATIONAL && (mpq_sgn(value->fraction) != 0) == truth;
}

// The operand that leaves an operation with no value, or NULL. One that might still have a value
// comes before one that has none.
static Real *missing_operand(Real *const *operands, int count) {
    Real *missing = NULL;
    for (int i = 0; i < count; i++) {
        if (operands[i]->kind == UNSURE)
            return operands[i];
        if (operands[i]->kind == UNDEFINED && (!missing || missing->limit != LIMIT_OPERAND))
            missing = operands[i];
    }
    return missing;
}

static const BigSolution *big_triple(Evaluator *e, const Subject *subject) {
    if (!subject->solution)
        return subject->big;
    Triple t = subject->triple;
    mpz_t *a = e->solved.a;
    if (mpz_cmp_si(a[0], t.a1) != 0 || mpz_cmp_si(a[1], t.a2) != 0 || mpz_cmp_si(a[2], t.a3) != 0)
        big_solve_small(&e->solved, t);
    return &e->solved;
}

// One operand can settle `and`, `or` and `if` whatever the others are, undefined included.
static void evaluate_operation(Evaluator *e, int index, const Subject *subject) {
    const Node *node = &e->claim->items[index];
    Operation op = node->op;
    int count = operand_count(node);
    Real *r = &e->values[index], *operands[MOST_OPERANDS];
    for (int i = 0; i < MOST_OPERANDS; i++)
        operands[i] = &e->values[node->operand[i < count ? i : 0]];
    Real *a = operands[0], *b = operands[1], *missing = missing_operand(operands, count);
    if ((op == AND || op == OR) && (is_truth(a, op == OR) || is_truth(b, op == OR))) {
        real_set_integer(r, op == OR);
    } else if (op == IF) {
        real_copy(r, !real_is_number(a) ? a : is_truth(a, true) ? b : operands[2], e->precision);
    } else if (missing) {
        real_copy(r, missing, e->precision);
    } else if (op == AND || op == OR) {
        real_set_integer(r, op == AND);
    } else if (op == NOT) {
        real_set_integer(r, is_truth(a, false));
    } else if (is_comparison(op)) {
        int sign = compare(e, node->operand[0], node->operand[1]);
        real_set_integer(r, comparison_holds(op, sign));
        if (sign == SIGN_UNSURE)
            r->kind = UNSURE;
    } else if (takes_integers(op)) {
        const BigSolution *triple = depends_on_triple(op) ? big_triple(e, subject) : NULL;
        integer_function(r, op, operands, count, triple, e->precision);
    } else {
        real_apply(r, op, a, b, e->precision);
        if (r->kind == INTERVAL && wants_exact_logarithms(e))
            settle_logarithms(e->claim, e->values, index, e->precision);
    }
}

static void evaluate_node(Evaluator *e, int index, const Subject *subject) {
    const Node *node = &e->claim->items[index];
    Real *value = &e->values[index];
    value->limit = LIMIT_NONE;
    if (node->op == NUMBER || node->known)
        return; // evaluator_new has set it
    if (node->op == PI || node->op == PHI)
        real_apply(value, node->op, NULL, NULL, e->precision);
    else if (node->op == PARAMETER && subject->parameters)
        value->kind = RATIONAL, mpq_set_z(value->fraction, subject->parameters[node->parameter]);
    else if (is_variable(node->op) && subject->solution)
        real_set_integer(value, variable_value(node->op, subject->triple, subject->solution));
    else if (is_variable(node->op) && subject->big)
        real_set_integer(value, 0),
            big_variable_value(mpq_numref(value->fraction), node->op, subject->big);
    else if (node->operand[0] == NO_NODE ||
             (!subject->solution && !subject->big && depends_on_triple(node->op)))
        real_set_undefined(value, "a name that has no value here");
    else
        evaluate_operation(e, index, subject);
}

// The nodes of the condition, or all the others.
static void evaluate(Evaluator *e, const Subject *subject, bool condition) {
    Real *values = e->values;
    const Node *node = e->claim->items;
    for (int i = 0, count = (int)e->claim->count; i < count; i++, node++)
        if (e->in_condition[i] == condition && !node->known &&
            (node->operand[1] == NO_NODE ||
             !real_apply_to_words(&values[i], node->op, &values[node->operand[0]],
                                  &values[node->operand[1]])))
            evaluate_node(e, i, subject);
}

// Whether the condition holds and both sides are numbers. If not, `verdict` is the one so far, and
// `final` says that no higher precision would change it.
static bool evaluate_sides(Evaluator *e, const Subject *subject, Verdict *verdict, bool *final) {
    const Claim *claim = e->claim;
    *verdict = (Verdict){.applies = true, .undecided = true};
    evaluate(e, subject, true);
    if (claim->condition != NO_NODE && !is_truth(&e->values[claim->condition], true)) {
        if (is_truth(&e->values[claim->condition], false))
            *verdict = (Verdict){0};
        *final = e->values[claim->condition].kind != UNSURE;
        return false;
    }
    evaluate(e, subject, false);
    const Real *left = &e->values[claim->left], *right = &e->values[claim->right];
    *final = left->kind == UNDEFINED || right->kind == UNDEFINED;
    return real_is_number(left) && real_is_number(right);
}

// False if this precision does not settle the rounding; the result is then one of the two nearest.
static bool round_to_double(const Real *value, double *rounded) {
    if (value->kind == INTERVAL) {
        *rounded = mpfr_get_d(&value->box->left, MPFR_RNDN);
        return *rounded == mpfr_get_d(&value->box->right, MPFR_RNDN);
    }
    // Short integers are exact as doubles, and their quotient is rounded just once.
    mpz_srcptr over = mpq_numref(value->fraction), under = mpq_denref(value->fraction);
    unsigned long longest = 1UL << DBL_MANT_DIG;
    if (mpz_cmpabs_ui(over, longest) < 0 && mpz_cmp_ui(under, longest) < 0) {
        *rounded = (double)mpz_get_si(over) / (double)mpz_get_si(under);
        return true;
    }
    MPFR_DECL_INIT(nearest, DBL_MANT_DIG);
    mpfr_set_q(nearest, value->fraction, MPFR_RNDN);
    *rounded = mpfr_get_d(nearest, MPFR_RNDN);
    return true;
}

// Only positive sides have a ratio. False as for round_to_double.
static bool round_ratio(Evaluator *e, Real *over, Real *under, double *ratio) {
    int signs[] = {real_sign(over), real_sign(under)};
    if (signs[0] != 1 || signs[1] != 1)
        return signs[0] <= 0 || signs[1] <= 0;
    real_apply(&e->scratch, DIVIDE, over, under, e->precision);
    double rounded = DBL_MAX;
    bool settled = !real_is_number(&e->scratch) || round_to_double(&e->scratch, &rounded);
    *ratio = fmax(DBL_MIN, fmin(rounded, DBL_MAX));
    return settled;
}

// Of two sides that are numbers. False if a higher precision might tell more.
static bool decide(Evaluator *e, Verdict *verdict) {
    const Claim *claim = e->claim;
    int sign = compare(e, claim->left, claim->right);
    if (sign == SIGN_UNSURE)
        return false;
    *verdict = (Verdict){true, !comparison_holds(claim->relation, sign), .equal = sign == 0};
    if (sign == 0 || e->unranked)
        return true;
    // An identity has no side that is claimed smaller, so there the greater one goes on top.
    bool left_over = claim->relation == EQUAL ? sign > 0 : comparison_holds(claim->relation, -1);
    Real *left = &e->values[claim->left], *right = &e->values[claim->right];
    return round_ratio(e, left_over ? left : right, left_over ? right : left, &verdict->ratio);
}

static Verdict judge(Evaluator *e, const Subject *subject) {
    Verdict verdict = {0};
    bool final = false;
    for (e->precision = 0; !final && raise_precision(e, subject);)
        if (evaluate_sides(e, subject, &verdict, &final))
            final = decide(e, &verdict);
    return verdict;
}

Verdict evaluator_judge_solved(Evaluator *evaluator, Triple triple, const Solution *solution) {
    return judge(evaluator, &(Subject){.triple = triple, .solution = solution});
}

Verdict evaluator_judge(Evaluator *evaluator, Triple triple) {
    Solution solution = solve(triple);
    return evaluator_judge_solved(evaluator, triple, &solution);
}

static Subject big_subject(const Claim *claim, const BigSolution *big, mpz_t *parameters) {
    Subject subject = {.big = big, .parameters = parameters};
    subject.bits = big ? (int64_t)mpz_sizeinbase(big->a[2], 2) : 0;
    for (int i = 0; parameters && i < claim->parameter_count; i++)
        subject.bits = greater(subject.bits, (int64_t)mpz_sizeinbase(parameters[i], 2));
    return subject;
}

Verdict evaluator_judge_big(Evaluator *evaluator, const BigSolution *solution, mpz_t *parameters) {
    Subject subject = big_subject(evaluator->claim, solution, parameters);
    return judge(evaluator, &subject);
}

static Measurement measure(Evaluator *e, Subject subject, bool floored) {
    Real *value = &e->values[e->claim->left], *floor = &e->scratch;
    Measurement result = {0};
    bool final = false;
    for (e->precision = 0; !final && raise_precision(e, &subject);) {
        Verdict verdict;
        bool number = evaluate_sides(e, &subject, &verdict, &final);
        result = (Measurement){.applies = verdict.applies, .undecided = verdict.undecided};
        if (number && floored)
            real_apply(floor, FLOOR, value, NULL, e->precision);
        if (!number || (floored && floor->kind != RATIONAL))
            continue;
        result.undecided = false;
        final = real_sign(value) == 0 || round_to_double(value, &result.value);
        mpz_srcptr whole = mpq_numref(floor->fraction);
        if (floored)
            result.floor = mpz_fits_slong_p(whole) ? mpz_get_si(whole)
                           : mpz_sgn(whole) > 0    ? INT64_MAX
                                                   : INT64_MIN;
    }
    return result;
}

Measurement evaluator_measure(Evaluator *e, Triple triple, bool floored) {
    Solution solution = solve(triple);
    return measure(e, (Subject){.triple = triple, .solution = &solution}, floored);
}

Measurement evaluator_measure_big(Evaluator *e, const BigSolution *solution, mpz_t *parameters,
                                  bool floored) {
    return measure(e, big_subject(e->claim, solution, parameters), floored);
}

bool evaluator_refine(Evaluator *e, const BigSolution *solution, mpz_t *parameters) {
    Subject subject = big_subject(e->claim, solution, parameters);
    if (!raise_precision(e, &subject))
        return false;
    Verdict verdict;
    bool final;
    evaluate_sides(e, &subject, &verdict, &final);
    return true;
}

const char *evaluator_integer(Evaluator *e, mpz_t *parameters, mpz_t value) {
    Subject subject = big_subject(e->claim, NULL, parameters);
    Real *result = &e->values[e->claim->left], *failure = &e->scratch;
    for (e->precision = 0; raise_precision(e, &subject);) {
        evaluate(e, &subject, false);
        if (!real_is_number(result)) {
            real_copy(failure, result, e->precision);
        } else if (real_needs_integer(failure, result, "a value that is no integer",
                                      e->precision)) {
            mpz_set(value, mpq_numref(result->fraction));
            return NULL;
        }
        if (failure->kind == UNDEFINED)
            return failure->why_undefined;
    }
    result->kind = UNSURE;
    const char *limit = evaluator_limit(e);
    return limit != precision_limit
               ? limit
               : "a value that the limit on precision cannot tell from an integer";
}

void evaluator_constants(Evaluator *e) {
    e->precision = e->claim->grammar == GRAMMAR_FORMAT_1 ? FIRST_PRECISION : SECOND_PRECISION;
    for (int i = 0; i < (int)e->claim->count; i++)
        if (e->claim->items[i].constant)
            evaluate_node(e, i, &(Subject){0});
}

const char *evaluator_limit(const Evaluator *e) {
    const Claim *claim = e->claim;
    bool has_sides = claim->condition == NO_NODE || is_truth(&e->values[claim->condition], true);
    const Real *left = &e->values[has_sides ? claim->left : claim->condition];
    const Real *right = has_sides ? &e->values[claim->right] : left;
    if (left->limit == LIMIT_OPERAND || right->limit == LIMIT_OPERAND)
        return (left->limit == LIMIT_OPERAND ? left : right)->why_undefined;
    const char *why = NULL;
    for (size_t i = 0; i < claim->count; i++) {
        if (!has_sides && !e->in_condition[i])
            continue;
        if (e->values[i].limit == LIMIT_RANGE)
            return "a number beyond the limit of 2^(2^30)";
        if (e->values[i].limit == LIMIT_UNDERFLOW)
            return "a number nearer to 0 than the limit of 2^(-2^30)";
        if (e->values[i].limit == LIMIT_FRACTION)
            why = real_room_text(&e->values[i]);
    }
    bool unsure = left->kind == UNSURE || right->kind == UNSURE;
    return why || !unsure ? why : precision_limit;
}
