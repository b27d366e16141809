// The error analysis of the filter: what is known of a step's result, from its operands.
#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/claims/primes.h"
#include "engine/filter/program.h"

static Step step_of(const Program *program, StepKind kind, int a, int b, int c) {
    Step step = {.kind = kind, .operand = {a, b, c}, .least = 1, .integer = true};
    for (int i = 3; i < STEP_OPERANDS; i++)
        step.operand[i] = NO_STEP;
    for (int i = 0; i < 3; i++)
        if (step.operand[i] != NO_STEP) {
            const Step *operand = &program->items[step.operand[i]];
            step.depends |= operand->depends;
            step.integer &= operand->integer;
            step.error = fmax(step.error, operand->error);
            step.least = fmin(step.least, operand->least);
        }
    return step;
}

static bool same_settings(const Settings *a, const Settings *b) {
    return a->constant == b->constant && a->column == b->column &&
           a->least_share == b->least_share && a->integer_gap == b->integer_gap &&
           a->least_log == b->least_log && a->exponent_limit == b->exponent_limit;
}

// Twins have the same true value. Two inexact constants can round alike and yet differ.
static bool are_twins(const Step *a, const Step *b) {
    return a->kind == b->kind && memcmp(a->operand, b->operand, sizeof a->operand) == 0 &&
           same_settings(&a->settings, &b->settings) && a->error == b->error &&
           (a->kind != STEP_CONSTANT || a->error == 0) && a->kind != STEP_LOOKUP;
}

static int append(Program *program, Step step) {
    assert(step.error > 0 || (step.integer && step_size(&step) <= EXACT_LIMIT));
    for (size_t i = 0; i < program->count; i++)
        if (are_twins(&program->items[i], &step))
            return (int)i;
    APPEND(program, step);
    return (int)program->count - 1;
}

// Facts speak only of lanes that are not NaN, so any will do.
int emit_given_up(Program *program) {
    Step step = step_of(program, STEP_CONSTANT, NO_STEP, NO_STEP, NO_STEP);
    step.settings.constant = NAN;
    return append(program, step);
}

// Adds the step's own rounding to the error that it inherits, and keeps its size in bounds.
static int append_rounded(Program *program, Step step) {
    if (step.error == 0 && step.integer && step_size(&step) <= EXACT_LIMIT)
        return append(program, step);
    step.error = step.error * (1 + SECOND_ORDER) + ROUNDING;
    if (step.error > ERROR_LIMIT)
        return emit_given_up(program);
    step.min -= fabs(step.min) * SECOND_ORDER;
    step.max += fabs(step.max) * SECOND_ORDER;
    step.least = (step.integer ? 1 : step.least) * (1 - SECOND_ORDER);
    int index = append(program, step);
    if (step_size(&step) <= SIZE_LIMIT && step.least >= 1 / SIZE_LIMIT)
        return index;
    Step guard = step_of(program, STEP_SIZE_GUARD, index, NO_STEP, NO_STEP);
    guard.min = fmin(fmax(step.min, -SIZE_LIMIT), SIZE_LIMIT);
    guard.max = fmin(fmax(step.max, -SIZE_LIMIT), SIZE_LIMIT);
    guard.least = fmax(step.least, 1 / SIZE_LIMIT);
    return append(program, guard);
}

static int append_integer(Program *program, Step step, double min, double max) {
    step.min = fmin(fmax(min, -EXACT_LIMIT), EXACT_LIMIT);
    step.max = fmin(fmax(max, -EXACT_LIMIT), EXACT_LIMIT);
    step.error = 0, step.least = 1, step.integer = true;
    return append(program, step);
}

int emit_constant(Program *program, double value, double error, bool integer) {
    if (!(fabs(value) <= SIZE_LIMIT))
        return emit_given_up(program);
    Step step = step_of(program, STEP_CONSTANT, NO_STEP, NO_STEP, NO_STEP);
    step.settings.constant = step.min = step.max = value;
    step.error = error, step.integer = integer, step.least = value != 0 ? fmin(fabs(value), 1) : 1;
    return append_rounded(program, step);
}

int emit_input(Program *program, StepKind kind, size_t column, double min, double max) {
    Step step = step_of(program, kind, NO_STEP, NO_STEP, NO_STEP);
    bool of_pair = kind == STEP_A1 || kind == STEP_A2 || kind == STEP_D;
    step.depends = of_pair ? ON_PAIR : kind == STEP_A3 ? ON_LEVEL : ON_TRIPLE;
    step.settings.column = column;
    return append_integer(program, step, min, max);
}

