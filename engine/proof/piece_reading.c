#include "engine/proof/piece_reading.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/language/names.h"
#include "engine/proof/plain.h"

// For constants that are worked out step by step: an index, and a number that may be prime.
enum { LOOP_LIMIT = 10000, PRIME_LIMIT = 1000000000 };

typedef struct {
    Quantity value;
    bool done;
} NodeQuantity;

typedef struct {
    Piece *piece;
    const Claim *claim;
    NodeQuantity *nodes;
} PieceReader;

static Quantity small(Piece *piece, long value) {
    return quantity_of(sequence_number(&piece->pool, value));
}

static Answer answer_of(Quantity truth) {
    if (truth.kind != QUANTITY_NUMBER)
        return truth.kind == QUANTITY_UNDEFINED ? ANSWER_UNDEFINED : ANSWER_UNKNOWN;
    return truth.over->count ? ANSWER_YES : ANSWER_NO;
}

// Of a constant index from 0, in any field.
static Sequence lucas_by_steps(SequencePool *pool, bool of_v, long P, long Q, long index) {
    mpz_t term, next;
    mpz_init_set_si(term, of_v ? 2 : 0), mpz_init_set_si(next, of_v ? P : 1);
    mpz_t factor;
    mpz_init_set_si(factor, P);
    for (; index > 0; index--) {
        mpz_mul_si(term, term, -Q), mpz_addmul(term, next, factor);
        mpz_swap(term, next);
    }
    Sequence value = sequence_integer(pool, term);
    mpz_clears(term, next, factor, NULL);
    return value;
}

// By Binet's formula, if the roots of x^2 - P x + Q are real and not 0.
static Sequence lucas(Piece *piece, bool of_v, long P, long Q, Sequence index) {
    SequencePool *pool = &piece->pool;
    long constant, discriminant = P * P - 4 * Q;
    if (sequence_is_long(index, &constant) && constant >= 0 && constant <= LOOP_LIMIT)
        return lucas_by_steps(pool, of_v, P, Q, constant);
    mpz_t radicand;
    mpz_init_set_si(radicand, discriminant);
    Sequence root = Q != 0 && discriminant >= 0 ? sequence_root(pool, radicand) : NULL;
    mpz_clear(radicand);
    if (!root)
        return NULL;
    Sequence powers[2];
    for (int i = 0; i < 2; i++) {
        Sequence twice =
            sequence_add(sequence_number(pool, P), sequence_scale(root, i ? -1 : 1, 1));
        if (!(powers[i] = piece_exponential(piece, sequence_scale(twice, 1, 2), index)))
            return NULL;
    }
    if (of_v)
        return sequence_add(powers[0], powers[1]);
    if (discriminant == 0)
        return sequence_scale(sequence_multiply(index, powers[0]), 2, P);
    return sequence_multiply(sequence_subtract(powers[0], powers[1]), sequence_power(root, -1));
}

static Sequence binomial(Piece *piece, Sequence n, Sequence m) {
    SequencePool *pool = &piece->pool;
    if (!sequence_is_constant(m) && piece_is_nonnegative(piece, n))
        m = sequence_subtract(n, m);
    long factors;
    if (!sequence_is_long(m, &factors) || factors > LOOP_LIMIT)
        return NULL;
    Sequence product = sequence_number(pool, factors >= 0);
    for (long i = 0; i < factors && !pool->spent; i++)
        product = sequence_scale(
            sequence_multiply(product, sequence_subtract(n, sequence_number(pool, i))), 1, i + 1);
    return product;
}

static Quantity of_small_integer(Piece *piece, Operation op, Sequence operand) {
    long n;
    if (!sequence_is_long(operand, &n) || n > (op == IS_PRIME ? PRIME_LIMIT : LOOP_LIMIT))
        return UNKNOWN_QUANTITY;
    if (op == IS_PRIME) {
        bool prime = n >= 2;
        for (long divisor = 2; prime && divisor * divisor <= n; divisor++)
            prime = n % divisor != 0;
        return small(piece, prime);
    }
    if (n < 0)
        return UNDEFINED_QUANTITY;
    if (op != FACTORIAL)
        return piece_name(piece, op, n);
    Sequence product = sequence_number(&piece->pool, 1);
    for (; n > 1; n--)
        product = sequence_scale(product, n, 1);
    return quantity_of(product);
}

