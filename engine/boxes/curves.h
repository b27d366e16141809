// The operations on forms beyond sums and products. Only box_pruner_body.h includes this.
//
// A curved function is taken as a line plus a rest. For a convex one the rest is greatest at an end
// of the interval, and nowhere less than where the tangent is parallel to the line; for a concave
// one it is the reverse. Both hold for any line, so the slope itself need not be exact.
#ifndef FROBSCAN_BOXES_CURVES_H
#define FROBSCAN_BOXES_CURVES_H

#include "engine/boxes/forms.h"

INLINE Doubles each_lane(double (*function)(double), Doubles a) {
    for (int lane = 0; lane < DOUBLES; lane++)
        a[lane] = function(a[lane]);
    return a;
}

// From the function's values at the two ends, and the rest at the tangent.
INLINE Form form_curved(const Form *a, Doubles slope, Doubles at_low, Doubles at_high,
                        Doubles at_tangent, Truths defined) {
    Doubles first = at_low - slope * a->low, last = at_high - slope * a->high;
    return form_along(a, (Curve){slope, lower(lower(first, last), at_tangent),
                                 higher(higher(first, last), at_tangent),
                                 magnitude(at_low) + magnitude(at_high) + magnitude(at_tangent),
                                 lowered(lower(at_low, at_high), 2 * LIBRARY_ERROR),
                                 raised(higher(at_low, at_high), 2 * LIBRARY_ERROR), defined});
}

INLINE Form form_reciprocal(const Form *a) {
    Doubles at_low = 1 / a->low, at_high = 1 / a->high, steepness = at_low * at_high;
    Doubles tangent = pick(a->low > 0, every(2), every(-2)) * square_root(steepness);
    return form_curved(a, -steepness, at_low, at_high, tangent, (a->low > 0) | (a->high < 0));
}

INLINE Form form_root(const Form *a) {
    Doubles at_low = square_root(a->low), at_high = square_root(a->high);
    Doubles sum = at_low + at_high + 0x1p-30; // never 0
    return form_curved(a, 1 / sum, at_low, at_high, sum / 4, a->low >= 0);
}

INLINE Form form_log(const Form *a) {
    Truths defined = a->low > 0;
    Doubles low = pick(defined, a->low, every(1)), high = pick(defined, a->high, every(1));
    Doubles slope = 1 / square_root(low * high);
    return form_curved(a, slope, each_lane(log, low), each_lane(log, high),
                       -1 - each_lane(log, slope), defined);
}

INLINE Form form_exp(const Form *a) {
    Truths defined = (magnitude(a->low) < 250) & (magnitude(a->high) < 250);
    Doubles low = zero_unless(defined, a->low), high = zero_unless(defined, a->high);
    Doubles middle = (low + high) / 2, slope = each_lane(exp, middle);
    return form_curved(a, slope, each_lane(exp, low), each_lane(exp, high), slope * (1 - middle),
                       defined);
}

// max(a, b) = b + max(a - b, 0), and the second term is a convex function of a - b.
INLINE Form form_max(const Form *a, const Form *b, const Form *difference) {
    Doubles low = difference->low, high = difference->high, slope = high / (high - low);
    Doubles rest = higher(-slope * low, high - slope * high);
    Form parts[] = {*b, form_along(difference, (Curve){slope, every(0), rest, high - low, every(0),
                                                       high, EVERY_LANE})};
    Form f = form_sum(0, (double[]){1, 1}, parts, (int[]){0, 1}, 2);
    f = form_pick(high <= 0, b, &f);
    f = form_pick(low >= 0, a, &f);
    f.low = higher(a->low, b->low), f.high = higher(a->high, b->high);
    f.defined &= difference->defined;
    return form_simplified(&f);
}

// An integer over m loses at most (m - 1) / m by rounding down.
INLINE Form form_floor(const Form *a, long denominator) {
    double loss = denominator ? 1 - 1 / (double)denominator : 1;
    Form f = form_along(a, (Curve){every(1), every(-loss), every(0), every(1), floor_of(a->low),
                                   floor_of(a->high), EVERY_LANE});
    f.low = ceiling_of(f.low), f.high = floor_of(f.high);
    return form_simplified(&f);
}

INLINE Form form_truth(Truths always, Truths ever, Truths defined) {
    return form_between(zero_unless(always, every(1)), zero_unless(ever, every(1)), defined);
}

INLINE Truths always_true(const Form *a) {
    return a->defined & (a->low > 0);
}

INLINE Truths always_false(const Form *a) {
    return a->defined & (a->high <= 0);
}

// As in the reference evaluator, one operand can settle these three although another is undefined.
INLINE Form form_and(const Form *a, const Form *b) {
    Truths never = always_false(a) | always_false(b);
    return form_truth(always_true(a) & always_true(b), ~never, never | (a->defined & b->defined));
}

INLINE Form form_or(const Form *a, const Form *b) {
    Truths always = always_true(a) | always_true(b);
    return form_truth(always, ~(always_false(a) & always_false(b)),
                      always | (a->defined & b->defined));
}

INLINE Form form_choice(const Form *a, const Form *b, const Form *c) {
    Form f = form_between(lower(b->low, c->low), higher(b->high, c->high),
                          a->defined & b->defined & c->defined);
    f = form_pick(always_true(a), b, &f);
    return form_pick(always_false(a), c, &f);
}

#endif