int emit_counted(Program *program, StepKind kind, const int *operands, int count, double min,
                 double max, double error) {
    Step step = step_of(program, kind, NO_STEP, NO_STEP, NO_STEP);
    for (int i = 0; i < count; i++) {
        assert(program->items[operands[i]].error == 0);
        step.operand[i] = operands[i], step.depends |= program->items[operands[i]].depends;
    }
    step.min = min, step.max = max, step.error = error;
    return error > 0 ? append_rounded(program, step) : append_integer(program, step, min, max);
}

int emit_bounded(Program *program, StepKind kind, int a, int b, double min, double max) {
    Step step = step_of(program, kind, a, b, NO_STEP);
    assert(step.error == 0 && -EXACT_LIMIT <= min && max <= EXACT_LIMIT);
    return append_integer(program, step, min, max);
}

// Errors are multiplied by as much as a result may be smaller than its operands. A stricter bound
// sends more lanes to the reference evaluator, so only the first cancellation gets the lenient one.
static double cancellation(double error) {
    return error < 0x1p-44 ? 0x1p-18 : error < 0x1p-30 ? 0x1p-12 : 0x1p-7;
}

static int sum(Program *program, Step s, const Step *a, const Step *b) {
    double low = s.kind == STEP_ADD ? b->min : -b->max,
           high = s.kind == STEP_ADD ? b->max : -b->min;
    s.min = a->min + low, s.max = a->max + high;
    bool one_sign = (a->min >= 0 && low >= 0) || (a->max <= 0 && high <= 0);
    if (s.error > 0 && !one_sign) {
        s.settings.least_share = cancellation(s.error);
        if (s.integer && s.error > ERROR_LIMIT * s.settings.least_share / 2 &&
            !program->as_in_format_1) { // NaN throughout, but it can still be settled
            s.settings.least_share = INFINITY, s.error = ROUNDING;
            return append_rounded(program, s);
        }
        s.error /= s.settings.least_share;
        s.least *= s.settings.least_share;
    }
    return append_rounded(program, s);
}

int emit_difference_sign(Program *program, int a, int b) {
    Step step = step_of(program, STEP_SUBTRACT, a, b, NO_STEP);
    step.settings.least_share = 4 * step.error;
    step.error = 1; // the sign is right, and nothing more
    step.min = program->items[a].min - program->items[b].max;
    step.max = program->items[a].max - program->items[b].min;
    return append(program, step);
}

// The step's place in the ring, or NO_STEP if there is no room.
static int add_to_ring(const Program *program, Ring *ring, int index) {
    const Step *step = &program->items[index];
    if (step->kind == STEP_SETTLE)
        return add_to_ring(program, ring, step->operand[0]);
    for (size_t i = 0; i < ring->count; i++)
        if (ring->items[i].step == index)
            return (int)i;
    RingStep entry = {STEP_CONSTANT, index, .error = step->error};
    if (step->error > 0 &&
        (step->kind == STEP_ADD || step->kind == STEP_SUBTRACT || step->kind == STEP_MULTIPLY)) {
        entry.kind = step->kind, entry.a = add_to_ring(program, ring, step->operand[0]);
        entry.b = entry.a == NO_STEP ? NO_STEP : add_to_ring(program, ring, step->operand[1]);
    }
    if (entry.b == NO_STEP || ring->count == RING_LIMIT)
        return NO_STEP;
    APPEND(ring, entry);
    return (int)ring->count - 1;
}

int emit_settled(Program *program, int a) {
    const Step from = program->items[a];
    if (!from.integer || from.error == 0 || from.settings.least_share == 0)
        return a;
    Step step = step_of(program, STEP_SETTLE, a, NO_STEP, NO_STEP);
    step.min = from.min, step.max = from.max;
    size_t count = program->count;
    int index = add_to_ring(program, &step.ring, a) == NO_STEP ? a : append(program, step);
    if (program->count == count)
        free(step.ring.items);
    return index;
}

static int product(Program *program, Step s, const Step *a, const Step *b) {
    bool divides = s.kind == STEP_DIVIDE;
    double low = divides ? 1 / fmax(b->max, b->least) : b->min;
    double high = divides ? 1 / fmax(b->min, b->least) : b->max;
    s.min = fmin(fmin(a->min * low, a->min * high), fmin(a->max * low, a->max * high));
    s.max = fmax(fmax(a->min * low, a->min * high), fmax(a->max * low, a->max * high));
    s.least = a->least * (divides ? low : b->least);
    s.error = a->error + b->error;
    s.integer &= !divides;
    return append_rounded(program, s);
}

