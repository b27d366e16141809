// The p-Frobenius number and the p-genus of representations.h.
//
// Order the points (y, z) >= 0 of one class modulo a1 by their weight y a2 + z a3, and ties by z.
// Those with at most p others before them form a staircase of (p + 1) a1 points, which for p = 0 is
// the Apéry set. A relation (x, y, z) with x > 0, or x = 0 and z < 0, leads to an earlier point
// from every point of the quadrant whose corner is (max(0, -y), max(0, -z)). So the staircase is
// what lies in at most p such quadrants.
//
// The relations are i (u, -(s + t), Q) + j (v, t, -(P + Q)). Those that apply at one point are
// joined to 0 by steps of the three basic relations. So it is enough to search outwards from 0, and
// only from relations whose corner lies in the staircase as far as it is known.
#include "engine/solver/representations.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/solver/shape.h"

typedef struct {
    mpz_t y, z;
    int i, j;
} Corner;

// From column y on, up to the next step, the staircase has that height. The last has height 0.
typedef struct {
    mpz_srcptr y, height;
} Stair;

typedef struct {
    BigShape shape;
    int reach;     // no |i| or |j| above it is needed
    uint8_t *seen; // for each (i, j)
    LIST(Corner *) corners;
    LIST(Stair) stairs;
    mpz_t x, y, z, sum;
} Search;

static int by_column(const void *a, const void *b) {
    return mpz_cmp((*(Corner *const *)a)->y, (*(Corner *const *)b)->y);
}

// Puts a number in the place of the greatest of a heap.
static void replace_greatest(mpz_srcptr *heap, size_t size, mpz_srcptr number) {
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < size; at = child) {
        child += child + 1 < size && mpz_cmp(heap[child + 1], heap[child]) > 0;
        if (mpz_cmp(heap[child], number) <= 0)
            break;
        heap[at] = heap[child];
    }
    heap[at] = number;
}

// A column's height is the (p + 1)-th lowest z of the corners up to that column. The first `reach`
// corners are the multiples of the third relation, which rise in column 0.
static void find_stairs(Search *s, int p) {
    size_t count = s->corners.count, size = (size_t)p + 1, rest = count - size;
    mpz_srcptr *lowest = allocate(size, sizeof(mpz_srcptr));
    Corner **sorted = allocate(rest, sizeof(Corner *));
    for (size_t n = 0; n < count; n++)
        if (n < size)
            lowest[size - 1 - n] = s->corners.items[n]->z;
        else
            sorted[n - size] = s->corners.items[n];
    qsort(sorted, rest, sizeof(Corner *), by_column);
    s->stairs.count = 0;
    APPEND(&s->stairs, ((Stair){s->corners.items[0]->y, lowest[0]}));
    for (size_t n = 0; n < rest; n++) {
        if (mpz_cmp(sorted[n]->z, lowest[0]) >= 0)
            continue;
        replace_greatest(lowest, size, sorted[n]->z);
        const Stair *last = &s->stairs.items[s->stairs.count - 1];
        if (mpz_cmp(lowest[0], last->height) == 0)
            continue;
        s->stairs.count -= mpz_cmp(last->y, sorted[n]->y) == 0;
        APPEND(&s->stairs, ((Stair){sorted[n]->y, lowest[0]}));
    }
    free(lowest), free(sorted);
}

// Before there are stairs, everything is.
static bool is_inside(const Search *s, mpz_srcptr y, mpz_srcptr z) {
    size_t low = 0, high = s->stairs.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(mpz_cmp(s->stairs.items[middle].y, y) <= 0 ? &low : &high) = middle;
    }
    return high == 0 || mpz_cmp(z, s->stairs.items[low].height) < 0;
}

// i a + j b
static void combine(Search *s, mpz_t result, int i, ShapeParameter a, int j, ShapeParameter b) {
    mpz_mul_si(result, s->shape.at[a], i), mpz_mul_si(s->sum, s->shape.at[b], j);
    mpz_add(result, result, s->sum);
}

static void consider(Search *s, int i, int j) {
    if (abs(i) > s->reach || abs(j) > s->reach ||
        s->seen[(i + s->reach) * (2 * s->reach + 1) + j + s->reach]++)
        return;
    combine(s, s->x, i, SHAPE_U, j, SHAPE_V);
    combine(s, s->y, i, SHAPE_S, i - j, SHAPE_T);
    combine(s, s->z, j, SHAPE_P, j - i, SHAPE_Q);
    if (mpz_sgn(s->x) < 0 || (mpz_sgn(s->x) == 0 && mpz_sgn(s->z) <= 0))
        return;
    if (mpz_sgn(s->y) < 0)
        mpz_set_ui(s->y, 0);
    if (mpz_sgn(s->z) < 0)
        mpz_set_ui(s->z, 0);
    if (!is_inside(s, s->y, s->z))
        return;
    Corner *corner = allocate(1, sizeof *corner);
    mpz_init_set(corner->y, s->y), mpz_init_set(corner->z, s->z);
    corner->i = i, corner->j = j;
    APPEND(&s->corners, corner);
}

