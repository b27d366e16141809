// Computes steps on vectors: a part of filter_body.h. program.h says what each step promises, and
// steps.c why it can.

// Sets the step's values from an expression in the vectors a and b.
#define MAP(expression)                                                                            \
    EACH_VECTOR {                                                                                  \
        Doubles a = IN(first, i), b = IN(second, i);                                               \
        (void)b;                                                                                   \
        AT(out, i) = (expression);                                                                 \
    }                                                                                              \
    break

// The columns hold integers below 2^22, so that a sum of two is exact in floats.
#define FROM(column) (*(const Narrow *)((column).lane + lane + i))
#define PAIR(name) widen(FROM(*batch->name))
#define ANSWER(name) FROM(batch->answers->name)

// Of a comparison of such floats: 1 where it holds, and 0 elsewhere.
#define ONE_WHERE(truths) widen((Narrow)((truths) & (__typeof__(truths))((Narrow){0} + 1)))

// The formula is that of solver/invariants.c, with the multiplier drawn out. Every term is an
// integer below 8 a3^2 in size, and so exact.
INLINE Doubles genus_of(const Batch *batch, size_t lane, size_t i, Doubles half_d, Doubles rest) {
    Doubles c1 = widen(ANSWER(b_odd)), c2 = widen(ANSWER(bp_even));
    Doubles c3 = widen(ANSWER(p_odd) + ANSWER(p_even));
    Doubles sum = c3 * product_plus(-c1, c2, every((double)batch->a3));
    sum = product_plus(c1 - 1, PAIR(x), product_plus(c2 - 1, PAIR(y), sum));
    return product_plus(half_d, sum, rest);
}

// As shape_of: a last subtraction that left b' = 0 is taken back, and then the terms of odd index
// are added to those of even index until b is positive. Every value is below 2^23, and so exact in
// floats, and their quotient has the right floor.
INLINE Floats shape_parameter(const Answers *answers, size_t lane, float d, ShapeParameter which) {
    typedef float Unaligned __attribute__((vector_size(4 * LANES), may_alias, aligned(4)));
#define TERM(name) (*(const Unaligned *)(answers->name.lane + lane))
    Mask undone = equal_floats(ALL_LANES, TERM(bp_odd), spread(0));
    Floats b_odd = subtract_where(undone, TERM(b_odd), -TERM(b_even));
    Floats p_odd = subtract_where(undone, TERM(p_odd), TERM(p_even));
    Floats s = choose(undone, TERM(bp_even), TERM(bp_odd)), lack = b_odd - TERM(b_even);
    Floats times = truncate_where(ALL_LANES, lack / b_odd);
    const Floats shape[] = {[SHAPE_P] = d * p_odd,
                            [SHAPE_Q] = d * less_product(TERM(p_even), times, p_odd),
                            [SHAPE_S] = s,
                            [SHAPE_T] = plus_product(TERM(bp_even) - s, times, s),
                            [SHAPE_U] = plus_product(TERM(b_even), times, b_odd),
                            [SHAPE_V] = less_product(lack, times, b_odd)};
    return shape[which];
}

INLINE void load_parameter(const Step *step, double *out, const Answers *answers, Stretch stretch,
                           ShapeParameter which) {
    for (int i = 0; step->settings.column == which && i < stretch.count; i += LANES) {
        union {
            Floats all;
            Narrow half[2];
        } x = {shape_parameter(answers, (size_t)stretch.lane + (size_t)i, (float)stretch.d, which)};
        AT(out, i) = widen(x.half[0]), AT(out, i + DOUBLES) = widen(x.half[1]);
    }
}

