#include "engine/proof/piece_names.h"

#include <assert.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/values.h"

#define PLUS sequence_add
#define MINUS sequence_subtract
#define TIMES sequence_multiply

_Static_assert(VAR_A3 == VAR_A1 + 2 && VAR_P_PREV == VAR_B + 5, "they are told by their places");

static bool is_zero(Piece *piece, Sequence a) {
    return piece_sign(piece, a) == 0;
}

// The identities come first: no division of the piece would repair them.
bool piece_take_shape(Piece *piece, const Sequence shape[SHAPE_SIZE]) {
    assert(piece->a[0]);
    Sequence P = shape[SHAPE_P], Q = shape[SHAPE_Q], s = shape[SHAPE_S], t = shape[SHAPE_T],
             u = shape[SHAPE_U], v = shape[SHAPE_V];
    Sequence made[] = {PLUS(TIMES(P, PLUS(s, t)), TIMES(Q, s)),
                       PLUS(TIMES(P, u), TIMES(Q, PLUS(u, v))),
                       PLUS(TIMES(s, v), TIMES(t, PLUS(u, v)))};
    for (int i = 0; i < 3; i++)
        if (MINUS(made[i], piece->a[i])->count > 0)
            return false;
    for (int i = 0; i < SHAPE_SIZE; i++)
        piece_need_integer(piece, shape[i]);
    for (ShapeParameter i = 0; i < SHAPE_SIZE; i++)
        if (!piece_at_most(piece, sequence_number(&piece->pool, shape_least(i)), shape[i]))
            return false;
    for (int i = 0; i < SHAPE_SIZE; i++)
        piece->shape[i] = shape[i];
    return !piece_is_stuck(piece);
}

// The relation x a1 + y a2 + z a3 = 0 leads from each point of the quadrant with this corner to an
// earlier point of its class modulo a1.
typedef struct {
    Sequence y, z;
} Corner;

typedef LIST(Corner) Corners; // by rising y

static Sequence combination(long i, Sequence a, long j, Sequence b) {
    return PLUS(sequence_scale(a, i, 1), sequence_scale(b, j, 1));
}

static Sequence negative_part(Piece *piece, Sequence a) {
    return sequence_scale(a, piece_is_nonnegative(piece, a) ? 0 : -1, 1);
}

// Of each pair of opposite relations, the one that leads to earlier points.
static Corners find_corners(Piece *piece, long p) {
    const Sequence *at = piece->shape;
    Sequence s_t = PLUS(at[SHAPE_S], at[SHAPE_T]), P_Q = PLUS(at[SHAPE_P], at[SHAPE_Q]);
    Corners corners = {0};
    for (long i = 0; i <= p + 1; i++) {
        for (long j = i ? -p - 1 : 1; j <= p + 1 && !piece_is_stuck(piece); j++) {
            Sequence y = combination(-i, s_t, j, at[SHAPE_T]);
            Sequence z = combination(i, at[SHAPE_Q], -j, P_Q);
            int sign = piece_sign(piece, combination(i, at[SHAPE_U], j, at[SHAPE_V]));
            sign = sign ? sign : -piece_sign(piece, z);
            Corner corner = {negative_part(piece, sequence_scale(y, sign, 1)),
                             negative_part(piece, sequence_scale(z, sign, 1))};
            size_t low = 0, high = corners.count;
            while (low < high) {
                size_t middle = (low + high) / 2;
                if (piece_at_most(piece, corners.items[middle].y, corner.y))
                    low = middle + 1;
                else
                    high = middle;
            }
            APPEND(&corners, corner);
            for (size_t k = corners.count - 1; k > low; k--)
                corners.items[k] = corners.items[k - 1];
            corners.items[low] = corner;
        }
    }
    return corners;
}

// The points (y, z) >= 0 in at most p quadrants, each of which weighs y a2 + z a3.
typedef struct {
    Sequence area, weight, heaviest;
} Staircase;

