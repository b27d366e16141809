// What the shape's polynomials say of a box, for one box in each vector lane. All of them rise with
// every parameter, and are linear in each. Only box_pruner_body.h includes this.
#ifndef FROBSCAN_BOXES_SHAPES_H
#define FROBSCAN_BOXES_SHAPES_H

#include "engine/boxes/box_pruner.h"
#include "engine/boxes/forms.h"

#define EACH_GENERATOR _Pragma("GCC unroll 3") for (int g = 0; g < 3; g++)
#define EACH_TERM _Pragma("GCC unroll 6") for (int n = 0; n < TERM_SMALL_G; n++)

// Generator g has no part in the pair of parameters that parameter i belongs to.
#define IS_FREE_OF(g, i) ((i) / 2 == 2 - (g))

typedef struct {
    Doubles low[BOX_RANGES], high[BOX_RANGES], arm;
    Doubles least[3], most[3]; // of a1, a2 and a3 on its triples; set by shrink
    bool of_generators;        // see generators.h
} Boxes;

typedef struct {
    Doubles at[TERM_SMALL_G];
} Summands;

#define SUM(a, b) ((a) + (b))
#define PRODUCT(a, b) ((a) * (b))

INLINE Summands terms_at(const Doubles *shape, Doubles arm) {
    SHAPE_FORMULAS(Doubles, SUM, PRODUCT, shape);
    Doubles own = pick(arm > 0, Ptu, Qsv);
    return (Summands){{a1, a2, a3, corner + own, own, pick(arm > 0, Qsv, Ptu)}};
}

INLINE Summands terms_with(const Doubles *shape, int parameter, Doubles value, Doubles arm) {
    Doubles moved[SHAPE_SIZE];
    EACH_SLOPE moved[i] = shape[i];
    moved[parameter] = value;
    return terms_at(moved, arm);
}

// A generator as rest + slope x in one parameter x. The slope is exact, and so is a rest below
// 2^53.
typedef struct {
    Doubles rest, slope;
} Line;

INLINE Line line_through(const Doubles *shape, int g, int parameter) {
    Doubles alone[SHAPE_SIZE]; // x is only ever multiplied by parameters of other pairs
    EACH_SLOPE alone[i] = shape[i];
    alone[parameter] = every(1), alone[parameter ^ 1] = every(0);
    return (Line){terms_with(shape, parameter, every(0), every(0)).at[g],
                  terms_at(alone, every(0)).at[g]};
}

// Keeps the shapes in which parameters a and b add up to more than c and, unless it is negative, d.
INLINE void require_excess(Boxes *box, int a, int b, int c, int d) {
    Doubles room = box->high[a] + box->high[b] - box->low[c] - 1;
    if (d >= 0)
        room -= box->low[d];
    box->low[a] = higher(box->low[a], box->high[a] - room);
    box->low[b] = higher(box->low[b], box->high[b] - room);
    box->high[c] = lower(box->high[c], box->low[c] + room);
    if (d >= 0)
        box->high[d] = lower(box->high[d], box->low[d] + room);
}

INLINE Truths has_shapes(const Boxes *box) {
    Truths some = EVERY_LANE;
    EACH_SLOPE some &= box->low[i] <= box->high[i];
    return some;
}

// Sets `least` and `most` from bounds on the generators, and tells which boxes may have triples.
INLINE Truths hold_to_range(Boxes *box, const Wanted *wanted, const Doubles *low,
                            const Doubles *high) {
    box->least[0] = higher(low[0], every(wanted->a1_min));
    box->least[1] = higher(low[1], box->least[0] + 1);
    box->least[2] = higher(higher(low[2], box->low[BOX_LEVELS]), box->least[1] + 1);
    box->most[2] = lower(high[2], box->high[BOX_LEVELS]);
    box->most[1] = lower(high[1], box->most[2] - 1);
    box->most[0] = lower(lower(high[0], every(wanted->a1_max)), box->most[1] - 1);
    Truths some = has_shapes(box);
    EACH_GENERATOR some &= box->least[g] <= box->most[g];
    return some;
}

INLINE Truths bound_generators(Boxes *box, const Wanted *wanted) {
    Summands low = terms_at(box->low, box->arm), high = terms_at(box->high, box->arm);
    return hold_to_range(box, wanted, low.at, high.at);
}