static void sort_three(Piece *piece, Sequence a[3]) {
    for (int i = 0; i < 3; i++) {
        Sequence first = a[i % 2], second = a[i % 2 + 1];
        if (!piece_at_most(piece, first, second))
            a[i % 2] = second, a[i % 2 + 1] = first;
    }
}

// g(x, y, z) and genus(x, y, z) are known of the family's own triple.
static Quantity of_own_triple(Piece *piece, Operation op, Sequence a[3]) {
    sort_three(piece, a);
    for (int i = 0; i < 3; i++)
        if (!piece->a[i] || sequence_subtract(a[i], piece->a[i])->count > 0)
            return UNKNOWN_QUANTITY;
    return piece_name(piece, op == FROBENIUS_OF ? VAR_SMALL_G : VAR_GENUS, 0);
}

static Quantity of_integers(Piece *piece, Operation op, const Quantity *operands, int count) {
    Sequence x[MOST_OPERANDS];
    for (int i = 0; i < MOST_OPERANDS; i++) {
        Quantity integer = i < count ? quantity_integer(piece, operands[i]) : small(piece, 0);
        if (integer.kind != QUANTITY_NUMBER)
            return integer;
        x[i] = integer.over;
    }
    long P, Q;
    switch (op) {
    case GCD:
        return quantity_of(piece_gcd(piece, x[0], x[1]));
    case LCM: {
        Sequence product = sequence_multiply(x[0], x[1]);
        int sign = piece_sign(piece, product);
        return sign == 0 ? small(piece, 0)
                         : quantity_divide(piece, quantity_of(sequence_scale(product, sign, 1)),
                                           quantity_of(piece_gcd(piece, x[0], x[1])));
    }
    case FIB:
    case LUCAS:
    case PELL:
        return quantity_of(lucas(piece, op == LUCAS, op == PELL ? 2 : 1, -1, x[0]));
    case LUCAS_U:
    case LUCAS_V:
        return quantity_of(sequence_is_long(x[0], &P) && sequence_is_long(x[1], &Q)
                               ? lucas(piece, op == LUCAS_V, P, Q, x[2])
                               : NULL);
    case BINOMIAL:
        return quantity_of(binomial(piece, x[0], x[1]));
    case FROBENIUS_OF:
    case GENUS_OF:
        return of_own_triple(piece, op, x);
    case IS_PRIME:
    case FACTORIAL:
    case P_FROBENIUS:
    case P_GENUS:
    case GAP_SUM:
        return of_small_integer(piece, op, x[0]);
    default:
        return UNKNOWN_QUANTITY;
    }
}

// Of a comparison, min or max.
static Quantity by_comparison(Piece *piece, Operation op, Quantity a, Quantity b) {
    if (a.kind == QUANTITY_UNDEFINED || b.kind == QUANTITY_UNDEFINED)
        return UNDEFINED_QUANTITY;
    int signs[2];
    if (!quantity_signs(piece, a, b, signs))
        return UNKNOWN_QUANTITY;
    if (!is_comparison(op))
        return signs[0] * signs[1] < 0 ? UNKNOWN_QUANTITY : (signs[0] < 0) == (op == MIN) ? a : b;
    for (int sign = signs[0]; sign < signs[1]; sign++)
        if (comparison_holds(op, sign) != comparison_holds(op, signs[1]))
            return UNKNOWN_QUANTITY;
    return small(piece, comparison_holds(op, signs[1]));
}

static Quantity square_root(Piece *piece, Quantity a) {
    return quantity_power(piece, a, quantity_divide(piece, small(piece, 1), small(piece, 2)));
}

