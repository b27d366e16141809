#include "engine/filter/ties.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"

// Half of the reference evaluator's last precision, and of its room for a fraction.
enum { SEPARATION_BITS = 2048, RATIONAL_BITS = 60000 };

// At least the numbers that real.c keeps for its separation bound.
typedef struct {
    double log_u, log_l, degree;
} Height;

static double bits_of(const Program *p, int step) {
    return step == NO_STEP ? 1 : log2(fmax(1, step_size(&p->items[step]))) + 1;
}

static Height height_of_operation(Operation op, Height a, Height b) {
    double log_u = op == MULTIPLY ? a.log_u + b.log_u
                   : op == DIVIDE ? a.log_u + b.log_l
                                  : fmax(a.log_u + b.log_l, a.log_l + b.log_u) + 1;
    return (Height){log_u + 2, a.log_l + (op == DIVIDE ? b.log_u : b.log_l) + 2,
                    a.degree * b.degree};
}

static Height height_of_power(Height a, double p, double q) {
    double log_u = fabs(p) * (a.log_u + (q - 1) * a.log_l) / q + 2, log_l = fabs(p) * a.log_l + 2;
    return (Height){p < 0 ? log_l : log_u, p < 0 ? log_u : log_l, a.degree * q};
}

static Height height_of(const Compiler *c, const Height *heights, int index) {
    const Node *node = &c->claim->items[index];
    const int *operand = node->operand;
    Operation op = node->known ? NUMBER : node->op;
    if (op == PHI)
        return (Height){2, 2, 2};
    if (op == NEGATE || op == ABS)
        return heights[operand[0]];
    if ((op == MIN || op == MAX || op == IF) && !is_rational(c->program, c->values[index])) {
        Height a = heights[operand[op == IF]], b = heights[operand[1 + (op == IF)]];
        return (Height){fmax(a.log_u, b.log_u), fmax(a.log_l, b.log_l), fmax(a.degree, b.degree)};
    }
    if (op == ADD || op == SUBTRACT || op == MULTIPLY || op == DIVIDE)
        return height_of_operation(op, heights[operand[0]], heights[operand[1]]);
    if (op == SQRT)
        return height_of_power(heights[operand[0]], 1, 2);
    const Node *exponent = op == POWER ? &c->claim->items[operand[1]] : NULL;
    if (exponent && exponent->known && mpz_sizeinbase(mpq_denref(exponent->number), 2) < 16)
        return height_of_power(heights[operand[0]], mpz_get_d(mpq_numref(exponent->number)),
                               mpz_get_d(mpq_denref(exponent->number)));
    Fraction value = c->values[index];
    return (Height){bits_of(c->program, value.over), bits_of(c->program, value.under),
                    is_rational(c->program, value) ? 1 : INFINITY};
}

bool reference_tells_ties(const Compiler *c, int left, int right) {
    int count = (int)greater(left, right) + 1;
    Height *heights = allocate((size_t)count, sizeof *heights);
    for (int i = 0; i < count; i++)
        heights[i] = height_of(c, heights, i);
    Height gap = height_of_operation(SUBTRACT, heights[left], heights[right]);
    free(heights);
    return gap.degree * (gap.log_u + gap.log_l) <=
           (gap.degree == 1 ? RATIONAL_BITS : SEPARATION_BITS);
}

enum { MOST_TERMS = 8, MOST_RADICANDS = 8, MOST_STEPS = 300, HIGHEST_POWER = 16 };

// A sum of fractions, each times the square roots of some radicands. With no term, it has failed.
typedef struct {
    int count;
    struct {
        Fraction coefficient;
        unsigned roots; // a bit for each radicand
    } term[MOST_TERMS];
} Surd;

typedef struct {
    const Compiler *compiler;
    Program *program;
    size_t step_limit;
    int radicands[MOST_RADICANDS], radicand_count; // integers
    int defined; // a condition: no radicand is negative, and every denominator has a value
} Squarer;

static int compare_with_zero(Program *p, Operation op, int step) {
    return fraction_compare(p, op, whole(step), whole(integer(p, 0)));
}