// The lanes of a stretch, in whole vectors.
INLINE void load_stretch(const Step *step, double *out, const Batch *batch, Stretch stretch) {
    size_t lane = (size_t)stretch.lane, count = (size_t)stretch.count;
    Doubles d = every(stretch.d), a3 = every((double)batch->a3);
    switch (step->kind) {
    case STEP_A1:
        EACH_VECTOR AT(out, i) = d * PAIR(x);
        break;
    case STEP_A2:
        EACH_VECTOR AT(out, i) = d * PAIR(y);
        break;
    case STEP_D:
        EACH_VECTOR AT(out, i) = d;
        break;
    case STEP_BIG_G:
        EACH_VECTOR AT(out, i) =
            d * product_plus(widen(ANSWER(times_x)), PAIR(x), widen(ANSWER(times_y)) * PAIR(y));
        break;
    case STEP_SMALL_G:
        EACH_VECTOR AT(out, i) = product_plus(
            d,
            product_plus(widen(ANSWER(times_x) - 1), PAIR(x), widen(ANSWER(times_y) - 1) * PAIR(y)),
            -a3);
        break;
    case STEP_GENUS:
        EACH_VECTOR AT(out, i) = genus_of(batch, lane, i, d * 0.5, (1 - a3) * 0.5);
        break;
    case STEP_SHAPE:
#pragma GCC unroll 6
        for (ShapeParameter which = 0; which < SHAPE_SIZE; which++)
            load_parameter(step, out, batch->answers, stretch, which);
        break;
    case STEP_MINIMAL:
        // With d > 1, only a2 can be redundant, as a multiple of a1. With d = 1, a3 is redundant if
        // k = 0 or if a1 divides it, and just then the last b' of even index is a1.
        if (stretch.d > 1) {
            EACH_VECTOR AT(out, i) = ONE_WHERE(FROM(*batch->x) > 1);
        } else {
            EACH_VECTOR AT(out, i) =
                ONE_WHERE((ANSWER(k) > 0) & (ANSWER(bp_even) < FROM(*batch->x)));
        }
        break;
    default: {
        const Column *column =
            (const Column *)((const char *)batch->answers + step->settings.column);
        EACH_VECTOR AT(out, i) = widen(FROM(*column));
    }
    }
}

// Each stretch runs into the place of the next, which then overwrites that. The batch is copied
// so that the compiler knows that the stores leave it alone.
static void load(const Step *step, double *out, const TripleBlock *block) {
    const Batch batch = *block->batch;
    for (int s = 0; s < block->stretch_count; out += block->stretches[s++].count)
        load_stretch(step, out, &batch, block->stretches[s]);
}

INLINE Doubles unless_cancelled(Doubles result, Doubles a, Doubles b, double share) {
    return nan_unless(magnitude(result) >= share * (magnitude(a) + magnitude(b)), result);
}

// The true value lies between the two products. Their own roundings take at most half of the
// margin, which is 4 times the error of a, and so 0 or at least 4 roundings.
INLINE Doubles sure_floor(Doubles a, double margin) {
    Doubles inner = round_down(a * (1 - margin)), outer = round_down(a * (1 + margin));
    return nan_unless((inner == outer) & (magnitude(a) < EXACT_LIMIT), inner);
}

// 1, 0, or NaN where neither is shown.
INLINE Doubles truth(Truths yes, Truths no) {
    return pick(yes, every(1), nan_unless(no, every(0)));
}

INLINE Doubles unless_small(Doubles a, double least) {
    return nan_unless(magnitude(a) >= least, a);
}