static void consider_neighbours(Search *s, int i, int j) {
    for (int sign = -1; sign <= 1; sign += 2)
        consider(s, i + sign, j), consider(s, i, j + sign), consider(s, i + sign, j + sign);
}

static void search_start(Search *s, const BigSolution *solution, int p) {
    size_t side = 2 * (size_t)p + 3;
    *s = (Search){.reach = p + 1, .seen = allocate(side * side, 1)};
    big_shape_init(&s->shape), mpz_inits(s->x, s->y, s->z, s->sum, NULL);
    big_shape_of(&s->shape, solution);
    // These close the staircase at both axes.
    for (int n = 1; n <= s->reach; n++)
        consider(s, 0, n);
    for (int n = 1; n <= s->reach; n++)
        consider(s, n, 0);
    consider_neighbours(s, 0, 0);
    for (size_t next = 0, known = s->corners.count; next < s->corners.count; next++) {
        if (s->corners.count >= 2 * known)
            find_stairs(s, p), known = s->corners.count;
        const Corner *corner = s->corners.items[next];
        if (is_inside(s, corner->y, corner->z))
            consider_neighbours(s, corner->i, corner->j);
    }
}

static void search_end(Search *s) {
    for (size_t n = 0; n < s->corners.count; n++) {
        mpz_clears(s->corners.items[n]->y, s->corners.items[n]->z, NULL);
        free(s->corners.items[n]);
    }
    free(s->corners.items), free(s->stairs.items), free(s->seen);
    big_shape_clear(&s->shape), mpz_clears(s->x, s->y, s->z, s->sum, NULL);
}

// In each class, a number of a pair gains a representation at every a1 a2.
static void of_pair(mpz_t value, mpz_srcptr at_0, const BigSolution *solution, int p) {
    mpz_mul(value, solution->a[0], solution->a[1]), mpz_mul_si(value, value, p);
    mpz_add(value, value, at_0);
}

// It is the weight of the heaviest point, less a1.
void big_p_frobenius(mpz_t largest, const BigSolution *solution, int p) {
    if (solution->is_pair || p == 0) {
        of_pair(largest, solution->g, solution, p);
        return;
    }
    Search s;
    search_start(&s, solution, p);
    find_stairs(&s, p);
    mpz_set_ui(largest, 0);
    for (size_t n = 1; n < s.stairs.count; n++) {
        mpz_mul(s.sum, s.stairs.items[n].y, solution->a[1]);
        mpz_addmul(s.sum, s.stairs.items[n - 1].height, solution->a[2]);
        if (mpz_cmp(s.sum, largest) > 0)
            mpz_set(largest, s.sum);
    }
    for (int i = 0; i < 3; i++)
        mpz_sub(largest, largest, solution->a[i]);
    search_end(&s);
}

// Adds twice the total weight of the staircase for p.
static void add_weight(mpz_t total, Search *s, const BigSolution *solution, int p) {
    find_stairs(s, p);
    for (const Stair *to = s->stairs.items + 1; to < s->stairs.items + s->stairs.count; to++) {
        const Stair *from = to - 1;
        mpz_add(s->y, from->y, to->y), mpz_sub_ui(s->y, s->y, 1), mpz_sub_ui(s->z, from->height, 1);
        mpz_mul(s->sum, s->y, solution->a[1]), mpz_addmul(s->sum, s->z, solution->a[2]);
        mpz_sub(s->x, to->y, from->y), mpz_mul(s->x, s->x, from->height);
        mpz_addmul(total, s->x, s->sum);
    }
}

// The staircase for p has one more point in each class than that for p - 1. Below that point's
// weight w, its class has floor(w / a1) numbers.
void big_p_genus(mpz_t count, const BigSolution *solution, int p) {
    if (solution->is_pair || p == 0) {
        of_pair(count, solution->genus, solution, p);
        return;
    }
    Search s;
    search_start(&s, solution, p);
    mpz_set_ui(count, 0);
    add_weight(count, &s, solution, p - 1);
    mpz_neg(count, count);
    add_weight(count, &s, solution, p);
    mpz_divexact(count, count, solution->a[0]);
    mpz_sub(count, count, solution->a[0]), mpz_add_ui(count, count, 1);
    mpz_divexact_ui(count, count, 2);
    search_end(&s);
}
