#include "engine/claims/exact.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/solver/invariants.h"

static const mpfr_prec_t precisions[] = {128, 512, 4096};

Evaluator evaluator_new(const Claim *claim) {
    Evaluator evaluator = {.claim = claim, .values = allocate(claim->count, sizeof(Real))};
    for (size_t i = 0; i < claim->count; i++)
        real_init(&evaluator.values[i]);
    real_init(&evaluator.ratio);
    return evaluator;
}

void evaluator_free(Evaluator *evaluator) {
    for (size_t i = 0; i < evaluator->claim->count; i++)
        real_clear(&evaluator->values[i]);
    real_clear(&evaluator->ratio);
    free(evaluator->values);
}

static int64_t variable(Operation op, Triple t, const Solution *s) {
    switch (op) {
    case VAR_GENUS:
        return genus(t, s);
    case VAR_PAIRWISE_COPRIME:
        return is_pairwise_coprime(t);
    case VAR_MINIMAL:
        return is_minimal(t, s);
    case VAR_SYMMETRIC:
        return is_symmetric(t, s);
    default:
        return (int64_t[]){[VAR_A1] = t.a1,
                           [VAR_A2] = t.a2,
                           [VAR_A3] = t.a3,
                           [VAR_D] = s->d,
                           [VAR_SMALL_G] = s->g,
                           [VAR_BIG_G] = s->G,
                           [VAR_K] = s->k,
                           [VAR_B] = s->last.b,
                           [VAR_BP] = s->last.bp,
                           [VAR_P] = s->last.p,
                           [VAR_B_PREV] = s->previous.b,
                           [VAR_BP_PREV] = s->previous.bp,
                           [VAR_P_PREV] = s->previous.p}[op];
    }
}

static bool is_truth(const Real *value, bool truth) {
    return value->kind == RATIONAL && (mpq_sgn(value->fraction) != 0) == truth;
}

// One operand can settle `and`, `or` and `if` whatever the others are, undefined included.
static void evaluate_node(Real *values, const Node *node, Real *r, mpfr_prec_t precision) {
    Operation op = node->op;
    Real *a = node->operand[0] == NO_NODE ? r : &values[node->operand[0]];
    Real *b = node->operand[1] == NO_NODE ? a : &values[node->operand[1]];
    if (op == PI || op == PHI) {
        real_apply(r, op, NULL, NULL, precision);
    } else if ((op == AND || op == OR) && (is_truth(a, op == OR) || is_truth(b, op == OR))) {
        real_set_integer(r, op == OR);
    } else if (op == IF) {
        Real *chosen = is_truth(a, true) ? b : &values[node->operand[2]];
        real_copy(r, real_is_number(a) ? chosen : a, precision);
    } else if (!real_is_number(a) || !real_is_number(b)) {
        real_copy(r, a->kind == UNSURE || (b->kind != UNSURE && real_is_number(b)) ? a : b,
                  precision);
    } else if (op == AND || op == OR) {
        real_set_integer(r, op == AND);
    } else if (op == NOT) {
        real_set_integer(r, is_truth(a, false));
    } else if (is_comparison(op)) {
        int sign = real_compare(a, b, precision);
        real_set_integer(r, comparison_holds(op, sign));
        if (sign == SIGN_UNSURE)
            r->kind = UNSURE;
    } else {
        real_apply(r, op, a, b, precision);
    }
}

static void evaluate(Evaluator *e, Triple triple, const Solution *solution, mpfr_prec_t precision) {
    for (size_t i = 0; i < e->claim->count; i++) {
        const Node *node = &e->claim->items[i];
        Real *value = &e->values[i];
        if (node->op == NUMBER || node->known) {
            value->kind = RATIONAL;
            mpq_set(value->fraction, node->number);
        } else if (is_variable(node->op)) {
            real_set_integer(value, variable(node->op, triple, solution));
        } else {
            evaluate_node(e->values, node, value, precision);
        }
    }
}

// False if this precision does not settle the rounding; the ratio is then one of the two nearest.
static bool round_ratio(Evaluator *e, Real *over, Real *under, mpfr_prec_t precision,
                        double *ratio) {
    int signs[] = {real_sign(over), real_sign(under)};
    if (signs[0] != 1 || signs[1] != 1)
        return signs[0] <= 0 || signs[1] <= 0;
    real_apply(&e->ratio, DIVIDE, over, under, precision);
    double low = DBL_MAX, high = DBL_MAX;
    if (e->ratio.kind == RATIONAL) {
        MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
        mpfr_set_q(rounded, e->ratio.fraction, MPFR_RNDN);
        low = high = mpfr_get_d(rounded, MPFR_RNDN);
    } else if (e->ratio.kind == INTERVAL) {
        low = mpfr_get_d(&e->ratio.box->left, MPFR_RNDN);
        high = mpfr_get_d(&e->ratio.box->right, MPFR_RNDN);
    }
    *ratio = fmax(DBL_MIN, fmin(low, DBL_MAX));
    return low == high;
}

// False if a higher precision might tell more.
static bool decide(Evaluator *e, mpfr_prec_t precision, Verdict *verdict) {
    const Claim *claim = e->claim;
    *verdict = (Verdict){.applies = true, .undecided = true};
    if (claim->condition != NO_NODE && !is_truth(&e->values[claim->condition], true)) {
        if (is_truth(&e->values[claim->condition], false))
            *verdict = (Verdict){0};
        return e->values[claim->condition].kind != UNSURE;
    }
    Real *left = &e->values[claim->left], *right = &e->values[claim->right];
    if (!real_is_number(left) || !real_is_number(right))
        return left->kind == UNDEFINED || right->kind == UNDEFINED;
    int sign = real_compare(left, right, precision);
    if (sign == SIGN_UNSURE)
        return false;
    *verdict = (Verdict){true, !comparison_holds(claim->relation, sign), .equal = sign == 0};
    // An identity has no side that is claimed smaller, so there the greater one goes on top.
    bool left_over = claim->relation == EQUAL ? sign > 0 : comparison_holds(claim->relation, -1);
    return sign == 0 || round_ratio(e, left_over ? left : right, left_over ? right : left,
                                    precision, &verdict->ratio);
}

Verdict evaluator_judge(Evaluator *evaluator, Triple triple) {
    Solution solution = solve(triple);
    Verdict verdict;
    for (size_t i = 0; i < LENGTH(precisions); i++) {
        evaluate(evaluator, triple, &solution, precisions[i]);
        if (decide(evaluator, precisions[i], &verdict))
            break;
    }
    return verdict;
}