static void compute(const Step *step, double *out, const Slot *slots, size_t count) {
    Slot first = slots[step->operand[0]];
    Slot second = step->operand[1] == NO_STEP ? first : slots[step->operand[1]];
    Slot third = step->operand[2] == NO_STEP ? first : slots[step->operand[2]];
    Settings set = step->settings;
    const Doubles sign[] = {every(set.sign[0]), every(set.sign[1]), every(set.sign[2])};
    switch (step->kind) {
    case STEP_ADD:
        if (set.least_share == 0) {
            MAP(a + b);
        }
        MAP(unless_cancelled(a + b, a, b, set.least_share));
    case STEP_SUBTRACT:
        if (set.least_share == 0) {
            MAP(a - b);
        }
        MAP(unless_cancelled(a - b, a, b, set.least_share));
    case STEP_MULTIPLY:
        MAP(a * b);
    case STEP_DIVIDE:
        MAP(a / b);
    case STEP_MODULO:
        MAP(nan_unless(b != 0, a - b * round_down(a / b)));
    case STEP_SIGN:
        MAP(2 * truth(a > 0, a < 0) - 1);
    case STEP_ABS:
        MAP(magnitude(a));
    case STEP_MIN:
        MAP(unless_nan(a, lower(a, b)));
    case STEP_MAX:
        MAP(unless_nan(a, higher(a, b)));
    case STEP_FLOOR:
        MAP(sure_floor(a, set.integer_gap));
    case STEP_FLOOR_PRODUCT:
        if (step->operand[2] == NO_STEP) {
            MAP(sure_floor(a * b, set.integer_gap));
        }
        MAP(sure_floor(a * b * IN(third, i), set.integer_gap));
    case STEP_SUM_SUM:
        MAP(product_plus(sign[1], product_plus(sign[0], b, a), sign[2] * IN(third, i)));
    case STEP_PRODUCT_SUM:
        MAP(product_plus(sign[1], a * b, sign[2] * IN(third, i)));
    case STEP_SUM_PRODUCT:
        MAP(product_plus(sign[0], b, a) * IN(third, i));
    case STEP_PRODUCT_PRODUCT:
        MAP(a * b * IN(third, i));
    case STEP_WHOLE:
        MAP(nan_unless(round_down(a) == a, a));
    case STEP_NEAREST:
        MAP(nan_unless(set.integer_gap * magnitude(a) < 0.25, round_down(a + 0.5)));
    case STEP_SQRT:
        MAP(square_root(a));
    case STEP_SIZE_GUARD:
        MAP(nan_unless((a == 0) | ((magnitude(a) >= 1 / SIZE_LIMIT) & (magnitude(a) <= SIZE_LIMIT)),
                       a));
    case STEP_POSITIVE:
        MAP(truth(a > 0, a <= 0));
    case STEP_ZERO:
        MAP(truth(a == 0, magnitude(a) > 0));
    case STEP_ABOVE:
        MAP(higher(every(0), lower(every(1), a - b)));
    case STEP_AT_LEAST:
        MAP(higher(every(0), lower(every(1), a - b + 1)));
    case STEP_SAME:
        MAP(higher(every(0), 1 - magnitude(a - b)));
    case STEP_AND:
        MAP(pick((a == 0) | (b == 0), every(0), a * b));
    case STEP_OR:
        MAP(pick((a == 1) | (b == 1), every(1), a + b));
    case STEP_SELECT:
        MAP(unless_nan(a, pick(a == 1, b, IN(third, i))));
    case STEP_SHOWN:
        MAP(pick(a == 1, b, IN(third, i)));
    case STEP_EXACT_POWER:
        MAP(exact_power(a, b, (int)set.exponent_limit));
    case STEP_GCD:
        greatest_divisors(out, first, second, count);
        break;
    case STEP_INVERSE:
        inverses(out, first, second, count);
        break;
    case STEP_P_FROBENIUS:
    case STEP_P_GENUS:
        p_numbers(step, out, slots, count);
        break;
    case STEP_GAP_SUM:
        gap_sums(step, out, slots, count);
        break;
    case STEP_DENUMERANT:
        denumerants(step, out, slots, count);
        break;
    case STEP_OTHER_G:
    case STEP_OTHER_GENUS:
        other_triples(step, out, slots, count);
        break;
    case STEP_SETTLE:
        settle(step, out, slots, count);
        break;
    case STEP_MODULAR_PRODUCT:
        MAP(modular_product(a, b, IN(third, i), reciprocal_of_modulus(IN(third, i))));
    case STEP_MODULAR_POWER:
        modular_powers(out, first, second, third, count);
        break;
    case STEP_LOOKUP:
        look_up(out, first, count, &step->table);
        break;
    case STEP_LOG:
        MAP(unless_small(logarithm(a), set.least_log));
    case STEP_BINARY_LOG:
        MAP(binary_logarithm(a));
    case STEP_POWER:
        MAP(power(a, b, set.exponent_limit, set.exact_exponent));
    case STEP_ROOTED_SUM:
        MAP(rooted_sum(a, b, IN(third, i), set.least_share));
    case STEP_IS_PRIME:
        test_primes(out, first, count);
        break;
    case STEP_PRIME:
        look_up_primes(out, first, count);
        break;
    default:
        MAP(every(NAN) + a);
    }
}

static void run_block(const Program *program, const StepList *list, const Slot *slots,
                      const TripleBlock *block) {
    for (size_t i = 0; i < list->count; i++) {
        const Step *step = &program->items[list->items[i]];
        double *out = slots[list->items[i]].values;
        if (step->operand[0] == NO_STEP)
            load(step, out, block);
        else
            compute(step, out, slots, (size_t)block->count);
    }
}

static void run_level(const Program *program, const StepList *list, const Slot *slots, int64_t a3) {
    for (size_t i = 0; i < list->count; i++) {
        const Step *step = &program->items[list->items[i]];
        double *out = slots[list->items[i]].values;
        if (step->operand[0] == NO_STEP)
            out[0] = step->kind == STEP_A3 ? (double)a3 : step->settings.constant;
        else
            compute(step, out, slots, 1);
        AT(out, 0) = every(out[0]);
    }
}