static void add_rectangle(Piece *piece, Staircase *stairs, Sequence left, Corner outer) {
    Sequence one = sequence_number(&piece->pool, 1), area = TIMES(MINUS(outer.y, left), outer.z);
    Sequence lightest = TIMES(left, piece->a[1]);
    Sequence heaviest =
        PLUS(TIMES(MINUS(outer.y, one), piece->a[1]), TIMES(MINUS(outer.z, one), piece->a[2]));
    if (is_zero(piece, area))
        return;
    stairs->area = PLUS(stairs->area, area);
    stairs->weight =
        PLUS(stairs->weight, TIMES(area, sequence_scale(PLUS(lightest, heaviest), 1, 2)));
    if (piece_at_most(piece, stairs->heaviest, heaviest))
        stairs->heaviest = heaviest;
}

// With too few relations it would be too large, so its area shows that it is the right one.
static bool find_staircase(Piece *piece, const Corners *corners, long p, Staircase *stairs) {
    assert(0 <= p && p <= FAMILY_P_LIMIT);
    Sequence zero = sequence_number(&piece->pool, 0), left = zero, lowest[FAMILY_P_LIMIT + 1] = {0};
    *stairs = (Staircase){zero, zero, zero};
    long count = 0;
    for (size_t i = 0; i < corners->count && !piece_is_stuck(piece); i++) {
        Corner corner = corners->items[i];
        if (count > p && piece_at_most(piece, lowest[p], corner.z))
            continue;
        if (count > p)
            add_rectangle(piece, stairs, left, (Corner){corner.y, lowest[p]}), left = corner.y;
        else if (!is_zero(piece, corner.y))
            return false;
        long place = count > p ? p : count++;
        for (; place > 0 && !piece_at_most(piece, lowest[place - 1], corner.z); place--)
            lowest[place] = lowest[place - 1];
        lowest[place] = corner.z;
    }
    return count > p && is_zero(piece, lowest[p]) &&
           is_zero(piece, MINUS(stairs->area, sequence_scale(piece->a[0], p + 1, 1)));
}

static Quantity count_representations(Piece *piece, Operation op, long p) {
    Sequence a1 = piece->a[0], one = sequence_number(&piece->pool, 1);
    Corners corners = find_corners(piece, p);
    Staircase stairs, inner = {.weight = sequence_number(&piece->pool, 0)};
    bool found = find_staircase(piece, &corners, p, &stairs) &&
                 (op == P_FROBENIUS || p == 0 || find_staircase(piece, &corners, p - 1, &inner));
    free(corners.items);
    if (!found || op == P_FROBENIUS)
        return quantity_of(found ? MINUS(stairs.heaviest, a1) : NULL);
    return quantity_add(
        quantity_divide(piece, quantity_of(MINUS(stairs.weight, inner.weight)), quantity_of(a1)),
        quantity_of(sequence_scale(MINUS(one, a1), 1, 2)));
}

// Divides a power series in t, up to t^last, by (e^(a t) - 1) / (a t).
static void divide_series(Sequence *series, long last, Sequence a) {
    for (long i = 1; i <= last; i++) {
        Sequence term = sequence_number(a->pool, 1);
        for (long j = 1; j <= i; j++) {
            term = sequence_scale(TIMES(term, a), 1, j + 1);
            series[i] = MINUS(series[i], TIMES(term, series[i - j]));
        }
    }
}

