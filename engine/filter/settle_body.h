// STEP_SETTLE: a part of filter_body.h.
//
// Modulo 2^64, sums and products of integers are exact at any size. If the result is also known to
// lie within 2^63 of 0, its residue is its value. That is known from the step's range, or else from
// doubles with a running bound on their absolute error.

// A ring keeps all its values at once. For a whole block they would not fit the first-level cache.
enum { RING_LANES = 256 };

typedef struct {
    alignas(64) double residue[RING_LANES + 8], value[RING_LANES + 8], error[RING_LANES + 8];
} RingValue;

#define RESIDUE(of) (*(Unsigned *)&(of)->residue[i])

// An inexact integer is rounded if its error allows.
INLINE Doubles ring_operand(Slot slot, size_t lane, bool exact, double error) {
    Doubles a = IN(slot, lane);
    return exact ? a : nan_unless(error * magnitude(a) < 0.125, nearest(a));
}

// Where a lane has no value, which is rare, nor has `bound`.
INLINE void load_ring_value(RingValue *out, Slot slot, size_t from, bool exact, double error,
                            double *bound, size_t count, bool bounded) {
    Unsigned bits = {0};
    EACH_VECTOR {
        Doubles a = ring_operand(slot, from + i, exact, error);
        RESIDUE(out) = (Unsigned)(a + INTEGER_SHIFT) - (Unsigned)every(INTEGER_SHIFT);
        bits |= (Unsigned)(a * 0); // a zero or a NaN
        if (!bounded)
            AT(out->value, i) = a, AT(out->error, i) = every(0);
    }
    if (bits_equal((Doubles)bits, every(0)) != ALL_DOUBLES)
        EACH_VECTOR AT(bound, i) += ring_operand(slot, from + i, exact, error) * 0;
}

INLINE void run_ring_step(StepKind kind, RingValue *out, const RingValue *a, const RingValue *b,
                          size_t count, bool bounded) {
    EACH_VECTOR {
        RESIDUE(out) = kind == STEP_MULTIPLY ? RESIDUE(a) * RESIDUE(b)
                       : kind == STEP_ADD    ? RESIDUE(a) + RESIDUE(b)
                                             : RESIDUE(a) - RESIDUE(b);
        if (bounded)
            continue;
        Doubles x = AT(a->value, i), y = AT(b->value, i), dx = AT(a->error, i),
                dy = AT(b->error, i);
        Doubles value = kind == STEP_MULTIPLY ? x * y : kind == STEP_ADD ? x + y : x - y;
        Doubles error =
            kind == STEP_MULTIPLY ? (magnitude(x) + dx) * dy + magnitude(y) * dx : dx + dy;
        AT(out->value, i) = value, AT(out->error, i) = error + magnitude(value) * ROUNDING;
    }
}

INLINE void settle_lanes(const Ring *ring, double *out, const Slot *slots, size_t from,
                         size_t count, bool bounded) {
    RingValue values[RING_LIMIT];
    alignas(64) double bound[RING_LANES];
    EACH_VECTOR AT(bound, i) = every(0);
    for (size_t n = 0; n < ring->count; n++) {
        const RingStep *step = &ring->items[n];
        const RingValue *a = &values[step->a], *b = &values[step->b];
        if (step->kind == STEP_MULTIPLY)
            run_ring_step(STEP_MULTIPLY, &values[n], a, b, count, bounded);
        else if (step->kind == STEP_ADD)
            run_ring_step(STEP_ADD, &values[n], a, b, count, bounded);
        else if (step->kind == STEP_SUBTRACT)
            run_ring_step(STEP_SUBTRACT, &values[n], a, b, count, bounded);
        else if (step->error > 0)
            load_ring_value(&values[n], slots[step->step], from, false, step->error, bound, count,
                            bounded);
        else
            load_ring_value(&values[n], slots[step->step], from, true, 0, bound, count, bounded);
    }
    const RingValue *last = &values[ring->count - 1];
    EACH_VECTOR { // the spare factor 2 covers the roundings of the error bound itself
        Doubles size = AT(bound, i);
        if (!bounded)
            size += magnitude(AT(last->value, i)) + AT(last->error, i);
        Truths small = (size < 0x1p62) & ((RESIDUE(last) + (UINT64_C(1) << 50)) >> 51 == 0);
        Doubles exact = (Doubles)(RESIDUE(last) + (Unsigned)every(INTEGER_SHIFT)) - INTEGER_SHIFT;
        AT(out, i) = pick(small, exact, AT(out, i));
    }
}

static void settle(const Step *step, double *out, const Slot *slots, size_t count) {
    Slot rounded = slots[step->operand[0]];
    unsigned numbers = ALL_DOUBLES;
    EACH_VECTOR {
        Doubles a = AT(out, i) = IN(rounded, i);
        numbers &= bits_equal(a, a);
    }
    for (size_t from = 0; numbers != ALL_DOUBLES && from < count; from += RING_LANES) {
        size_t lanes = count - from < RING_LANES ? count - from : RING_LANES;
        if (step_size(step) < 0x1p62)
            settle_lanes(&step->ring, out + from, slots, from, lanes, true);
        else
            settle_lanes(&step->ring, out + from, slots, from, lanes, false);
    }
}
