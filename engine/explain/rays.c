#include "engine/explain/rays.h"

#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

enum { NEAREST = 25, SMALL_SAMPLES = 12, MIXED_SAMPLES = 30, FAR_SAMPLES = 40, FAR_CASES = 3 };
enum { FULL_MEMBERS = 24, START_LIMIT = 64 };

typedef struct {
    int64_t at[SHAPE_SIZE], length;
} Difference;

// False unless the entries have one sign, and not all are 0.
static bool step_between(Difference *step, const int64_t *a, const int64_t *b, int size) {
    *step = (Difference){0};
    bool rises = false, falls = false;
    for (int i = 0; i < size; i++) {
        rises |= b[i] > a[i], falls |= b[i] < a[i];
        step->at[i] = b[i] > a[i] ? b[i] - a[i] : a[i] - b[i];
        step->length += step->at[i];
    }
    return rises != falls;
}

static void add_ray(LinearSets *rays, LinearSet ray, const int64_t *step, int64_t divisor) {
    ray.step_count = 1;
    for (int i = 0; i < ray.size; i++)
        ray.steps[0][i] = step[i] / divisor;
    for (size_t i = 0; i < rays->count; i++)
        if (memcmp(&rays->items[i], &ray, sizeof ray) == 0)
            return;
    APPEND(rays, ray);
}

void propose_rays(LinearSets *rays, const Point *from, const Points *near, int size) {
    LinearSet point = set_at(from, size);
    Difference nearest[NEAREST + 1], step = {0};
    int count = 0;
    for (size_t i = 0; i < near->count; i++) {
        if (!step_between(&step, point.base, coordinates(&near->items[i], size), size))
            continue;
        int place = count;
        for (; place > 0 && nearest[place - 1].length > step.length; place--)
            nearest[place] = nearest[place - 1];
        nearest[place] = step;
        count += count < NEAREST;
    }
    for (int j = 0; j < count; j++) {
        int64_t divisor = 0;
        for (int i = 0; i < size; i++)
            divisor = gcd(divisor, nearest[j].at[i]);
        add_ray(rays, point, nearest[j].at, 1);
        add_ray(rays, point, nearest[j].at, greater(divisor, 1));
    }
    for (int bits = 1; bits < 1 << size; bits++) {
        for (int i = 0; i < size; i++)
            step.at[i] = bits >> i & 1;
        add_ray(rays, point, step.at, 1);
    }
}

// The small samples go along each step in turn.
static int64_t sample_parameter(int sample, int parameter, int step_count, uint64_t *state) {
    static const int64_t sizes[] = {1, 3, 12, 100, 10000, 1000000000000};
    if (sample < SMALL_SAMPLES)
        return sample % step_count == parameter ? 1 + sample / step_count : 0;
    if (sample < SMALL_SAMPLES + MIXED_SAMPLES)
        return next_random(state, sizes[next_random(state, LENGTH(sizes))]);
    return 100 + next_random(state, sample % 2 ? 900 : 1000000000000);
}

bool seems_all_cases(Judge *judge, const LinearSet *set, int *skipped) {
    uint64_t state = 1;
    int far_cases = 0;
    *skipped = 0;
    for (int i = 0; i < SMALL_SAMPLES + MIXED_SAMPLES + FAR_SAMPLES && far_cases < FAR_CASES; i++) {
        int64_t parameters[SET_STEP_LIMIT];
        for (int j = 0; j < set->step_count; j++)
            parameters[j] = sample_parameter(i, j, set->step_count, &state);
        MemberVerdict verdict = judge_in_set(judge, set, parameters);
        // Far out, the evaluator declines such things as fib(a1).
        if (verdict == MEMBER_NO_CASE || (verdict == MEMBER_UNDECIDED && i < SMALL_SAMPLES))
            return false;
        *skipped += verdict == MEMBER_SKIPPED && i < SMALL_SAMPLES + MIXED_SAMPLES;
        far_cases += verdict == MEMBER_CASE && i >= SMALL_SAMPLES + MIXED_SAMPLES;
    }
    MemberVerdict first = judge_in_set(judge, set, (int64_t[SET_STEP_LIMIT]){0});
    *skipped += first == MEMBER_SKIPPED;
    return far_cases > 0 && (first == MEMBER_CASE || first == MEMBER_SKIPPED) && set_is_valid(set);
}

bool step_back(LinearSet *set, int step) {
    bool natural = true;
    for (int i = 0; i < set->size; i++) {
        set->base[i] -= set->steps[step][i];
        natural &= set->base[i] >= 0;
    }
    return natural && set_is_valid(set);
}

static bool skips_none(Judge *judge, const LinearSet *ray) {
    for (int64_t n = 0; n < FULL_MEMBERS; n++) {
        MemberVerdict verdict = judge_in_set(judge, ray, &n);
        if (verdict == MEMBER_SKIPPED || verdict == MEMBER_UNDECIDED)
            return false;
    }
    return true;
}

bool find_full_ray(Judge *judge, const LinearSet *set, int *tried, int64_t *start, int64_t *step) {
    static const int64_t lengths[] = {1,  2,  3,  4,  5,  6,  7,   8,   9,     10,    11,
                                      12, 13, 14, 15, 30, 60, 210, 420, 27720, 720720};
    int count = set->step_count;
    while (*tried < (int)LENGTH(lengths)) {
        int64_t length = lengths[(*tried)++];
        for (int candidate = 0; candidate < START_LIMIT * count; candidate++) {
            int rest = candidate / count, base = count == 1 ? START_LIMIT : count == 2 ? 8 : 3;
            for (int j = 0; j < count; j++, rest /= base) {
                start[j] = rest % base;
                step[j] = candidate % count == j ? length : 0;
            }
            LinearSet ray;
            if (start[candidate % count] < length && set_ray(set, start, step, &ray) &&
                skips_none(judge, &ray))
                return true;
        }
    }
    return false;
}

// The sum of the generators where each parameter is 1, and far more if they are not linear.
static void init_complexity(mpz_t size, const LinearSet *set) {
    mpz_t a[3], ones[SET_STEP_LIMIT];
    integers_init(a, 3), mpz_init(size);
    for (int j = 0; j < SET_STEP_LIMIT; j++)
        mpz_init_set_ui(ones[j], 1);
    set_member(a, set, ones);
    mpz_add(size, a[0], a[1]), mpz_add(size, size, a[2]);
    if (!set_as_triples(set, &(LinearSet){0}))
        mpz_setbit(size, 256);
    integers_clear(a, 3), integers_clear(ones, SET_STEP_LIMIT);
}

int compare_simplicity(const LinearSet *a, const LinearSet *b) {
    mpz_t first, second;
    init_complexity(first, a), init_complexity(second, b);
    int order = mpz_cmp(first, second);
    mpz_clears(first, second, NULL);
    // Of two with the same members, the one in shapes is easier to prove.
    return order ? order : a->size != b->size ? b->size - a->size : memcmp(a, b, sizeof *a);
}