// The sum of z^n over the semigroup is K(z) / ((1 - z^a1)(1 - z^a2)(1 - z^a3)), where K is 1, less
// z to the first three `degrees`, plus z to the other two. Put z = e^t, and read off t^m.
static Quantity sum_gaps(Piece *piece, long m, const Sequence degrees[5]) {
    assert(0 <= m && m <= FAMILY_GAP_SUM_LIMIT);
    SequencePool *pool = &piece->pool;
    Sequence members[FAMILY_GAP_SUM_LIMIT + 2], all[FAMILY_GAP_SUM_LIMIT + 2];
    for (long j = 0; j <= m + 1; j++)
        members[j] = sequence_number(pool, 0), all[j] = sequence_number(pool, j == 0);
    for (int i = 0; i < 5; i++) {
        Sequence term = sequence_scale(degrees[i], i < 3 ? -1 : 1, 1);
        for (long j = 0; j <= m + 1; j++) {
            term = sequence_scale(TIMES(term, degrees[i]), 1, j + 2);
            members[j] = PLUS(members[j], term);
        }
    }
    for (int i = 0; i < 3; i++)
        divide_series(members, m + 1, piece->a[i]);
    divide_series(all, m + 1, sequence_number(pool, 1));
    Sequence product = TIMES(TIMES(piece->a[0], piece->a[1]), piece->a[2]);
    Sequence sum = MINUS(members[m + 1], TIMES(all[m + 1], product));
    for (long j = 2; j <= m; j++)
        sum = sequence_scale(sum, j, 1);
    return quantity_divide(piece, quantity_of(sum), quantity_of(product));
}

// k, or -1 if it may grow with the parameter.
static long count_passes(Piece *piece) {
    Sequence P = piece->shape[SHAPE_P], Q = piece->shape[SHAPE_Q];
    Sequence one = sequence_number(&piece->pool, 1);
    if (is_zero(piece, P))
        return is_zero(piece, piece->shape[SHAPE_T]);
    long k = 0;
    for (; !is_zero(piece, P); k++) {
        if (piece_is_stuck(piece) ||
            (k >= EUCLID_LIMIT && !(sequence_is_constant(P) && sequence_is_constant(Q))))
            return -1;
        if (piece_at_most(piece, Q, P))
            P = piece_remainder(piece, P, Q);
        else
            Q = PLUS(piece_remainder(piece, MINUS(Q, one), P), one);
    }
    return k;
}

// b, b' or p for `column` 0, 1 or 2. The final terms of odd index are (u + v, s, P / d) and those
// of even index (u, s + t, Q / d), but for the two changes that big_shape_of makes.
static Sequence final_term(Piece *piece, int column, bool previous) {
    const Sequence *at = piece->shape;
    long k = count_passes(piece);
    Sequence d = k < 0 ? NULL : piece_gcd(piece, at[SHAPE_P], at[SHAPE_Q]);
    if (!d)
        return NULL;
    Sequence odd[] = {PLUS(at[SHAPE_U], at[SHAPE_V]), at[SHAPE_S],
                      piece_floor(piece, at[SHAPE_P], d)};
    Sequence even[] = {at[SHAPE_U], PLUS(at[SHAPE_S], at[SHAPE_T]),
                       piece_floor(piece, at[SHAPE_Q], d)};
    Sequence last = (k % 2 ? odd : even)[column], before = (k % 2 ? even : odd)[column];
    if (previous)
        return before;
    if (k == 0)
        return PLUS(last, TIMES(before, piece_floor(piece, sequence_scale(at[SHAPE_T], -1, 1),
                                                    at[SHAPE_S])));
    if (!is_zero(piece, at[k % 2 ? SHAPE_T : SHAPE_V]))
        return last;
    return column == 2 ? PLUS(last, before) : MINUS(last, before);
}

// The names that take Euclid's algorithm. NULL if it does not end.
static Sequence name_by_euclid(Piece *piece, Operation op) {
    SequencePool *pool = &piece->pool;
    if (op >= VAR_B && op <= VAR_P_PREV)
        return final_term(piece, (int)(op - VAR_B) % 3, op >= VAR_B_PREV);
    if (op == VAR_K) {
        long k = count_passes(piece);
        return k < 0 ? NULL : sequence_number(pool, k);
    }
    for (size_t i = 0; i < SHAPE_SIZE; i += 2) {
        Sequence gcd = piece_gcd(piece, piece->shape[i], piece->shape[i + 1]);
        if (!gcd || op == VAR_D)
            return gcd;
        if (!piece_at_most(piece, gcd, sequence_number(pool, 1)))
            return sequence_number(pool, 0);
    }
    return sequence_number(pool, 1);
}

