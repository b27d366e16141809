// A claim as straight-line code on doubles: the filter that decides nearly every triple.
// Only engine/filter includes this.
//
// Each step's result comes with facts that hold for every triple within the program's range.
// The promise is this: a lane is either NaN, or within the step's relative `error` of the true
// value, which is then defined. So a computed zero is a true zero, and signs are right. A step that
// cannot keep the promise for a lane (cancellation, a near-integer under floor, division by zero,
// overflow) gives NaN there, and the triple goes to the reference evaluator. A step that can keep
// it for no lane is "given up": it becomes the constant NaN, and its operands may go unused.
#ifndef FROBSCAN_FILTER_PROGRAM_H
#define FROBSCAN_FILTER_PROGRAM_H

#include <math.h>

#include "engine/base/memory.h"
#include "engine/language/expression.h"
#include "engine/results/batch.h"

// Integers up to here are exact, and so is the floor of a rounded quotient of two of them.
#define EXACT_LIMIT 0x1p51

// Every value is 0 or within these, so that no product overflows or underflows.
#define SIZE_LIMIT 0x1p500

// Above the logarithm of any such value.
#define LOG_LIMIT 350

// The relative error of one rounding.
#define ROUNDING 0x1p-53

// Allowed for the logarithm and the exponential of functions_body.h, which err by less than 11
// roundings.
#define SERIES_ERROR 0x1p-49

#define GOLDEN_RATIO 1.618033988749895

// A step with a larger error is given up. Up to here, terms of second order add less than the share
// SECOND_ORDER to an error, and a range that is widened by it holds computed and true values alike.
#define ERROR_LIMIT 0x1p-10
#define SECOND_ORDER 0x1p-8

// With a larger error, too many of a measure's values would be too close to call.
#define LOOSE_ERROR 0x1p-47

// The operands are called a, b and c. The order of the kinds means nothing.
typedef enum {
    // These have no operands.
    STEP_CONSTANT,
    STEP_A3,
    STEP_A1,
    STEP_A2,
    STEP_D,
    STEP_BIG_G,
    STEP_SMALL_G,
    STEP_GENUS,
    STEP_MINIMAL,
    STEP_COLUMN,
    STEP_SHAPE,

    STEP_ADD,
    STEP_SUBTRACT,
    STEP_MULTIPLY,
    STEP_DIVIDE, // b is positive, or else a is NaN
    STEP_MODULO,
    STEP_SIGN, // NaN for 0
    STEP_ABS,
    STEP_MIN,
    STEP_MAX,
    STEP_FLOOR,
    STEP_FLOOR_PRODUCT, // of a b, and c if there is one
    STEP_WHOLE,         // of a quotient of exact integers: NaN unless it is an integer
    STEP_NEAREST,       // of an inexact integer: NaN unless its error is too small to hide which
    STEP_SQRT,
    STEP_LOG,
    STEP_BINARY_LOG,  // the floor of that of |a|, and 0 for 0
    STEP_POWER,       // a may be negative only if b is exact
    STEP_EXACT_POWER, // of integers
    STEP_ROOTED_SUM,  // the c-th root of a^c + b^c, where powers and roots keep the sign
    STEP_SETTLE,      // a sum of products of integers, with an exact value where it has cancelled
    STEP_MODULAR_PRODUCT, // congruent to a b modulo c, and like a and b smaller in size
    STEP_MODULAR_POWER,   // likewise for a^b, and NaN for a negative b
    STEP_GCD,
    STEP_INVERSE,
    STEP_LOOKUP,
    STEP_IS_PRIME,
    STEP_PRIME,
    STEP_SIZE_GUARD,
    STEP_POSITIVE, // 1 or 0, as are the next six
    STEP_ZERO,
    STEP_ABOVE, // these three compare exact steps
    STEP_AT_LEAST,
    STEP_SAME,
    STEP_AND,
    STEP_OR,
    STEP_SELECT, // a ? b : c
    STEP_SHOWN,  // b where a is 1, and c where it is 0 or NaN

    // Two steps in one pass, (a op b) op c, with the same roundings. Only schedule.c makes them.
    STEP_SUM_SUM,
    STEP_SUM_PRODUCT,
    STEP_PRODUCT_SUM,
    STEP_PRODUCT_PRODUCT,

    // These have more operands; see counting_body.h.
    STEP_P_FROBENIUS,
    STEP_P_GENUS,
    STEP_GAP_SUM,
    STEP_DENUMERANT,
    STEP_OTHER_G,
    STEP_OTHER_GENUS,
} StepKind;

// What a value varies with, which tells how often it is computed. A step varies with all that its
// operands vary with.
typedef enum { ON_NOTHING, ON_PAIR, ON_LEVEL, ON_TRIPLE } Dependence;
_Static_assert(ON_NOTHING == 0 && (ON_PAIR | ON_LEVEL) == ON_TRIPLE,
               "dependences are sets of bits");

#define NO_STEP (-1)

enum { STEP_OPERANDS = 7 };

