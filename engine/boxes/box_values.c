// Appends instructions to a program. Sums are collected exactly, so that a term which stands on
// both sides of a claim cancels before any box blurs it.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/boxes/box_values.h"
#include "engine/solver/solver.h"

enum { DENOMINATOR_LIMIT = 1 << 20 };

static Instruction blank(Action action) {
    Instruction made = {
        .action = action, .denominator = 1, .least = -BOUND_LIMIT, .most = BOUND_LIMIT};
    mpq_init(made.exact_constant);
    return made;
}

static void instruction_clear(Instruction *instruction) {
    mpq_clear(instruction->exact_constant);
    for (int i = 0; instruction->action == GET_SUM && i < instruction->operand_count; i++)
        mpq_clear(instruction->exact_weight[i]);
}

void box_free(BoxProgram *program) {
    for (size_t i = 0; i < program->count; i++)
        instruction_clear(&program->items[i]);
    free(program->items), free(program->of_node);
    free(program->once.items), free(program->each_box.items);
    free(program->limits.items), free(program->ratio_nodes.items);
}

static bool are_equal(const Instruction *a, const Instruction *b) {
    bool same = a->action == b->action && a->operand_count == b->operand_count &&
                a->parameter == b->parameter && a->term == b->term &&
                memcmp(a->operand, b->operand, sizeof a->operand) == 0 &&
                mpq_equal(a->exact_constant, b->exact_constant);
    for (int i = 0; same && a->action == GET_SUM && i < a->operand_count; i++)
        same = mpq_equal(a->exact_weight[i], b->exact_weight[i]);
    return same;
}

static int append(BoxProgram *r, Instruction made) {
    made.is_polynomial = made.action == GET_SUM || made.action == GET_PRODUCT ||
                         (made.action == GET_TERM && made.term <= TERM_A3);
    for (int i = 0; i < made.operand_count; i++) {
        made.is_polynomial &= r->items[made.operand[i]].is_polynomial;
        made.varies |= r->items[made.operand[i]].varies;
        made.sloped |= r->items[made.operand[i]].sloped;
    }
    made.sloped &= made.action != GET_POSITIVE && made.action != GET_ZERO &&
                   made.action != GET_BETWEEN && made.action != GET_GCD && made.action != GET_FIB;
    // Two values that are merely between the same bounds need not be the same value.
    for (size_t i = 0; i < r->count && made.action != GET_BETWEEN; i++)
        if (are_equal(&r->items[i], &made)) {
            instruction_clear(&made);
            return (int)i;
        }
    APPEND(r, made);
    return (int)r->count - 1;
}

static long within_limit(long denominator) {
    return denominator <= DENOMINATOR_LIMIT ? denominator : 0;
}

static long common_denominator(long a, long b) {
    return a && b ? within_limit(a / gcd(a, b) * b) : 0;
}

static long denominator_of(mpq_srcptr number) {
    mpz_srcptr under = mpq_denref(number);
    return mpz_cmp_ui(under, DENOMINATOR_LIMIT) <= 0 ? mpz_get_si(under) : 0;
}

static long result_denominator(Action action, const long *of) {
    switch (action) {
    case GET_PRODUCT:
        return within_limit(of[0] * of[1]);
    case GET_MAX:
        return common_denominator(of[0], of[1]);
    case GET_CHOICE:
        return common_denominator(of[1], of[2]);
    case GET_CLIPPED:
    case GET_SETTLED:
        return of[0];
    case GET_UNKNOWN:
    case GET_RECIPROCAL:
    case GET_ROOT:
    case GET_LOG:
    case GET_EXP:
    case GET_BETWEEN:
        return 0;
    default:
        return 1;
    }
}

