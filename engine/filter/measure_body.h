// Adds up a measure's values, and counts a histogram's: a part of filter_body.h.

// The rules of steps.c, with each lane's own values in place of the worst case.
INLINE Doubles lane_error(const Step *step, const Slot *slots, const Slot *errors, Doubles result,
                          size_t i) {
    int first = step->operand[0], second = step->operand[1] == NO_STEP ? first : step->operand[1];
    Doubles a = IN(slots[first], i), a_error = IN(errors[first], i);
    Doubles b = IN(slots[second], i), b_error = IN(errors[second], i);
    switch (step->kind) {
    case STEP_ADD:
    case STEP_SUBTRACT:
        return (magnitude(a) * a_error + magnitude(b) * b_error) / magnitude(result);
    case STEP_MULTIPLY:
    case STEP_DIVIDE:
        return a_error + b_error;
    case STEP_SQRT:
    case STEP_ABS:
    case STEP_SIZE_GUARD:
        return a_error;
    case STEP_LOG:
        return a_error / magnitude(result) + SERIES_ERROR;
    case STEP_POWER:
        result = magnitude(logarithm(magnitude(result))) + 0x1p-10; // the exponent of e
        return magnitude(b) * (a_error + 4 * ROUNDING) + result * (b_error + 4 * ROUNDING) +
               SERIES_ERROR;
    case STEP_MIN:
    case STEP_MAX:
        return higher(a_error, b_error);
    case STEP_SELECT:
        return pick(a == 1, b_error, IN(errors[step->operand[2]], i));
    default:
        return every(step->error);
    }
}

static void bound_errors(const Program *program, const Slot *slots, int triples,
                         const Slot *errors) {
    size_t count = (size_t)triples;
    if (!program->items[program->value].loose)
        return;
    for (size_t index = 0; index < program->count; index++) {
        if (!program->items[index].loose)
            continue;
        const Step step = program->items[index];
        EACH_VECTOR {
            Doubles result = IN(slots[index], i);
            Doubles error = lane_error(&step, slots, errors, result, i);
            AT(errors[index].values, i) =
                pick(result == 0, every(0), error * (1 + SECOND_ORDER) + ROUNDING);
        }
    }
}

// As measured_value. Without `wide` it is right only for results below 2^MEASURE_BITS in size.
INLINE Doubles measured(Doubles a, bool wide) {
    const int64_t last_bit = INT64_C(1) << (53 - MEASURE_BITS);
    Doubles rounded = (Doubles)(((Truths)a + last_bit / 2) & -last_bit);
    if (!wide)
        return rounded;
    Doubles size = magnitude(a);
    Doubles whole = (Doubles)((Truths)round_down(size + 0.5) | ((Truths)a & INT64_MIN));
    return pick((size >= 1 / MEASURE_ERROR) & (size < MEASURE_WHOLE_LIMIT), whole, rounded);
}

// The true value lies between two ends. Rounding never falls, so if it brings the ends together,
// it brings the true value there too.
INLINE void round_values(Slot value, Slot error, size_t count, const Bits *applies, bool wide,
                         Measured *out) {
    Doubles min = every(INFINITY), max = every(-INFINITY);
    out->unsure = (Bits){0}, out->count = 0;
    EACH_WORD {
        uint64_t word = applies->word[w], sure = 0;
        EACH_VECTOR_OF_WORD {
            Doubles a = IN(value, i), reach = a * (IN(error, i) * (1 + SECOND_ORDER));
            Doubles near = measured(a - reach, wide), far = measured(a + reach, wide);
            near = (Doubles)((Truths)near | ~truths_of(word >> i % 64)); // all ones is a NaN
            PUSH(sure, bits_equal(near, far));
            Truths same = near == far;
            AT(out->values, i) = (Doubles)((Truths)near & same);
            near = (Doubles)((Truths)near | ~same);
            min = lower(near, min), max = higher(near, max);
        }
        out->unsure.word[w] = word & ~sure, out->count += __builtin_popcountll(sure);
    }
    out->min = -highest_lane(-min), out->max = highest_lane(max);
}