// A product is made within the same step, which spares a pass over the block.
static int floor_of(Program *program, int a, double error) {
    const int *factors = program->items[a].operand;
    Step step = program->items[a].kind == STEP_MULTIPLY
                    ? step_of(program, STEP_FLOOR_PRODUCT, factors[0], factors[1], NO_STEP)
                    : step_of(program, STEP_FLOOR, a, NO_STEP, NO_STEP);
    step.settings.integer_gap = 4 * error;
    return append_integer(program, step, floor(program->items[a].min),
                          floor(program->items[a].max));
}

int emit_floor_quotient(Program *program, int a, int b) {
    assert(program->items[a].error == 0 && program->items[b].error == 0);
    return floor_of(program, binary(program, STEP_DIVIDE, a, b), 0);
}

int emit_rounded(Program *program, int a) {
    int raised = binary(program, STEP_ADD, a, emit_constant(program, 0.5, ROUNDING, false));
    const Step *step = &program->items[raised];
    return step_size(step) * step->error < 0.25 ? floor_of(program, raised, 0) : NO_STEP;
}

int emit_lookup(Program *program, int index, Table table, double error) {
    Step step = step_of(program, STEP_LOOKUP, index, NO_STEP, NO_STEP);
    step.min = INFINITY, step.max = -INFINITY;
    for (size_t i = 0; i < table.count; i++)
        step.min = fmin(step.min, table.items[i]), step.max = fmax(step.max, table.items[i]);
    if (step.min > step.max)
        step.min = step.max = 0;
    step.table = table;
    while (step.table.count < TABLE_IN_REGISTERS || step.table.count == table.count)
        APPEND(&step.table, NAN);
    step.table.count = table.count;
    // GMP truncates, which makes two roundings.
    step.error = fmax(error, step_size(&step) > EXACT_LIMIT ? ROUNDING : 0),
    step.integer = error == 0;
    return append_rounded(program, step);
}

static int logarithm(Program *program, Step s, const Step *a) {
    s.min = log(fmax(a->min, a->least)), s.max = log(fmax(a->max, a->least));
    // The argument's relative error is the result's absolute one, which matters near log 1.
    s.settings.least_log = a->error > 0 ? cancellation(a->error) : 0;
    s.least = a->error > 0 ? s.settings.least_log : 0.5;
    s.error = a->error / s.least + SERIES_ERROR * (1 + program->as_in_format_1);
    s.integer = false;
    return append_rounded(program, s);
}

static int power(Program *program, Step s, const Step *a, const Step *b) {
    double size = pow(fmax(1, step_size(a)), fmin(b->max, 64));
    if (s.error == 0 && b->min >= 0 && b->max <= 64 && size <= EXACT_LIMIT / 2) {
        s.kind = STEP_EXACT_POWER;
        s.settings.exponent_limit = b->max;
        return append_integer(program, s, a->min < 0 ? -2 * size : 0, 2 * size);
    }
    // The rounding of the exponent b log a counts for as much as that exponent's size.
    double least = fmax(a->min, a->least), most = fmax(step_size(a), least);
    double limit = a->error > 0 ? fmax(1024, 0x1p-30 / a->error) : EXACT_LIMIT;
    limit = s.settings.exponent_limit = fmin(step_size(b), program->as_in_format_1 ? 1024 : limit);
    double reach = fmin(LOG_LIMIT, 1.01 * limit * fmax(fabs(log(least)), fabs(log(most))) + 1);
    if (program->as_in_format_1)
        reach = LOG_LIMIT;
    s.error = limit * a->error + reach * (b->error + SERIES_ERROR) + SERIES_ERROR;
    s.integer = a->integer && b->error == 0 && b->min >= 0 && !program->as_in_format_1;
    s.settings.exact_exponent = b->error == 0;
    s.max = exp(reach), s.min = a->min < 0 ? -s.max : 0, s.least = exp(-reach);
    return append_rounded(program, s);
}