static Quantity apply(Piece *piece, Operation op, const Quantity *operands, int count) {
    Quantity a = operands[0], b = operands[1];
    if (is_comparison(op) || op == MIN || op == MAX)
        return by_comparison(piece, op, a, b);
    switch (op) {
    case PARAMETER:
        return quantity_of(piece->parameter);
    case PHI:
        return quantity_divide(piece,
                               quantity_add(small(piece, 1), square_root(piece, small(piece, 5))),
                               small(piece, 2));
    case NOT:
        return quantity_add(small(piece, 1), quantity_negate(a));
    case ADD:
        return quantity_add(a, b);
    case SUBTRACT:
        return quantity_add(a, quantity_negate(b));
    case MULTIPLY:
        return quantity_multiply(a, b);
    case DIVIDE:
        return quantity_divide(piece, a, b);
    case MODULO:
        b = quantity_multiply(b, quantity_floor(piece, quantity_divide(piece, a, b)));
        return quantity_add(a, quantity_negate(b));
    case POWER:
        return quantity_power(piece, a, b);
    case SQRT:
        return square_root(piece, a);
    case NEGATE:
        return quantity_negate(a);
    case FLOOR:
        return quantity_floor(piece, a);
    case CEIL:
        return quantity_negate(quantity_floor(piece, quantity_negate(a)));
    case ABS:
        return by_comparison(piece, MAX, a, quantity_negate(a));
    case LOG:
        return UNKNOWN_QUANTITY;
    default:
        return count ? of_integers(piece, op, operands, count) : piece_name(piece, op, 0);
    }
}

static Quantity read_node(PieceReader *reader, int index);

// One operand can settle `and` and `or` whatever the other is: undefined, or even blocked by a
// remainder, which might take many classes. A cut that the second asks for is then tried first.
static Quantity read_connective(PieceReader *reader, const Node *node) {
    Piece *piece = reader->piece;
    Answer settling = node->op == OR ? ANSWER_YES : ANSWER_NO;
    Quantity a = read_node(reader, node->operand[0]);
    if (piece->blocked ? !piece->fractional : answer_of(a) == settling)
        return a;
    Sequence fractional = piece->fractional;
    mpz_t cut;
    mpz_init(cut), mpz_swap(cut, piece->cut);
    piece->blocked = false, piece->fractional = NULL;
    Quantity b = read_node(reader, node->operand[1]);
    if (fractional && (piece->blocked ? piece->fractional != NULL : answer_of(b) != settling))
        piece->blocked = true, piece->fractional = fractional, mpz_swap(cut, piece->cut);
    mpz_clear(cut);
    return answer_of(b) == settling || b.kind < a.kind ? b : a;
}

static Quantity read_formula(Piece *piece, const char *text) {
    Error error;
    Claim *formula = value_parse((Parameters){0}, "a formula", text, &error);
    Quantity value = formula ? piece_evaluate(piece, formula) : UNKNOWN_QUANTITY;
    claim_free(formula);
    return value;
}

static Quantity read_operation(PieceReader *reader, const Node *node) {
    if (node->op == NUMBER)
        return quantity_of(sequence_fraction(&reader->piece->pool, node->number));
    if (node->op == AND || node->op == OR)
        return read_connective(reader, node);
    if (node->op == IF) {
        Quantity condition = read_node(reader, node->operand[0]);
        if (condition.kind != QUANTITY_NUMBER)
            return condition;
        return read_node(reader, node->operand[answer_of(condition) == ANSWER_YES ? 1 : 2]);
    }
    if (is_variable(node->op) && name_table[node->op].formula)
        return read_formula(reader->piece, name_table[node->op].formula);
    Quantity operands[MOST_OPERANDS] = {0};
    int count = operand_count(node);
    for (int i = 0; i < count; i++)
        operands[i] = read_node(reader, node->operand[i]);
    for (int i = 0; i < count; i++)
        if (operands[i].kind == QUANTITY_UNDEFINED)
            return operands[i];
    return piece_is_stuck(reader->piece) ? UNKNOWN_QUANTITY
                                         : apply(reader->piece, node->op, operands, count);
}