static Surd single(Fraction coefficient, unsigned roots) {
    return (Surd){1, {{coefficient, roots}}};
}

static bool add_term(Program *p, Surd *sum, Fraction coefficient, unsigned roots) {
    for (int i = 0; i < sum->count; i++)
        if (sum->term[i].roots == roots) {
            sum->term[i].coefficient = combine(p, STEP_ADD, sum->term[i].coefficient, coefficient);
            return true;
        }
    if (sum->count == MOST_TERMS)
        return false;
    sum->term[sum->count].coefficient = coefficient, sum->term[sum->count++].roots = roots;
    return true;
}

static Surd surd_sum(Program *p, Surd a, int sign, Surd b) {
    bool fits = a.count > 0 && b.count > 0;
    for (int i = 0; fits && i < b.count; i++) {
        Fraction x = b.term[i].coefficient;
        fits = add_term(p, &a, sign < 0 ? fraction_negated(p, x) : x, b.term[i].roots);
    }
    return fits ? a : (Surd){0};
}

// a b times the radicands in `roots`.
static Fraction product_with_radicands(const Squarer *s, Fraction a, Fraction b, unsigned roots) {
    a = fraction_product(s->program, a, b);
    for (int r = 0; r < s->radicand_count; r++)
        if (roots >> r & 1)
            a.over = times(s->program, a.over, s->radicands[r]);
    return a;
}

static Surd surd_product(const Squarer *s, Surd a, Surd b) {
    Surd product = {0};
    for (int i = 0; i < a.count; i++)
        for (int j = 0; j < b.count; j++) {
            unsigned x = a.term[i].roots, y = b.term[j].roots;
            Fraction term =
                product_with_radicands(s, a.term[i].coefficient, b.term[j].coefficient, x & y);
            if (s->program->count > s->step_limit || !add_term(s->program, &product, term, x ^ y))
                return (Surd){0};
        }
    return product;
}

// Multiplying by a conjugate rids the divisor of one root.
static Surd surd_quotient(const Squarer *s, Surd a, Surd b) {
    for (unsigned root = 1; root < 1U << s->radicand_count; root *= 2) {
        Surd conjugate = b;
        bool has_root = false;
        for (int i = 0; i < b.count; i++)
            if (b.term[i].roots & root)
                conjugate.term[i].coefficient = fraction_negated(s->program, b.term[i].coefficient),
                has_root = true;
        if (!has_root)
            continue;
        Surd norm = surd_product(s, b, conjugate);
        a = surd_product(s, a, conjugate), b.count = 0;
        for (int i = 0; i < norm.count; i++)
            if (!(norm.term[i].roots & root))
                b.term[b.count++] = norm.term[i];
    }
    for (int i = 0; i < a.count && b.count == 1; i++)
        a.term[i].coefficient =
            fraction_quotient(s->program, a.term[i].coefficient, b.term[0].coefficient);
    return b.count == 1 ? a : (Surd){0};
}

// The root of a product is split among its factors, and that of a constant among its primes, so
// that equal values get the same terms.
static Surd root_of_integer(Squarer *s, int index) {
    Program *p = s->program;
    const Step step = p->items[index];
    const int *factors = step.operand;
    if (step.kind == STEP_MULTIPLY && factors[0] == factors[1])
        return single(whole(unary(p, STEP_ABS, factors[0])), 0);
    if (index == integer(p, 1))
        return single(whole(index), 0);
    int first = NO_STEP, second = NO_STEP;
    if (step.kind == STEP_MULTIPLY && p->items[factors[0]].min >= 0 &&
        p->items[factors[1]].min >= 0)
        first = factors[0], second = factors[1];
    for (int n = 2; step.kind == STEP_CONSTANT && step.error == 0 && n < 100 && first == NO_STEP;
         n++)
        if (step.settings.constant > n && fmod(step.settings.constant, n) == 0)
            first = integer(p, n), second = integer(p, step.settings.constant / n);
    if (first != NO_STEP && p->count <= s->step_limit) {
        Surd root = root_of_integer(s, first);
        return surd_product(s, root, root_of_integer(s, second));
    }
    int r = 0;
    while (r < s->radicand_count && s->radicands[r] != index)
        r++;
    if (r == MOST_RADICANDS)
        return (Surd){0};
    if (r == s->radicand_count) {
        s->radicands[s->radicand_count++] = index;
        s->defined = both_hold(p, s->defined, compare_with_zero(p, GREATER_EQUAL, index));
    }
    return single(whole(integer(p, 1)), 1U << r);
}