// What a step needs beyond its operands. A member is 0 for the kinds that are not named.
typedef struct {
    double constant;       // CONSTANT
    size_t column;         // COLUMN: its offset in Answers. SHAPE: which parameter.
    double least_share;    // both sums, SUBTRACT: NaN below this share of |a| + |b|
    double integer_gap;    // both FLOORs, NEAREST: the true value is within this share
    double least_log;      // LOG: NaN if smaller in size
    double exponent_limit; // POWER, EXACT_POWER: the largest |b| that is served
    bool exact_exponent;   // POWER
    float sign[3];         // two steps in one: in a sum, that of b, of the first result, and of c
} Settings;

// The values at first, first + 1 and so on, or NaN. In a step,
// NaNs follow them: at least one, and enough to make TABLE_IN_REGISTERS.
typedef struct {
    double *items;
    size_t count, capacity;
    long first;
} Table;

enum { TABLE_IN_REGISTERS = 32, RING_LIMIT = 48 };

// An add, subtract or multiply of the places a and b of its ring. Any other kind is read from the
// step, which has that relative error.
typedef struct {
    StepKind kind;
    int step, a, b;
    double error;
} RingStep;

typedef LIST(RingStep) Ring;

typedef struct {
    StepKind kind;
    int operand[STEP_OPERANDS];
    Settings settings;
    Table table; // of a LOOKUP
    Ring ring;   // of a SETTLE: how its operand is made, which is the last
    Dependence depends;
    double min, max; // of the computed and of the true value
    double least;    // a value that is not 0 is at least this in size
    double error;    // relative; 0 only for integers within EXACT_LIMIT
    bool integer;    // the true value
    // It leads to a measure's value, and its `error` is above LOOSE_ERROR. That is worked out again
    // for each lane.
    bool loose;
} Step;

static inline double step_size(const Step *step) {
    return -step->min > step->max ? -step->min : step->max;
}

// Indices of steps, ascending. The caller frees `items`.
typedef LIST(int) StepList;

typedef enum { FOR_CLAIM, FOR_MEASURE, FOR_HISTOGRAM } Purpose;

// Each step comes after its operands. A result that the purpose lacks is NO_STEP.
typedef struct {
    Step *items;
    size_t count, capacity;
    int64_t a3_max; // the range that the facts hold for
    int k_max;
    int condition;
    int value; // a measure's expression, or the exact floor of a histogram's
    // A claim's sides, both multiplied by the same positive number: the one claimed smaller first.
    int small, large;
    bool identical;  // the sides are equal wherever they are defined
    int ratio_power; // the claim's ratio is this power of small / large
    // These three are worked out only where the sides leave a triple open.
    int tie;       // it is 1 only where the sides are equal
    int undefined; // it is 1 only where the reference evaluator gives no verdict
    int key;       // an exact integer from 0 up. Triples with one key have the same sides.
    bool key_fixes_condition; // and the same condition too
    // Gives up just the steps that the filter of format 1 gave up; see format_1_faults.h.
    bool as_in_format_1;
    Detail detail; // the same for every range
} Program;

Program program_compile(const Claim *claim, Purpose purpose, int64_t a3_max, int k_max);
void program_free(Program *program);

// Appends a step, or finds its twin, and works out its facts. Operands may be NO_STEP.
int emit(Program *program, StepKind kind, int a, int b, int c);
int emit_constant(Program *program, double value, double error, bool integer);
int emit_given_up(Program *program);

static inline int unary(Program *program, StepKind kind, int a) {
    return emit(program, kind, a, NO_STEP, NO_STEP);
}

static inline int binary(Program *program, StepKind kind, int a, int b) {
    return emit(program, kind, a, b, NO_STEP);
}

static inline int integer(Program *program, double value) {
    return emit_constant(program, value, 0, true);
}

int emit_variable(Program *program, Operation variable);
void emit_shape(Program *program, int *shape);

// An integer from min to max, or NaN, that is made from any number of exact operands.
int emit_counted(Program *program, StepKind kind, const int *operands, int count, double min,
                 double max, double error);

// An exact integer that is read from the batch.
int emit_input(Program *program, StepKind kind, size_t column, double min, double max);

// a - b for its sign alone, which survives far more cancellation than its value.
int emit_difference_sign(Program *program, int a, int b);

// An inexact integer, with the lanes filled in that cancellation has left NaN, as far as they can
// be. Any other step is returned as it is.
int emit_settled(Program *program, int a);

// An integer that is less than 1 from a, or NO_STEP if a is too rough for that.
int emit_rounded(Program *program, int a);

// Takes over the table. The index is exact. With no `error` the values are integers, perhaps
// rounded. Otherwise they are 0 or at least 1 in size.
int emit_lookup(Program *program, int index, Table table, double error);

// The floor of a / b, for exact integers and a positive b.
int emit_floor_quotient(Program *program, int a, int b);

// An add, subtract or multiply of exact integers that is known to lie from min to max, although the
// ranges of its operands do not show it.
int emit_bounded(Program *program, StepKind kind, int a, int b, double min, double max);

#endif