// The same for the usual block: the measure applies throughout, the error is one for all, and every
// value is sure. False if the last is not so. The ends are taken in units of a value's last place.
// Those below a power of two are finer, but no end that near to it rounds away from it.
static bool round_all_values(Slot value, double error, size_t count, Measured *out) {
    const uint64_t last_bit = UINT64_C(1) << (53 - MEASURE_BITS);
    uint64_t reach = (uint64_t)(error * (1 + SECOND_ORDER) / ROUNDING) + 1;
    if (reach >= last_bit / 8)
        return false;
    Doubles min = every(INFINITY), max = every(-INFINITY), nothing = every(0);
    Unsigned apart = {0};
    for (size_t i = count; i % DOUBLES; i++) // so that the lanes past the end change nothing
        value.values[i & value.mask] = value.values[0];
    EACH_VECTOR {
        Doubles a = IN(value, i);
        Unsigned near = (Unsigned)a + (last_bit / 2 - reach), far = near + 2 * reach;
        Doubles rounded = AT(out->values, i) = (Doubles)(near & -last_bit);
        apart |= (near ^ far), nothing = unless_nan(a, nothing);
        min = lower(rounded, min), max = higher(rounded, max);
    }
    for (size_t i = count; i % DOUBLES; i++)
        out->values[i] = 0;
    out->min = -highest_lane(-min), out->max = highest_lane(max), out->count = (int)count;
    return bits_equal(pick(apart < last_bit, nothing, every(1)), every(0)) == ALL_DOUBLES;
}

// Say that all values are below 2^E in size. Each is split into a multiple of 2^(E - 44) and a
// rest. A value of at least 2^(E - 46) is a multiple of 2^(E - 89), having at most 43 bits. So
// 512 parts of either kind add up within 53 bits, which is to say exactly.
static void split_sum(size_t count, double size, Measured *out) {
    _Static_assert(BLOCK_TRIPLES <= 512, "the sums must be exact");
    Doubles power = (Doubles)((Truths)every(size) & (Truths)every(INFINITY)); // 2^(E - 1)
    Doubles shift = power * 0x1.8p9, tiny = power * 0x1p-45, high = {0}, low = {0};
    EACH_VECTOR {
        Doubles a = AT(out->values, i), part = (a + shift) - shift;
        high += part, low += a - part;
    }
    out->high = out->low = 0;
    for (int lane = 0; lane < DOUBLES; lane++)
        out->high += high[lane], out->low += low[lane];
    unsigned too_small = 0;
    if (out->min < tiny[0] && out->max > -tiny[0]) {
        EACH_VECTOR {
            Doubles a = magnitude(AT(out->values, i));
            too_small |= bits_above(tiny, a) & bits_above(a, every(0));
        }
    }
    out->summed = !too_small;
}

static void add_up(Slot value, Slot error, int triples, const Scope *scope, Measured *out) {
    size_t count = (size_t)triples;
    const Bits *applies = &scope->applies;
    if (scope->count < triples || error.mask ||
        !round_all_values(value, error.values[0], count, out))
        round_values(value, error, count, applies, false, out);
    if (out->max >= 1 / MEASURE_ERROR || out->min <= -1 / MEASURE_ERROR)
        round_values(value, error, count, applies, true, out);
    double size = out->max > -out->min ? out->max : -out->min;
    split_sum(count, size > 0 ? size : 1, out);
}

INLINE size_t lowest_bits(const double *value) {
    uint64_t bits;
    memcpy(&bits, value, sizeof bits);
    return (uint32_t)bits;
}

// Puts the index of each triple's first counter in the lowest bits of `places`, and says whether
// some lie outside the window. With `all`, the histogram applies to every lane.
INLINE bool find_places(Slot value, size_t count, const Bits *applies, bool all,
                        const Window *window, double *places, Bits *rest) {
    Doubles low = every((double)window->low), width = every(window->width);
    uint64_t any = 0;
    EACH_WORD {
        uint64_t word = applies->word[w], found = 0;
        EACH_VECTOR_OF_WORD {
            Doubles place = IN(value, i) - low;
            Truths taken = all ? place >= 0 : (place >= 0) & truths_of(word >> i % 64);
            place = pick(taken, lower(place, width), width);
            PUSH(found, bits_above(width, place));
            AT(places, i) = product_plus(place, every(WINDOW_WAYS), every(0x1p52));
        }
        any |= rest->word[w] = word & ~found;
    }
    return any != 0;
}

static bool tally(Slot value, int triples, const Scope *scope, Window *window, Bits *rest) {
    size_t count = (size_t)triples;
    alignas(64) double places[SLOT_SIZE];
    bool any = scope->count == triples
                   ? find_places(value, count, &scope->applies, true, window, places, rest)
                   : find_places(value, count, &scope->applies, false, window, places, rest);
    size_t whole = count / WINDOW_WAYS * WINDOW_WAYS;
    for (size_t i = 0; i < whole; i += WINDOW_WAYS) {
#pragma GCC unroll 16
        for (size_t way = 0; way < WINDOW_WAYS; way++)
            window->counts[lowest_bits(&places[i + way]) + way]++;
    }
    for (size_t i = whole; i < count; i++)
        window->counts[lowest_bits(&places[i])]++;
    return any;
}
