// The steps of counting.h, on vectors: a part of filter_body.h. Every value is an integer below
// 2^53, and so exact, unless a comment says otherwise.

#define OPERAND(n) IN(slots[step->operand[n]], i)

#define SHAPE_OPERANDS OPERAND(0), OPERAND(1), OPERAND(2), OPERAND(3), OPERAND(4), OPERAND(5)
#define PLUS(a, b) ((a) + (b))
#define TIMES(a, b) ((a) * (b))

// Of integers up to 2^51 in size.
INLINE Doubles floor_quotient(Doubles a, Doubles b) {
    return round_down(a / b);
}

// Two numbers below this unit are held as one, so that they sort by the first and then the second.
#define UNIT 0x1p26
#define NEVER 0x1p53 // above all such
_Static_assert((VECTOR_P_LIMIT + 1) * 2 * LEVEL_LIMIT < 1 << 26, "the corners have room");

// For a constant p or m, these loops leave straight code on registers. It is slow to compile, and
// clang warns of it where they are not constant.
#if LANES > 4 && !defined(__SANITIZE_ADDRESS__) && !defined(__clang__)
#define UNROLLED _Pragma("GCC unroll 12")
#else
#define UNROLLED
#endif

// Puts a value in its place in a sorted list, whose last member drops out. No member before `from`
// is greater.
INLINE void insert(Doubles *list, int from, int last, Doubles value) {
    UNROLLED for (int n = last; n > from; n--) {
        list[n] = lower(list[n], higher(list[n - 1], value));
    }
    list[from] = lower(list[from], value);
}

// The corners of solver/staircase.c come from the relations x a1 = y a2 + z a3. Only the first
// p + 1 of each kind can lie in the staircase: those with z <= 0 by their y, those with y <= 0 by
// their z, and the inner ones by x and z, which is their order in the class of 0.
typedef struct {
    Doubles y[VECTOR_P_LIMIT + 1], z[VECTOR_P_LIMIT + 1], inner[VECTOR_P_LIMIT + 1];
} Corners;

// The multiples of the three basic relations are of one kind each. Any other relation is a times
// one and b times another, and has the kind of either. Those in the triangle between it, 0 and the
// multiple of its kind come before it.
INLINE void find_corners(const Doubles *shape, int p, Corners *c) {
    Doubles P = shape[SHAPE_P], Q = shape[SHAPE_Q], s = shape[SHAPE_S], t = shape[SHAPE_T];
    Doubles u = shape[SHAPE_U], v = shape[SHAPE_V];
    Doubles second = u * UNIT - Q, third = v * UNIT + (P + Q), first = second + third;
    UNROLLED for (int n = 0; n <= p; n++) {
        c->y[n] = (n + 1) * (s + t), c->z[n] = (n + 1) * (P + Q), c->inner[n] = (n + 1) * first;
    }
    UNROLLED for (int a = 1; a <= p; a++) {
        UNROLLED for (int b = 1; b <= p; b++) {
            int before = (a * b + a + b) / 2;
            if (before > p)
                break;
            Doubles z = (b * P - a * Q) * NEVER, y = (b * s - a * t) * NEVER;
            Doubles x = (a * u - b * v) * NEVER; // each is at least NEVER, or at most 0
            insert(c->y, before, p, higher(a * (s + t) + b * s, z));
            insert(c->inner, before, p, higher(a * second + b * first, NEVER - z));
            insert(c->z, before, p, higher(a * (P + Q) + b * P, y));
            insert(c->inner, before, p, higher(a * third + b * first, NEVER - y));
            insert(c->y, before, p, higher(a * (s + t) + b * t, NEVER - x));
            insert(c->z, before, p, higher(a * Q + b * (P + Q), x));
        }
    }
}