Quantity piece_name(Piece *piece, Operation op, long operand) {
    if (op == VAR_A1 || op == VAR_A2 || op == VAR_A3)
        return quantity_of(piece->a[op - VAR_A1]);
    if (!piece->shape[0])
        return UNKNOWN_QUANTITY;
    SequencePool *pool = &piece->pool;
    SHAPE_FORMULAS(Sequence, PLUS, TIMES, piece->shape);
    Sequence one = sequence_number(pool, 1), total = PLUS(PLUS(a1, a2), a3);
    Sequence arms = PLUS(Qsv, Ptu);
    switch (op) {
    case VAR_BIG_G:
    case VAR_SMALL_G:
    case VAR_CONDUCTOR:
    case VAR_PF_MIN: {
        Sequence arm = piece_at_most(piece, Ptu, Qsv) ? Qsv : Ptu;
        if (op == VAR_PF_MIN && !is_zero(piece, TIMES(Qsv, Ptu)))
            arm = MINUS(arms, arm);
        Sequence G = PLUS(corner, arm), g = MINUS(G, total);
        return quantity_of(op == VAR_BIG_G ? G : op == VAR_CONDUCTOR ? PLUS(g, one) : g);
    }
    case VAR_GENUS:
        return quantity_of(sequence_scale(MINUS(PLUS(PLUS(corner, arms), one), total), 1, 2));
    case VAR_SYMMETRIC:
    case VAR_TYPE: {
        bool symmetric = is_zero(piece, TIMES(Qsv, Ptu));
        return quantity_of(sequence_number(pool, op == VAR_TYPE ? 2 - symmetric : symmetric));
    }
    case VAR_MINIMAL:
        return quantity_of(sequence_number(
            pool,
            !is_zero(piece, P) || !(piece_at_most(piece, Q, one) || piece_at_most(piece, s, one))));
    case VAR_L1:
        return quantity_of(is_zero(piece, t) ? v : u_v);
    case VAR_L2: {
        Sequence least = is_zero(piece, P) ? s : s_t;
        return quantity_of(is_zero(piece, v) && piece_at_most(piece, t, least) ? t : least);
    }
    case VAR_L3:
        return quantity_of(P_Q);
    case VAR_R12:
    case VAR_R13:
    case VAR_R21:
    case VAR_R23:
    case VAR_R31:
    case VAR_R32:
        return quantity_of(piece->shape[shape_parameter_of(op)]);
    case VAR_K:
    case VAR_B:
    case VAR_BP:
    case VAR_P:
    case VAR_B_PREV:
    case VAR_BP_PREV:
    case VAR_P_PREV:
    case VAR_D:
    case VAR_PAIRWISE_COPRIME:
        return quantity_of(name_by_euclid(piece, op));
    case P_FROBENIUS:
    case P_GENUS:
        if (piece->pair)
            return quantity_add(piece_name(piece, op == P_GENUS ? VAR_GENUS : VAR_SMALL_G, 0),
                                quantity_of(sequence_scale(TIMES(a1, a2), operand, 1)));
        return operand > FAMILY_P_LIMIT ? UNKNOWN_QUANTITY
                                        : count_representations(piece, op, operand);
    case GAP_SUM: {
        Sequence degrees[] = {TIMES(u_v, a1), TIMES(s_t, a2), TIMES(P_Q, a3), PLUS(corner, Qsv),
                              PLUS(corner, Ptu)};
        return operand > FAMILY_GAP_SUM_LIMIT ? UNKNOWN_QUANTITY
                                              : sum_gaps(piece, operand, degrees);
    }
    default:
        return UNKNOWN_QUANTITY;
    }
}