int box_apply(BoxProgram *r, Action action, int a, int b, int c) {
    Instruction made = blank(action);
    long denominators[3] = {0};
    for (const int *operands = (int[]){a, b, c, NO_OPERAND}; *operands != NO_OPERAND; operands++) {
        denominators[made.operand_count] = r->items[*operands].denominator;
        made.operand[made.operand_count++] = *operands;
    }
    made.denominator = result_denominator(action, denominators);
    made.varies = action == GET_PASSES;
    return append(r, made);
}

static int read_from_box(BoxProgram *r, Instruction made) {
    made.varies = made.sloped = true;
    return append(r, made);
}

int box_parameter(BoxProgram *r, ShapeParameter parameter) {
    Instruction made = blank(GET_PARAMETER);
    made.parameter = parameter;
    return read_from_box(r, made);
}

int box_term(BoxProgram *r, Summand term) {
    Instruction made = blank(GET_TERM);
    made.term = term;
    return read_from_box(r, made);
}

int box_whole(BoxProgram *r, int a) {
    r->items[a].denominator = 1;
    return a;
}

mpq_srcptr box_constant(const BoxProgram *r, int a) {
    const Instruction *made = &r->items[a];
    return made->action == GET_SUM && made->operand_count == 0 ? made->exact_constant : NULL;
}

// A weight that cancels to 0 keeps its operand, which may be undefined somewhere.
static void add_operand(Instruction *sum, int operand, mpq_srcptr weight) {
    int place = 0;
    while (place < sum->operand_count && sum->operand[place] < operand)
        place++;
    if (place == sum->operand_count || sum->operand[place] != operand) {
        mpq_init(sum->exact_weight[sum->operand_count]);
        for (int i = sum->operand_count++; i > place; i--) {
            sum->operand[i] = sum->operand[i - 1];
            mpq_swap(sum->exact_weight[i], sum->exact_weight[i - 1]);
        }
        sum->operand[place] = operand;
    }
    mpq_add(sum->exact_weight[place], sum->exact_weight[place], weight);
}

// Opens up a value that is itself a sum, unless that would take the last `spare` places.
static void add_to_sum(const BoxProgram *r, Instruction *sum, int a, mpq_srcptr weight, int spare) {
    const Instruction *part = &r->items[a];
    long denominator = within_limit(part->denominator * denominator_of(weight));
    sum->denominator = common_denominator(sum->denominator, denominator);
    int added = part->operand_count;
    for (int i = 0; i < part->operand_count; i++)
        for (int j = 0; j < sum->operand_count; j++)
            added -= part->operand[i] == sum->operand[j];
    if (part->action != GET_SUM || sum->operand_count + added > OPERAND_LIMIT - spare) {
        add_operand(sum, a, weight);
        return;
    }
    mpq_t product;
    mpq_init(product);
    for (int i = 0; i < part->operand_count; i++) {
        mpq_mul(product, weight, part->exact_weight[i]);
        add_operand(sum, part->operand[i], product);
    }
    mpq_mul(product, weight, part->exact_constant);
    mpq_add(sum->exact_constant, sum->exact_constant, product);
    mpq_clear(product);
}

// False if the number is too large or too small for a bound.
static bool round_number(mpq_srcptr exact, double *rounded) {
    long bits =
        (long)mpz_sizeinbase(mpq_numref(exact), 2) - (long)mpz_sizeinbase(mpq_denref(exact), 2);
    bool fits = labs(bits) < ilogb(BOUND_LIMIT) - 2;
    *rounded = fits ? mpq_get_d(exact) : 0;
    return fits;
}