// Goes through the columns with the p + 1 lowest corners so far. For the genus it adds up twice the
// y and twice the z of the points that the staircase for p has more than that for p - 1.
INLINE Doubles p_number(const Doubles *shape, int p, bool genus) {
    SHAPE_FORMULAS(Doubles, PLUS, TIMES, shape);
    (void)corner, (void)Qsv, (void)Ptu;
    Corners c;
    find_corners(shape, p, &c);
    Doubles sorted[2 * VECTOR_P_LIMIT + 2], over_a2 = 1 / a2, *lowest = c.z;
    UNROLLED for (int n = 0; n <= p; n++) {
        sorted[n] = c.y[n] * UNIT, sorted[p + 1 + n] = every(NEVER);
    }
    UNROLLED for (int n = 0; n <= p; n++) {
        Doubles x = round_down(c.inner[n] * (1 / UNIT)), z = c.inner[n] - x * UNIT;
        insert(sorted, 0, p + 1 + n, nearest_product(x * a1 - z * a3, over_a2) * UNIT + z);
    }
    Doubles from = every(0), heaviest = from, y_sum = from, z_sum = from;
    UNROLLED for (int n = 0; n <= 2 * p + 1; n++) {
        Doubles y = round_down(sorted[n] * (1 / UNIT)), z = sorted[n] - y * UNIT;
        if (genus) {
            Doubles points = (y - from) * (lowest[p] - lowest[p - 1]);
            y_sum += points * (y + from - 1), z_sum += points * (lowest[p] + lowest[p - 1] - 1);
        } else {
            Truths has_points = (y - from) * lowest[p] > 0;
            heaviest = higher(heaviest, pick(has_points, y * a2 + lowest[p] * a3, every(0)));
        }
        insert(lowest, 0, p, z), from = y;
    }
    // The quotient is an integer below 2^48, which four roundings do not hide.
    return genus ? (nearest((y_sum * a2 + z_sum * a3) / a1) - a1 + 1) * 0.5
                 : heaviest - a1 - a2 - a3;
}

static void p_numbers(const Step *step, double *out, const Slot *slots, size_t count) {
    int p = (int)slots[step->operand[SHAPE_SIZE]].values[0];
    bool genus = step->kind == STEP_P_GENUS;
    for (size_t i = 0; i < count; i += DOUBLES) {
        const Doubles shape[] = {SHAPE_OPERANDS};
        AT(out, i) = p == 2   ? p_number(shape, 2, genus)
                     : p == 3 ? p_number(shape, 3, genus)
                     : p == 4 ? p_number(shape, 4, genus)
                     : p == 5 ? p_number(shape, 5, genus)
                              : p_number(shape, p, genus);
    }
}

// The coefficient of t^n in N(t) / D(t), where N has the terms e^(c t) for three c and -e^(c t) for
// three more, and D is the product of three sinh(a t / 2) / (a t / 2). `size` gets the same with
// every term taken positive. No term goes through more than 512 roundings.
INLINE Doubles series_term(int n, const Doubles c[6], const Doubles a[3], Doubles *size) {
    enum { TERMS = (VECTOR_GAP_LIMIT + 3) / 2 + 1 };
    Doubles D[TERMS], quotient[TERMS], sizes[TERMS], powers[6], factor[TERMS];
    for (int i = 0; i < 3; i++) { // only every other power of t has a part in it
        Doubles *series = i == 0 ? D : factor;
        series[0] = every(1);
        UNROLLED for (int j = 1; j <= n / 2; j++) {
            series[j] = series[j - 1] * (a[i] * a[i]) * (0.25 / (2 * j * (2 * j + 1)));
        }
        UNROLLED for (int j = n / 2; j > 0 && i > 0; j--) {
            UNROLLED for (int l = 1; l <= j; l++) D[j] = product_plus(factor[l], D[j - l], D[j]);
        }
    }
    UNROLLED for (int i = 0; i < 6; i++) powers[i] = n % 2 ? c[i] : every(1);
    double scale = 1;
    Doubles last = *size = every(0);
    UNROLLED for (int j = 0; j <= n / 2; j++) {
        Doubles sum = every(0), total = sum;
        UNROLLED for (int i = 0; i < 6; i++) {
            sum += i < 3 ? powers[i] : -powers[i], total += magnitude(powers[i]);
            powers[i] *= c[i] * c[i];
        }
        sum *= scale, total *= scale, scale /= (2 * j + n % 2 + 1) * (2 * j + n % 2 + 2);
        UNROLLED for (int l = 1; l <= j; l++) {
            sum = product_plus(-D[l], quotient[j - l], sum);
            total = product_plus(D[l], sizes[j - l], total);
        }
        last = quotient[j] = sum, *size = sizes[j] = total;
    }
    return last;
}

