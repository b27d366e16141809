// Affine forms with intervals, for one box in each vector lane. Only box_pruner_body.h includes
// this.
//
// Let e_i run from -1 to 1 as parameter i crosses the box. Where `defined` is set, the value is
// defined on every triple of the box, lies from `low` to `high`, and is within `error` of
// centre + sum of slope_i e_i. Elsewhere the numbers mean nothing. The slopes let correlated values
// cancel in a small box, and the interval keeps signs in a large one.
//
// Rounding. An operation names a `size` that is at least the sum of the sizes of all terms that it
// adds up, in the centre, the slopes and the error together. Each term passes through fewer than 32
// roundings of 2^-53, counting those in a rounded weight and in an operand's radius. So adding
// ROUNDING times the size to the error covers them, and leaves as much again for the few roundings
// that a user of the form makes in centre +- (radius + error).
#ifndef FROBSCAN_BOXES_FORMS_H
#define FROBSCAN_BOXES_FORMS_H

#include "engine/base/doubles.h"
#include "engine/boxes/box_values.h"

#define ROUNDING 0x1p-47

// Allowed for libm's log and exp: 16 units in the last place, where glibc documents at most 1.
#define LIBRARY_ERROR 0x1p-48

#define EACH_SLOPE _Pragma("GCC unroll 6") for (int i = 0; i < SHAPE_SIZE; i++)
#define EACH_LANE _Pragma("GCC unroll 8") for (int lane = 0; lane < DOUBLES; lane++)
#define EVERY_LANE (~(Truths){0})

typedef struct {
    Doubles centre, slope[SHAPE_SIZE], error;
    Doubles radius; // the sum of the slopes' sizes
    Doubles low, high;
    Truths defined;
} Form;

INLINE Doubles zero_unless(Truths truths, Doubles a) {
    return (Doubles)(truths & (Truths)a);
}

// Bit i is set if lane i is true.
INLINE uint64_t lanes_of(Truths truths) {
    return bits_above(zero_unless(truths, every(1)), every(0));
}

INLINE bool any_of(Truths truths) {
    return lanes_of(truths) != 0;
}

// Exact for any size.
INLINE Doubles floor_of(Doubles a) {
#if LANES == 4
    Doubles shift = pick(a < 0, every(-0x1p52), every(0x1p52)), nearest = (a + shift) - shift;
    return pick(magnitude(a) < 0x1p52, nearest - zero_unless(nearest > a, every(1)), a);
#else
    return round_down(a);
#endif
}

INLINE Doubles ceiling_of(Doubles a) {
    return -floor_of(-a);
}

// Bounds on a number that `a` is within that relative error of.
INLINE Doubles lowered(Doubles a, double error) {
    return product_plus(magnitude(a), every(-error), a);
}

INLINE Doubles raised(Doubles a, double error) {
    return product_plus(magnitude(a), every(error), a);
}

INLINE Doubles size_of(const Form *f) {
    return magnitude(f->centre) + f->radius + f->error;
}

// Rounds the interval of a complete form to what its instruction knows of the value.
INLINE void tighten(Form *f, const Instruction *known) {
    Doubles low = higher(f->low, every(known->least)), high = lower(f->high, every(known->most));
    if (known->denominator == 1) {
        f->low = ceiling_of(low), f->high = floor_of(high);
    } else {
        Doubles tiny = every(BOUND_TINY);
        f->low = pick(magnitude(low) < tiny, zero_unless(low < 0, -tiny), low);
        f->high = pick(magnitude(high) < tiny, zero_unless(high > 0, tiny), high);
    }
}

// Completes a form that lacks only its radius, and whose error lacks only the roundings.
INLINE void settle(Form *f, Doubles size) {
    const Doubles *s = f->slope;
    f->radius = (magnitude(s[0]) + magnitude(s[1])) + (magnitude(s[2]) + magnitude(s[3])) +
                (magnitude(s[4]) + magnitude(s[5]));
    f->error += product_plus(size, every(ROUNDING), every(BOUND_TINY));
    f->low = higher(f->low, f->centre - (f->radius + f->error));
    f->high = lower(f->high, f->centre + (f->radius + f->error));
    f->defined &= size < BOUND_LIMIT;
}

// With no slopes yet. An initialiser would clear the form by a string instruction, which is slow.
INLINE Form form_start(Doubles centre, Doubles error, Doubles low, Doubles high, Truths defined) {
    Form f;
    f.centre = centre, f.error = error, f.low = low, f.high = high, f.defined = defined;
    EACH_SLOPE f.slope[i] = f.radius = every(0);
    return f;
}