static Surd root_of_node(Squarer *s, int node) {
    Fraction x = s->compiler->values[node];
    if (!is_rational(s->program, x))
        return (Surd){0};
    Surd root = root_of_integer(s, x.over);
    return x.under == NO_STEP ? root : surd_quotient(s, root, root_of_integer(s, x.under));
}

static Surd surd_of(Squarer *s, int index);

static Surd surd_of_power(Squarer *s, const Node *node) {
    const Node *exponent = &s->compiler->claim->items[node->operand[1]];
    mpz_srcptr over = mpq_numref(exponent->number), under = mpq_denref(exponent->number);
    if (!exponent->known || mpz_sgn(over) == 0 || mpz_cmpabs_ui(over, HIGHEST_POWER) > 0 ||
        mpz_cmp_ui(under, 2) > 0)
        return (Surd){0};
    Surd base = (mpz_cmp_ui(under, 2) == 0 ? root_of_node : surd_of)(s, node->operand[0]);
    Surd power = base;
    for (long n = labs(mpz_get_si(over)); n > 1; n--)
        power = surd_product(s, power, base);
    Surd one = single(whole(integer(s->program, 1)), 0);
    return mpz_sgn(over) > 0 ? power : surd_quotient(s, one, power);
}

// A minimum, a maximum, an absolute value or an `if`, as the branch times 1 and the other times 0.
static Surd surd_of_choice(Squarer *s, const Node *node) {
    Program *p = s->program;
    const Fraction *values = s->compiler->values;
    int first = node->operand[node->op == IF];
    if (node->op == ABS)
        return surd_product(s, surd_of(s, first),
                            single(whole(unary(p, STEP_SIGN, values[first].over)), 0));
    int second = node->operand[1 + (node->op == IF)];
    int chosen = node->op == IF ? values[node->operand[0]].over
                                : fraction_compare(p, node->op == MIN ? LESS : GREATER,
                                                   values[first], values[second]);
    Surd yes = surd_product(s, surd_of(s, first), single(whole(chosen), 0));
    return surd_sum(p, yes, 1,
                    surd_product(s, surd_of(s, second), single(whole(opposite(p, chosen)), 0)));
}

static Surd surd_of(Squarer *s, int index) {
    Program *p = s->program;
    const Node *node = &s->compiler->claim->items[index];
    Operation op = node->op;
    if (is_rational(p, s->compiler->values[index]))
        return single(s->compiler->values[index], 0);
    if (op == SQRT || op == POWER)
        return op == SQRT ? root_of_node(s, node->operand[0]) : surd_of_power(s, node);
    if (op == MIN || op == MAX || op == ABS || op == IF)
        return surd_of_choice(s, node);
    if (op == PHI) {
        Surd half = single((Fraction){integer(p, 1), integer(p, 2)}, 0);
        return surd_sum(p, half, 1, surd_product(s, half, root_of_integer(s, integer(p, 5))));
    }
    if (op != NEGATE && op != ADD && op != SUBTRACT && op != MULTIPLY && op != DIVIDE)
        return (Surd){0};
    Surd a = surd_of(s, node->operand[0]);
    if (op == NEGATE)
        return surd_product(s, a, single(whole(integer(p, -1)), 0));
    Surd b = surd_of(s, node->operand[1]);
    return op == MULTIPLY ? surd_product(s, a, b)
           : op == DIVIDE ? surd_quotient(s, a, b)
                          : surd_sum(p, a, op == ADD ? 1 : -1, b);
}