// In the terms of solver/gaps.c, the gaps have the series 1 / (1 - X) - K(X) / D(X), with X = e^t.
// The values are rounded, and NaN where they have cancelled too far for GAP_SUM_ERROR.
INLINE void gap_sums_of(int m, const Step *step, double *out, const Slot *slots, size_t count) {
    Doubles zero = every(0), whole_size, size, factorial = every(1);
    // From t^1 on, 1 / (1 - X) has the terms of -sinh(t) / (2 sinh(t / 2))^2.
    Doubles ends[6] = {[0] = every(1), [3] = every(-1)}, ones[3] = {every(1), every(1)};
    Doubles whole = 0.5 * series_term(m + 2, ends, ones, &whole_size);
    for (int n = 2; n <= m; n++)
        factorial *= n;
    for (size_t i = 0; i < count; i += DOUBLES) {
        const Doubles shape[] = {SHAPE_OPERANDS};
        SHAPE_FORMULAS(Doubles, PLUS, TIMES, shape);
        (void)corner, (void)Qsv, (void)Ptu;
        Doubles origin = (a1 + a2 + a3) * -0.5, second = s_t * a2 + origin;
        Doubles third = P_Q * a3 + origin, over = 1 / (a1 * a2 * a3);
        Doubles c[] = {origin, second + P * a3, third + s * a2, u_v * a1 + origin, second, third};
        Doubles sum = series_term(m + 3, c, (Doubles[]){a1, a2, a3}, &size) * over - whole;
        Truths sure = (size * over + whole_size) * (512 * ROUNDING / GAP_SUM_ERROR) < sum;
        AT(out, i) = pick(a1 == 1, zero, nan_unless(sure, sum * factorial));
    }
}

static void gap_sums(const Step *step, double *out, const Slot *slots, size_t count) {
    int m = (int)slots[step->operand[SHAPE_SIZE]].values[0];
    if (m == 3)
        gap_sums_of(3, step, out, slots, count);
    else if (m == 4)
        gap_sums_of(4, step, out, slots, count);
    else
        gap_sums_of(m, step, out, slots, count);
}

// The sum of 1 + floor((slope j + start) / modulus) over 0 <= j < count.
typedef struct {
    Doubles count, modulus, slope, start;
    Doubles reciprocal; // of the modulus
} FloorSum;

// Adds the whole parts of the slope and the start to the two, and leaves the sum that counts the
// remaining lattice points by the other axis. The halves keep each product clear of an integer.
INLINE void turn_floor_sum(FloorSum *s, Doubles *of_slope, Doubles *of_start) {
    Doubles modulus = s->modulus, over = s->reciprocal, half = 0.5 * over;
    Doubles slope_part = round_down(product_plus(s->slope, over, half));
    Doubles start_part = round_down(product_plus(s->start, over, half));
    Doubles slope = product_plus(-slope_part, modulus, s->slope);
    Doubles end = product_plus(slope, s->count - 1, product_plus(-start_part, modulus, s->start));
    Doubles count = higher(round_down(product_plus(end, over, half)), every(0));
    slope = higher(slope, every(1)); // where it was 0, so is the count
    *s = (FloorSum){count, slope, modulus, product_plus(-count, modulus, end), 1 / slope};
    *of_slope += slope_part, *of_start += start_part;
}

// As big_denumerant. The operands are m, x, y, a3 and the inverse of y modulo x. It adds up the
// representations by x and y of m, m - a3 and so on. The terms of the sum are bounded, so that none
// is rounded. The unfinished sums take their rounds in turn, so that none waits for its division.
static void denumerants(const Step *step, double *out, const Slot *slots, size_t count) {
    enum { MOST = 2 * BLOCK_TRIPLES / DOUBLES };
    FloorSum sums[MOST];
    size_t listed[MOST], unfinished = 0; // sum n belongs to vector n / 2
    for (size_t i = 0; i < count; i += DOUBLES) {
        Doubles m = OPERAND(0), x = OPERAND(1), y = OPERAND(2), a3 = OPERAND(3), beta = OPERAND(4);
        Doubles terms = higher(floor_quotient(m, a3) + 1, every(0)), first = m - (terms - 1) * a3;
        Truths served = (terms * terms * (a3 + 4 * x * y) < 0x1p51 * x * y) & (beta >= 0) &
                        (magnitude(m) <= EXACT_LIMIT) & (x >= 1) &
                        truths_of(lanes_before(count - i));
        terms = pick(served, terms, every(0)), first = pick(terms > 0, first, every(0));
        Doubles over_x = 1 / x, alpha = nearest_product(1 - beta * y, over_x);
        Doubles of_slope = every(0), of_start = every(1);
        FloorSum *both = &sums[unfinished];
        both[0] = (FloorSum){terms, x, beta * a3, beta * first, over_x};
        both[1] = (FloorSum){terms, y, alpha * a3, alpha * first, 1 / y};
        turn_floor_sum(&both[0], &of_slope, &of_start),
            turn_floor_sum(&both[1], &of_slope, &of_start);
        AT(out, i) =
            nan_unless(served, terms * product_plus(of_slope, (terms - 1) * 0.5, of_start));
        listed[unfinished] = unfinished, listed[unfinished + 1] = unfinished + 1, unfinished += 2;
    }
    for (int round = 0; round < HUNT_PASS_LIMIT && unfinished > 0; round++) {
        size_t kept = 0;
        for (size_t n = 0; n < unfinished; n++) {
            FloorSum *s = &sums[listed[n]];
            Doubles terms = s->count, of_slope = every(0), of_start = every(1);
            turn_floor_sum(s, &of_slope, &of_start);
            AT(out, listed[n] / 2 * DOUBLES) +=
                terms * product_plus(of_slope, (terms - 1) * 0.5, of_start);
        }
        for (size_t n = 0; n < unfinished; n++)
            listed[kept] = listed[n], kept += bits_above(sums[listed[n]].count, every(0)) != 0;
        unfinished = kept;
    }
}

