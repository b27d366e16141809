#include "engine/filter/products.h"

#include <math.h>

#include "engine/filter/ties.h"

// The second is below the reference evaluator's limit.
enum { MOST_FACTORS = 16, MOST_BITS = 400 << 20 };

typedef struct {
    int node;
    mpq_t exponent;
} Factor;

// The side that is claimed smaller, over the other.
typedef struct {
    const Compiler *compiler;
    Factor factors[MOST_FACTORS];
    int count;
    double bits;  // no part of it is beyond 2^bits or below 2^-bits
    int positive; // a condition: every base is
} Ratio;

static bool add_factor(Ratio *r, int node, mpq_srcptr exponent, double growth) {
    Program *p = r->compiler->program;
    int base = collapse(p, r->compiler->values[node]), at = 0;
    const Step step = p->items[base];
    r->bits += growth * fmax(fabs(log2(fmax(step.max, 1))), fabs(log2(fmax(step.min, step.least))));
    r->positive = binary(p, STEP_AND, r->positive, unary(p, STEP_POSITIVE, base));
    while (at < r->count && r->factors[at].node != node)
        at++;
    if (at == MOST_FACTORS || step.max <= 0)
        return false;
    if (at == r->count)
        r->factors[r->count++].node = node, mpq_init(r->factors[at].exponent);
    mpq_add(r->factors[at].exponent, r->factors[at].exponent, exponent);
    return true;
}

// `growth` bounds the size of the node's exponent in every part of the side.
static bool gather(Ratio *r, int index, mpq_srcptr exponent, double growth) {
    const Node *nodes = r->compiler->claim->items, *node = &nodes[index];
    Operation op = node->known ? NUMBER : node->op;
    if (op != MULTIPLY && op != DIVIDE && op != SQRT && op != POWER)
        return add_factor(r, index, exponent, growth);
    mpq_t inner;
    mpq_init(inner), mpq_set(inner, exponent);
    bool gathered = true;
    if (op == SQRT) {
        mpq_div_2exp(inner, inner, 1);
    } else if (op == POWER) {
        mpq_srcptr power = nodes[node->operand[1]].number;
        gathered = nodes[node->operand[1]].known;
        mpq_mul(inner, inner, power), growth *= fmax(1, fabs(mpq_get_d(power)));
    } else {
        if (op == DIVIDE)
            mpq_neg(inner, inner);
        gathered = gather(r, node->operand[1], inner, growth);
        mpq_set(inner, exponent);
    }
    gathered = gathered && gather(r, node->operand[0], inner, growth);
    mpq_clear(inner);
    return gathered;
}

// NaN unless the ratio is a constant.
static double logarithm_of(const Ratio *r) {
    double logarithm = 0;
    for (const Factor *f = r->factors; f < r->factors + r->count; f++) {
        const Node *node = &r->compiler->claim->items[f->node];
        double base = node->known       ? mpq_get_d(node->number)
                      : node->op == PI  ? M_PI
                      : node->op == PHI ? GOLDEN_RATIO
                                        : NAN;
        if (mpq_sgn(f->exponent) != 0)
            logarithm += mpq_get_d(f->exponent) * log(base);
    }
    return logarithm;
}

int constant_ratio(const Compiler *c, int small, int large, bool has_tie) {
    Ratio r = {c, .positive = integer(c->program, 1)};
    mpq_t sign;
    mpq_init(sign), mpq_set_si(sign, 1, 1);
    bool is_product = gather(&r, small, sign, 1);
    mpq_neg(sign, sign);
    is_product = is_product && gather(&r, large, sign, 1) && r.bits < MOST_BITS;
    double logarithm = is_product ? logarithm_of(&r) : NAN;
    mpq_clear(sign);
    for (int i = 0; i < r.count; i++)
        mpq_clear(r.factors[i].exponent);
    // It is clearly not 1, or the reference evaluator can tell.
    bool one_verdict = fabs(logarithm) > 1e-9 * (1 + r.bits) ||
                       (!isnan(logarithm) && !has_tie && reference_tells_ties(c, small, large));
    return one_verdict ? r.positive : NO_STEP;
}
