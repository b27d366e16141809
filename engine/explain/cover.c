#include "engine/explain/cover.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

// How many rays are tried in pairs, and how far a base is moved back in search of another case.
enum { PAIRED_RAYS = 8, BACK_LIMIT = 12 };

typedef struct {
    LinearSet set;
    size_t gain; // the cases that it holds, of those that are left
    int skipped;
} Candidate;

typedef struct {
    Explainer *explainer;
    bool *covered;
} Covering;

static bool lies_in(const Equations *e, const Point *point, mpz_t *variables, mpz_t value) {
    for (int i = 0; i < e->size; i++)
        mpz_set_si(variables[FIRST_COORDINATE + i], coordinates(point, e->size)[i]);
    for (int i = 0; i < e->size; i++) {
        poly_evaluate(value, e->rows[i], variables);
        // Only 0 is divisible by 0.
        if (mpz_sgn(value) < 0 || !mpz_divisible_p(value, constant_term(e->divisors[i])))
            return false;
    }
    return true;
}

size_t count_members(const LinearSet *set, const Points *points, const bool *marked, bool *marks) {
    Equations equations;
    mpz_t variables[FIRST_COORDINATE + SHAPE_SIZE], value;
    integers_init(variables, LENGTH(variables)), mpz_init(value);
    size_t count = 0;
    bool independent = set_equations(&equations, set);
    for (size_t i = 0; independent && i < points->count; i++) {
        if ((marked && marked[i]) || !lies_in(&equations, &points->items[i], variables, value))
            continue;
        count++;
        if (marks)
            marks[i] = true;
    }
    integers_clear(variables, LENGTH(variables)), mpz_clear(value);
    pool_free(&equations.pool);
    return count;
}

static bool is_plausible(Explainer *e, const LinearSet *set, int *skipped) {
    return !must_end(e) && seems_all_cases(&e->judge, set, skipped) &&
           count_members(set, &e->non_cases, NULL, NULL) == 0;
}

void find_rays(Explainer *e, const Point *from, int size, LinearSets *rays) {
    LinearSets proposed = {0};
    propose_rays(&proposed, from, &e->cases, size);
    int skipped;
    for (size_t i = 0; i < proposed.count; i++)
        if (is_plausible(e, &proposed.items[i], &skipped))
            APPEND(rays, proposed.items[i]);
    free(proposed.items);
}

// Of two that gain as much, the one with fewer members says more.
static bool is_better(const Candidate *a, const Candidate *b) {
    if (a->gain != b->gain)
        return a->gain > b->gain;
    if (a->set.step_count != b->set.step_count)
        return a->set.step_count < b->set.step_count;
    return a->skipped < b->skipped;
}

// Replaces `best` by the set if that is better.
static bool offer(Covering *c, Candidate *best, LinearSet set) {
    Candidate other = {set, count_members(&set, &c->explainer->cases, c->covered, NULL), 0};
    if (!is_better(&other, best) || !is_plausible(c->explainer, &set, &other.skipped) ||
        !is_better(&other, best))
        return false;
    *best = other;
    return true;
}

static LinearSet with_step(LinearSet set, const LinearSet *ray) {
    memcpy(set.steps[set.step_count++], ray->steps[0], sizeof *ray->steps);
    return set;
}

static void add_steps(Covering *c, Candidate *best, const LinearSets *rays) {
    for (bool grown = true; grown && best->set.step_count < SET_STEP_LIMIT;) {
        LinearSet set = best->set;
        grown = false;
        for (size_t i = 0; i < rays->count; i++)
            grown |= offer(c, best, with_step(set, &rays->items[i]));
    }
}

// The smallest case need not be at the corner of its set, which may have a common factor.
static void move_back(Covering *c, Candidate *best) {
    for (int j = 0; j < best->set.step_count; j++) {
        LinearSet set = best->set;
        for (int misses = 0; misses < BACK_LIMIT && step_back(&set, j);) {
            bool gains = count_members(&set, &c->explainer->cases, c->covered, NULL) > best->gain;
            misses = gains && offer(c, best, set) ? 0 : misses + 1;
        }
    }
}

// Its gain is 0 if there is none.
static Candidate best_set_from(Covering *c, const Point *from, int size) {
    LinearSets rays = {0};
    find_rays(c->explainer, from, size, &rays);
    Candidate best = {0};
    for (size_t i = 0; i < rays.count; i++)
        offer(c, &best, rays.items[i]);
    Candidate plane = best;
    for (size_t i = 0; i < rays.count && i < PAIRED_RAYS; i++)
        for (size_t j = 0; j < i; j++)
            offer(c, &plane, with_step(rays.items[j], &rays.items[i]));
    if (best.gain > 0) {
        add_steps(c, &best, &rays);
        add_steps(c, &plane, &rays);
        best = is_better(&plane, &best) ? plane : best;
        move_back(c, &best);
    }
    free(rays.items);
    return best;
}

// A family that was taken early may lie within those that came later.
static void drop_needless(const Points *cases, LinearSets *cover) {
    bool *covered = allocate(cases->count, sizeof *covered);
    for (size_t i = cover->count; i-- > 0;) {
        memset(covered, 0, cases->count * sizeof *covered);
        for (size_t j = 0; j < cover->count; j++)
            if (j != i)
                count_members(&cover->items[j], cases, covered, covered);
        if (count_members(&cover->items[i], cases, covered, NULL) == 0)
            memmove(&cover->items[i], &cover->items[i + 1],
                    (--cover->count - i) * sizeof *cover->items);
    }
    free(covered);
}

bool guess_cover(Explainer *e, bool in_triples, LinearSets *cover) {
    const Points *cases = &e->cases;
    Covering c = {e, allocate(cases->count, sizeof(bool))};
    size_t next = 0;
    for (size_t alone = 0; next < cases->count; next++) {
        if (c.covered[next])
            continue;
        if (cover->count > SHORT_FAMILIES || alone > SHORT_OTHERS || must_end(e))
            break;
        Candidate best = best_set_from(&c, &cases->items[next], SHAPE_SIZE), other = {0};
        if (in_triples)
            other = best_set_from(&c, &cases->items[next], 3);
        best = is_better(&other, &best) ? other : best;
        alone += best.gain == 0;
        if (best.gain > 0) {
            APPEND(cover, best.set);
            count_members(&best.set, cases, c.covered, c.covered);
        }
    }
    drop_needless(cases, cover);
    size_t families = cover->count;
    for (size_t i = 0; i < cases->count && next == cases->count; i++)
        if (!c.covered[i])
            APPEND(cover, set_at(&cases->items[i], SHAPE_SIZE));
    bool is_short = next == cases->count && families <= SHORT_FAMILIES &&
                    cover->count - families <= SHORT_OTHERS && !must_end(e);
    cover->count = is_short ? cover->count : families;
    free(c.covered);
    return is_short;
}