// The last terms of Algorithm 1 with an odd index, and with an even one.
typedef struct {
    Doubles odd_b, odd_bp, even_b, even_bp;
} OtherTerms;

// Two passes, with each quotient one short where the shape needs that. It gives the second.
INLINE Doubles two_passes(OtherTerms *t, Truths going) {
    Doubles c = only(going, round_down(lower(t->odd_b / t->even_b, (t->odd_bp - 1) / t->even_bp)));
    t->odd_b -= c * t->even_b, t->odd_bp -= c * t->even_bp;
    c = only(going, round_down(lower((t->even_b - 1) / t->odd_b, t->even_bp / t->odd_bp)));
    t->even_b -= c * t->odd_b, t->even_bp -= c * t->odd_bp;
    return c;
}

// The operands are coprime x and y, z, the inverse of y modulo x, the factor d that x and y have
// lost, and its gcd with z. The unfinished vectors take their passes in turn.
static void other_triples(const Step *step, double *out, const Slot *slots, size_t count) {
    OtherTerms terms[BLOCK_TRIPLES / DOUBLES];
    size_t listed[BLOCK_TRIPLES / DOUBLES], unfinished = 0;
    for (size_t i = 0; i < count; i += DOUBLES, unfinished++) {
        Doubles x = OPERAND(0), y = OPERAND(1), z = OPERAND(2), inverse = OPERAND(3);
        Truths served = (x >= 1) & (y >= 1) & (z >= 1) & (inverse >= 0) & (OPERAND(5) == 1) &
                        (OPERAND(4) * (x + y) + z < 0x1p25);
        Doubles bp = z * inverse - x * floor_quotient(z * inverse - 1, x);
        terms[unfinished] = (OtherTerms){y, x, nan_unless(served, (y * bp - z) / x), bp};
        listed[unfinished] = unfinished;
    }
    for (int pass = 0; pass < HUNT_PASS_LIMIT && unfinished > 0; pass++) {
        bool going[BLOCK_TRIPLES / DOUBLES];
        for (size_t n = 0; n < unfinished; n++)
            going[n] =
                bits_above(two_passes(&terms[listed[n]], terms[listed[n]].even_b > 0), every(0));
        size_t kept = 0;
        for (size_t n = 0; n < unfinished; n++)
            listed[kept] = listed[n], kept += going[n];
        unfinished = kept;
    }
    for (size_t i = 0; i < count; i += DOUBLES) {
        const OtherTerms t = terms[i / DOUBLES];
        Doubles x = OPERAND(0), y = OPERAND(1), z = OPERAND(2), d = OPERAND(4);
        Doubles less = lower(t.even_b * x, t.odd_bp * y), sum = d * (x + y) + z;
        if (step->kind == STEP_OTHER_GENUS)
            less = ((t.odd_b - t.even_b) * x + (t.even_bp - t.odd_bp) * y) / z *
                   (t.odd_b * t.even_bp - z);
        Doubles value = d * pick(t.even_b > 0, t.odd_b * x + t.even_bp * y - less, x * y + z) - sum;
        if (step->kind == STEP_OTHER_GENUS)
            value = (value + 1) * 0.5;
        AT(out, i) = unless_nan(t.even_b, value);
    }
}