INLINE Form form_between(Doubles low, Doubles high, Truths defined) {
    Form f = form_start((low + high) / 2, (high - low) / 2, low, high, defined);
    settle(&f, magnitude(low) + magnitude(high));
    return f;
}

INLINE Form form_pick(Truths truths, const Form *yes, const Form *no) {
    Form f = form_start(pick(truths, yes->centre, no->centre), pick(truths, yes->error, no->error),
                        pick(truths, yes->low, no->low), pick(truths, yes->high, no->high),
                        (truths & yes->defined) | (~truths & no->defined));
    f.radius = pick(truths, yes->radius, no->radius);
    EACH_SLOPE f.slope[i] = pick(truths, yes->slope[i], no->slope[i]);
    return f;
}

// Gives up the slopes where the interval alone says more.
INLINE Form form_simplified(const Form *f) {
    Form flat = form_between(f->low, f->high, f->defined);
    return form_pick(flat.error < f->error, &flat, f);
}

// The constant and the weights may each be off by a relative 2^-52.
INLINE Form form_sum(double constant, const double *weights, const Form *forms, const int *operands,
                     int count) {
    Form f = form_start(every(constant), every(0), every(constant), every(constant), EVERY_LANE);
    Doubles size = every(fabs(constant)), low_size = size, high_size = size;
    for (int n = 0; n < count; n++) {
        const Form *a = &forms[operands[n]];
        Doubles weight = every(weights[n]), scale = magnitude(weight);
        f.centre = product_plus(weight, a->centre, f.centre);
        EACH_SLOPE f.slope[i] = product_plus(weight, a->slope[i], f.slope[i]);
        f.error = product_plus(scale, a->error, f.error);
        size = product_plus(scale, size_of(a), size);
        Doubles low = weight * (weights[n] < 0 ? a->high : a->low);
        Doubles high = weight * (weights[n] < 0 ? a->low : a->high);
        f.low += low, low_size += magnitude(low);
        f.high += high, high_size += magnitude(high);
        f.defined &= a->defined;
    }
    // Each end has the errors of the weights, of the products, of the additions and of this line.
    double margin = (count + 6) * 0x1p-53;
    f.low -= margin * low_size, f.high += margin * high_size;
    settle(&f, size);
    return f;
}

INLINE Form form_product(const Form *a, const Form *b, bool both_sloped) {
    Form f;
    f.centre = a->centre * b->centre, f.defined = a->defined & b->defined;
    EACH_SLOPE f.slope[i] = product_plus(a->centre, b->slope[i], b->centre * a->slope[i]);
    f.error = product_plus(magnitude(a->centre), b->error, magnitude(b->centre) * a->error);
    f.error = product_plus(a->radius + a->error, b->radius + b->error, f.error);
    if (both_sloped) {
        // Each e_i^2 lies from 0 to 1, so it counts only half as an error.
        Doubles shift = every(0), spared = every(0);
        EACH_SLOPE {
            Doubles square = a->slope[i] * b->slope[i];
            shift += square, spared += magnitude(square);
        }
        f.centre += shift / 2, f.error -= spared / 2;
    }
    Doubles ends[] = {a->low * b->low, a->low * b->high, a->high * b->low, a->high * b->high};
    f.low = lowered(lower(lower(ends[0], ends[1]), lower(ends[2], ends[3])), 0x1p-52);
    f.high = raised(higher(higher(ends[0], ends[1]), higher(ends[2], ends[3])), 0x1p-52);
    if (a == b)
        f.low = higher(f.low, every(0));
    settle(&f, 2 * size_of(a) * size_of(b));
    return f;
}

// A function of one value x, as the line slope x plus a rest. Its ends and those of its rest are
// each within LIBRARY_ERROR times `size` of true bounds; `low` and `high` are true bounds.
typedef struct {
    Doubles slope, rest_low, rest_high, size, low, high;
    Truths defined;
} Curve;

INLINE Form form_along(const Form *a, Curve curve) {
    Doubles scale = magnitude(curve.slope);
    Form f =
        form_start(product_plus(curve.slope, a->centre, (curve.rest_low + curve.rest_high) / 2),
                   product_plus(scale, a->error, magnitude(curve.rest_high - curve.rest_low) / 2),
                   curve.low, curve.high, a->defined & curve.defined);
    EACH_SLOPE f.slope[i] = curve.slope * a->slope[i];
    settle(&f, 4 * product_plus(scale, size_of(a), curve.size));
    return f;
}

#endif