// With e for the operands' error, the quotient of the smaller power by the greater errs by at most
// order (2 e + 7 roundings). The sum divides that by its share, and the root by the order.
static int rooted_sum(Program *program, Step s, const Step *a, const Step *b, double order) {
    bool one_sign = (a->min >= 0 && b->min >= 0) || (a->max <= 0 && b->max <= 0);
    double share = s.settings.least_share = one_sign ? 1 : cancellation(order * s.error);
    double size = 2 * fmax(step_size(a), step_size(b));
    s.min = a->min >= 0 && b->min >= 0 ? 0 : -size, s.max = size, s.least *= share;
    s.error = 3 * (s.error + SERIES_ERROR) / share, s.integer = false;
    return order * s.error > ERROR_LIMIT ? emit_given_up(program) : append_rounded(program, s);
}

static bool needs_exact_operands(StepKind kind) {
    return kind == STEP_MODULO || kind == STEP_MODULAR_PRODUCT || kind == STEP_MODULAR_POWER ||
           kind == STEP_BINARY_LOG || kind == STEP_GCD || kind == STEP_INVERSE ||
           kind == STEP_IS_PRIME || kind == STEP_PRIME;
}

int emit(Program *program, StepKind kind, int first, int second, int third) {
    if ((kind == STEP_ADD || kind == STEP_MULTIPLY) && first > second)
        return emit(program, kind, second, first, third);
    Step s = step_of(program, kind, first, second, third);
    Step a = program->items[first], b = program->items[second == NO_STEP ? first : second];
    if (s.error > 0 && needs_exact_operands(kind))
        return emit_given_up(program);
    switch (kind) {
    case STEP_ADD:
    case STEP_SUBTRACT:
        return sum(program, s, &a, &b);
    case STEP_MULTIPLY:
    case STEP_DIVIDE:
        return product(program, s, &a, &b);
    case STEP_MODULO:
        return append_integer(program, s, fmin(b.min, 0), fmax(b.max, 0));
    case STEP_SIGN:
        return append_integer(program, s, -1, 1);
    case STEP_ABS:
        s.min = fmax(0, fmax(a.min, -a.max)), s.max = step_size(&a);
        return append(program, s);
    case STEP_SELECT:
        a = program->items[third];
        s.min = fmin(a.min, b.min), s.max = fmax(a.max, b.max);
        return append(program, s);
    case STEP_MIN:
    case STEP_MAX:
        s.min = (kind == STEP_MIN ? fmin : fmax)(a.min, b.min);
        s.max = (kind == STEP_MIN ? fmin : fmax)(a.max, b.max);
        return append(program, s);
    case STEP_FLOOR:
        return a.integer ? first : floor_of(program, first, a.error);
    case STEP_NEAREST:
        s.settings.integer_gap = 2 * a.error;
        return a.error == 0 ? first : append_integer(program, s, floor(a.min), ceil(a.max));
    case STEP_WHOLE: // a quotient of exact integers rounds to an integer only if it is one
        return append_integer(program, s, floor(a.min), ceil(a.max));
    case STEP_SQRT:
        s.min = sqrt(fmax(a.min, 0)), s.max = sqrt(fmax(a.max, 0)), s.least = sqrt(a.least);
        s.error /= 2, s.integer = false;
        return append_rounded(program, s);
    case STEP_LOG:
        return logarithm(program, s, &a);
    case STEP_POWER:
        return power(program, s, &a, &b);
    case STEP_ROOTED_SUM:
        return rooted_sum(program, s, &a, &b, program->items[third].max);
    case STEP_GCD:
        return append_integer(program, s, 0, fmax(step_size(&a), step_size(&b)));
    case STEP_INVERSE:
        return append_integer(program, s, 0, fmax(b.max, 0));
    case STEP_BINARY_LOG:
        return append_integer(program, s, 0, logb(fmax(1, step_size(&a))));
    case STEP_MODULAR_PRODUCT:
    case STEP_MODULAR_POWER:
        a = program->items[third];
        return append_integer(program, s, -step_size(&a), step_size(&a));
    case STEP_PRIME: // the n-th is below 20 n as far as they go
        return append_integer(program, s, 2, fmax(2, 20 * fmin(a.max, PRIME_INDEX_LIMIT)));
    case STEP_IS_PRIME:
    case STEP_SHOWN:
    case STEP_POSITIVE:
    case STEP_ZERO:
    case STEP_ABOVE:
    case STEP_AT_LEAST:
    case STEP_SAME:
    case STEP_AND:
    case STEP_OR:
        return append_integer(program, s, 0, 1);
    default:
        return emit_given_up(program);
    }
}