// The difference is 0 if each of its terms is. Two terms also cancel if they have the same square
// and not the same sign.
static int tie_of_roots(const Compiler *c, int left, int right) {
    Program *p = c->program;
    Squarer s = {c, p, p->count + MOST_STEPS, .defined = NO_STEP};
    Surd first = surd_of(&s, left), gap = surd_sum(p, first, -1, surd_of(&s, right));
    int tie = NO_STEP;
    for (int i = 0; i < gap.count; i++) {
        Fraction *x = &gap.term[i].coefficient;
        x->over = emit_settled(p, x->over);
        tie = both_hold(p, tie, unary(p, STEP_ZERO, x->over));
        if (x->under != NO_STEP)
            s.defined = both_hold(p, s.defined, unary(p, STEP_POSITIVE, x->under));
    }
    if (gap.count == 2) {
        Fraction x = gap.term[0].coefficient, y = gap.term[1].coefficient;
        Fraction xx = product_with_radicands(&s, x, x, gap.term[0].roots & ~gap.term[1].roots);
        Fraction yy = product_with_radicands(&s, y, y, gap.term[1].roots & ~gap.term[0].roots);
        int apart = opposite(p, unary(p, STEP_POSITIVE, times(p, x.over, y.over)));
        tie = both_hold(p, apart, fraction_compare(p, EQUAL, xx, yy));
    }
    return tie == NO_STEP ? NO_STEP : both_hold(p, s.defined, tie);
}

enum { MOST_LOGARITHMS = 5, MOST_MULTIPLE = 8 };

// An equation in logarithms, as one in products.
typedef struct {
    Fraction sides[2];
    int defined, count;
    double bits, scales; // of the products; the product of all integer factors
} Products;

// Takes in `scale` times a node. False unless that is a sum of small multiples of logarithms of
// fractions.
static bool gather_logarithms(const Compiler *c, int index, long scale, Products *x) {
    Program *p = c->program;
    const Node *nodes = c->claim->items, *node = &nodes[index];
    const int *operand = node->operand;
    if (node->op == ADD || node->op == SUBTRACT)
        return gather_logarithms(c, operand[0], scale, x) &&
               gather_logarithms(c, operand[1], node->op == ADD ? scale : -scale, x);
    for (int i = 0; i < 2 && node->op == MULTIPLY; i++) {
        const Node *factor = &nodes[operand[i]];
        double multiple = mpq_get_d(factor->number);
        if (factor->known && mpz_cmp_ui(mpq_denref(factor->number), 1) == 0 && multiple >= 1 &&
            multiple * (double)labs(scale) <= MOST_MULTIPLE) {
            x->scales *= multiple;
            return gather_logarithms(c, operand[1 - i], scale * (long)multiple, x);
        }
    }
    if (node->op != LOG || !is_rational(p, c->values[operand[0]]) || ++x->count > MOST_LOGARITHMS)
        return false;
    Fraction a = c->values[operand[0]], *side = &x->sides[scale < 0];
    x->defined = both_hold(p, x->defined, unary(p, STEP_POSITIVE, a.over));
    x->bits += (double)labs(scale) * (bits_of(p, a.over) + bits_of(p, a.under) + 4);
    *side = fraction_product(p, *side, fraction_power(p, a, labs(scale)));
    return true;
}

// The reference evaluator compares the same products, perhaps under roots of the order of a scale.
static int tie_of_logarithms(const Compiler *c, int left, int right) {
    Program *p = c->program;
    Products x = {{whole(integer(p, 1)), whole(integer(p, 1))}, NO_STEP, .scales = 1};
    if (p->as_in_format_1 || !gather_logarithms(c, left, 1, &x) ||
        !gather_logarithms(c, right, -1, &x) || pow(x.scales, x.count) * x.bits > SEPARATION_BITS)
        return NO_STEP;
    return both_hold(p, x.defined, fraction_compare(p, EQUAL, x.sides[0], x.sides[1]));
}

int compile_tie(const Compiler *c, int left, int right) {
    Program *p = c->program;
    if (is_rational(p, c->values[left]) && is_rational(p, c->values[right]))
        return fraction_compare(p, EQUAL, c->values[left], c->values[right]);
    return reference_tells_ties(c, left, right) ? tie_of_roots(c, left, right)
                                                : tie_of_logarithms(c, left, right);
}