// Cuts off shapes that are out of order or outside the range, and tells which boxes have any left.
// A rounded generator is far beyond every bound, and the quotient of two integers below 2^34 never
// rounds onto an integer, so all of this is exact.
INLINE Truths shrink(Boxes *box, const Wanted *wanted) {
    // The three relations, with a1 < a2 < a3.
    require_excess(box, SHAPE_U, SHAPE_V, SHAPE_S, SHAPE_P);
    require_excess(box, SHAPE_S, SHAPE_T, SHAPE_Q, -1);
    require_excess(box, SHAPE_V, SHAPE_T, SHAPE_P, SHAPE_Q);
    Truths some = bound_generators(box, wanted);
    EACH_SLOPE EACH_GENERATOR if (!IS_FREE_OF(g, i)) {
        Line line = line_through(box->low, g, i);
        Doubles most = floor_of((box->most[g] - line.rest) / line.slope);
        box->high[i] = lower(most, box->high[i]); // 0 / 0 leaves it alone
    }
    EACH_SLOPE EACH_GENERATOR if (!IS_FREE_OF(g, i)) {
        Line line = line_through(box->high, g, i);
        Doubles least = ceiling_of((box->least[g] - line.rest) / line.slope);
        box->low[i] = higher(least, box->low[i]);
    }
    return some & bound_generators(box, wanted);
}

INLINE Form form_of_range(const Boxes *box, int range) {
    Doubles low = box->low[range], high = box->high[range];
    Form f = form_start((low + high) / 2, ROUNDING * high, low, high, EVERY_LANE);
    f.radius = (high - low) / 2;
    EACH_SLOPE f.slope[i] = i == range ? f.radius : every(0);
    return f;
}

// Expanded about the box's middle, a term has only positive coefficients. So all that its slopes
// leave out is greatest in size at the top corner, where it can be read off.
INLINE void enclose_terms(const Boxes *box, Form *forms) {
    Doubles middle[SHAPE_SIZE];
    EACH_SLOPE middle[i] = (box->low[i] + box->high[i]) / 2;
    Summands centre = terms_at(middle, box->arm);
    Summands low = terms_at(box->low, box->arm), high = terms_at(box->high, box->arm);
    EACH_SLOPE {
        Summands moved = terms_with(middle, i, box->high[i], box->arm);
        EACH_TERM forms[n].slope[i] = moved.at[n] - centre.at[n];
    }
    EACH_TERM {
        Form *f = &forms[n];
        f->centre = centre.at[n];
        f->radius = every(0);
        EACH_SLOPE f->radius += magnitude(f->slope[i]);
        // The eight values behind this have three roundings each, and count up to twelve times.
        f->error =
            product_plus(high.at[n], every(4 * ROUNDING), high.at[n] - f->centre - f->radius);
        f->low = ceiling_of(lowered(low.at[n], 0x1p-50));
        f->high = floor_of(raised(high.at[n], 0x1p-50));
        f->defined = EVERY_LANE;
    }
    EACH_GENERATOR forms[g].low = box->least[g], forms[g].high = box->most[g];

    // Each product in a generator stands in the corner too, times a sum that is at least 1. So g
    // also has only positive coefficients beyond its slopes, and the errors subtract.
    Form f = forms[TERM_G];
    EACH_GENERATOR {
        f.centre -= forms[g].centre, f.error -= forms[g].error;
        EACH_SLOPE f.slope[i] -= forms[g].slope[i];
        f.low -= box->most[g], f.high -= box->least[g];
    }
    f.low = higher(lowered(f.low, 0x1p-50), every(-1)), f.high = raised(f.high, 0x1p-50);
    settle(&f, 16 * (high.at[TERM_G] + high.at[TERM_A1] + high.at[TERM_A2] + high.at[TERM_A3]));
    f.low = ceiling_of(f.low), f.high = floor_of(f.high);
    forms[TERM_SMALL_G] = f;
}

// Chooses the parameter that moves its pair's sum, and so G, or else a generator most in ratio, and
// cuts it where it has made half of that move. The lower half ends at `cut`. A generator's move
// counts half, which leaves fewer boxes on most claims.
INLINE void choose_cut(const Boxes *box, const bool *names, Doubles *parameter, Doubles *cut) {
    Summands low = terms_at(box->low, box->arm);
    Doubles inverse[3], best = every(0), from = every(0), width = every(0);
    EACH_GENERATOR inverse[g] = estimated_reciprocal(higher(low.at[g], box->least[g])) / 2;
    *parameter = every(0);
    EACH_SLOPE {
        Doubles rate = estimated_reciprocal(box->low[i] + (names[i] ? every(1) : box->low[i ^ 1]));
        EACH_GENERATOR if (!IS_FREE_OF(g, i)) rate =
            higher(rate, line_through(box->low, g, i).slope * inverse[g]);
        Doubles move = rate * (box->high[i] - box->low[i]);
        Truths better = move > best;
        best = pick(better, move, best);
        *parameter = pick(better, every(i), *parameter);
        from = pick(better, box->low[i], from);
        width = pick(better, box->high[i] - box->low[i], width);
    }
    *cut = from + floor_of(width / (1 + square_root(1 + best)));
}

#endif