static Quantity read_node(PieceReader *reader, int index) {
    Piece *piece = reader->piece;
    NodeQuantity *known = &reader->nodes[index];
    if (piece_is_stuck(piece))
        return UNKNOWN_QUANTITY;
    if (!known->done) {
        const Node *node = &reader->claim->items[index];
        known->value = read_operation(reader, node);
        known->done = !piece_is_stuck(piece);
        if (known->done && known->value.kind == QUANTITY_UNKNOWN && !piece->unread)
            piece->unread = operation_name(node->op);
    }
    return known->value;
}

Quantity piece_evaluate_node(Piece *piece, const Claim *claim, int node) {
    PieceReader reader = {piece, claim, allocate(claim->count, sizeof(NodeQuantity))};
    Quantity value = read_node(&reader, node);
    free(reader.nodes);
    return value;
}

Quantity piece_evaluate(Piece *piece, const Claim *expression) {
    return piece_evaluate_node(piece, expression, expression->left);
}

Quantity piece_evaluate_text(Piece *piece, const Family *family, const char *text) {
    mpz_t integer;
    mpz_init(integer);
    Sequence constant = read_digits(integer, text) ? sequence_integer(&piece->pool, integer) : NULL;
    mpz_clear(integer);
    if (constant)
        return quantity_of(constant);
    const Claim *first = family->generators[0];
    Error error;
    Claim *claim =
        plain_expression((Parameters){(const char *const *)first->parameters, 1}, text, &error);
    Quantity value =
        claim && is_in_parameters(claim) ? piece_evaluate(piece, claim) : UNKNOWN_QUANTITY;
    claim_free(claim);
    return value;
}

Answer piece_has_members(Piece *piece, const Family *family) {
    const Claim *where = family->where;
    Answer meets = where ? answer_of(piece_evaluate(piece, where)) : ANSWER_YES;
    if (meets == ANSWER_NO || meets == ANSWER_UNDEFINED)
        return ANSWER_NO;
    piece->unread = NULL;
    Sequence a[3];
    for (int i = 0; i < 3; i++) {
        const Claim *generator = family->generators[i];
        Quantity value = quantity_integer(piece, piece_evaluate(piece, generator));
        if (value.kind == QUANTITY_UNKNOWN)
            return ANSWER_UNKNOWN;
        if (value.kind == QUANTITY_UNDEFINED || piece_sign(piece, value.over) <= 0)
            return ANSWER_NO;
        a[i] = value.over;
    }
    sort_three(piece, a);
    piece->a[0] = a[0], piece->a[1] = a[family->pair ? 2 : 1], piece->a[2] = a[2];
    piece->pair = family->pair;
    return ANSWER_YES;
}

bool piece_has_factor(Piece *piece, Quantity factor) {
    factor = quantity_integer(piece, factor);
    if (factor.kind != QUANTITY_NUMBER || quantity_compare(piece, factor, small(piece, 1)) <= 0)
        return false;
    for (int i = 0; i < 3; i++)
        if (piece_sign(piece, piece_remainder(piece, piece->a[i], factor.over)) != 0)
            return false;
    return true;
}

static Answer judge(Piece *piece, const Claim *claim) {
    PieceReader reader = {piece, claim, allocate(claim->count, sizeof(NodeQuantity))};
    Answer answer =
        claim->condition == NO_NODE ? ANSWER_YES : answer_of(read_node(&reader, claim->condition));
    if (answer == ANSWER_YES) {
        Quantity left = read_node(&reader, claim->left), right = read_node(&reader, claim->right);
        answer = answer_of(by_comparison(piece, claim->relation, left, right));
    } else if (answer == ANSWER_NO) {
        answer = ANSWER_YES;
    }
    free(reader.nodes);
    return answer;
}

Answer piece_judge(Piece *piece, const Claim *claim) {
    piece->bounding = true;
    Answer answer = judge(piece, claim);
    piece->bounding = false;
    if (answer != ANSWER_UNKNOWN || !piece->bounded || piece_is_stuck(piece))
        return answer;
    piece->unread = NULL;
    return judge(piece, claim);
}