// A sum of generators such as a3 - a2 only rises with a1 and with the gaps between them, so it is
// least at (1, 2, 3). No box on the edge of a1 < a2 < a3 could show that by itself.
static void bound_by_order(const BoxProgram *r, Instruction *sum) {
    double rise[3] = {0}, first = sum->constant;
    for (int i = 0; i < sum->operand_count; i++) {
        const Instruction *operand = &r->items[sum->operand[i]];
        if (operand->action != GET_TERM || operand->term > TERM_A3 ||
            denominator_of(sum->exact_weight[i]) != 1 || fabs(sum->weight[i]) > 0x1p40)
            return;
        for (Summand gap = TERM_A1; gap <= operand->term; gap++)
            rise[gap] += sum->weight[i], first += sum->weight[i];
    }
    if (denominator_of(sum->exact_constant) != 1 || fabs(sum->constant) > 0x1p40)
        return;
    if (rise[0] >= 0 && rise[1] >= 0 && rise[2] >= 0)
        sum->least = first;
    if (rise[0] <= 0 && rise[1] <= 0 && rise[2] <= 0)
        sum->most = first;
}

static int append_sum(BoxProgram *r, Instruction sum) {
    bool fits = round_number(sum.exact_constant, &sum.constant);
    for (int i = 0; i < sum.operand_count; i++)
        fits &= round_number(sum.exact_weight[i], &sum.weight[i]);
    bool plain = sum.operand_count == 1 && mpq_sgn(sum.exact_constant) == 0 &&
                 mpq_cmp_si(sum.exact_weight[0], 1, 1) == 0;
    if (plain || !fits) {
        instruction_clear(&sum);
        return plain ? sum.operand[0] : box_unknown(r);
    }
    bound_by_order(r, &sum);
    int index = append(r, sum);
    return sum.denominator == 1 ? box_whole(r, index) : index;
}

int box_fraction(BoxProgram *r, mpq_srcptr number) {
    Instruction sum = blank(GET_SUM);
    mpq_set(sum.exact_constant, number);
    sum.denominator = denominator_of(number);
    return append_sum(r, sum);
}

static void add_small_multiple(const BoxProgram *r, Instruction *sum, int a, long over, long under,
                               int spare) {
    mpq_t weight;
    mpq_init(weight);
    mpq_set_si(weight, over, (unsigned long)under);
    add_to_sum(r, sum, a, weight, spare);
    mpq_clear(weight);
}

int box_integer(BoxProgram *r, long number) {
    Instruction sum = blank(GET_SUM);
    mpq_set_si(sum.exact_constant, number, 1);
    return append_sum(r, sum);
}

int box_sum(BoxProgram *r, int a, long times, int b) {
    Instruction sum = blank(GET_SUM);
    add_small_multiple(r, &sum, a, 1, 1, 1);
    add_small_multiple(r, &sum, b, times, 1, 0);
    return append_sum(r, sum);
}

int box_scaled(BoxProgram *r, int a, long over, long under) {
    Instruction sum = blank(GET_SUM);
    add_small_multiple(r, &sum, a, over, under, 0);
    return append_sum(r, sum);
}

static int scaled(BoxProgram *r, int a, mpq_srcptr factor) {
    Instruction sum = blank(GET_SUM);
    add_to_sum(r, &sum, a, factor, 0);
    return append_sum(r, sum);
}

int box_product(BoxProgram *r, int a, int b) {
    if (box_constant(r, a))
        return scaled(r, b, box_constant(r, a));
    if (box_constant(r, b))
        return scaled(r, a, box_constant(r, b));
    return box_binary(r, GET_PRODUCT, a < b ? a : b, a < b ? b : a);
}

int box_quotient(BoxProgram *r, int a, int b) {
    mpq_srcptr divisor = box_constant(r, b);
    if (!divisor || mpq_sgn(divisor) == 0)
        return box_product(r, a, box_unary(r, GET_RECIPROCAL, b));
    mpq_t factor;
    mpq_init(factor);
    mpq_inv(factor, divisor);
    int result = scaled(r, a, factor);
    mpq_clear(factor);
    return result;
}

int box_gap(BoxProgram *r, int a, int b) {
    int difference = box_sum(r, a, -1, b);
    long denominator = r->items[difference].denominator;
    if (denominator <= 1)
        return difference;
    return box_whole(r, box_scaled(r, difference, denominator, 1));
}
