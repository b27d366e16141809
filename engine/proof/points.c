#include "engine/proof/points.h"

#include <stdlib.h>

#include "engine/base/numbers.h"

typedef struct {
    const Cone *cone;
    Pool *pool;
    Poly facts[FACT_LIMIT]; // those in the member's variables, the falling ones first
    int fact_count, falling_count;
    mpz_t point[VARIABLE_LIMIT], value;
    Problem at_point;
    Cone triple; // the point as a cone with no variable
    int64_t triples, work_floor;
    bool (*must_stop)(void);
} PointSearch;

bool is_bounded_at_sight(const Cone *cone) {
    unsigned variables = member_variables(cone->member), bounded = 0;
    for (int i = 0; i < cone->fact_count; i++)
        if (is_falling(cone->facts[i]) && is_bound_on(cone->facts[i], variables))
            for (int x = 0; x < cone->variable_count; x++)
                bounded |= (unsigned)has_power_of(cone->facts[i], x) << x;
    return bounded == variables;
}

static bool has_work(const PointSearch *s) {
    return !s->pool->spent && s->pool->work_left >= s->work_floor &&
           !(s->must_stop && s->must_stop());
}

static bool meets(PointSearch *s, int from, int to) {
    for (int i = from; i < to; i++) {
        poly_evaluate(s->value, s->facts[i], s->point);
        s->pool->work_left -= 1 + (int64_t)s->facts[i]->count;
        if (mpz_sgn(s->value) < 0)
            return false;
    }
    return true;
}

// On constants, questions are left only about numbers that are known by bounds. A wrong answer must
// give a fact that is a negative constant.
static bool holds_on_paths(PointSearch *s, Answers answers) {
    size_t mark = s->pool->count;
    Reading *reading = read_claim(&s->at_point, answers, s->pool);
    PathEnd end = reading->path.end;
    const Cone *cone = &reading->path.cone;
    for (int i = 0; end != PATH_TOO_LARGE && i < cone->fact_count; i++)
        if (poly_degree(cone->facts[i]) == 0 && mpz_sgn(constant_term(cone->facts[i])) < 0)
            end = PATH_HOLDS;
    free(reading);
    pool_release(s->pool, mark);
    return end == PATH_HOLDS ||
           (end == PATH_ASKS && has_work(s) && holds_on_paths(s, answers_with(answers, true)) &&
            holds_on_paths(s, answers_with(answers, false)));
}

static bool holds_at_point(PointSearch *s) {
    size_t mark = s->pool->count;
    s->triple.member = s->cone->member;
    Poly *slots[MEMBER_SIZE];
    for (int i = member_slots(&s->triple.member, slots); i-- > 0;) {
        poly_evaluate(s->value, *slots[i], s->point);
        *slots[i] = poly_term(s->pool, s->value, 0);
    }
    bool coprime = !has_common_factor(&s->triple);
    s->triples += coprime;
    bool holds = !coprime || holds_on_paths(s, (Answers){0});
    pool_release(s->pool, mark);
    return holds;
}

// Once a falling fact fails, it fails for all greater values too.
static bool holds_from(PointSearch *s, unsigned variables) {
    if (!variables)
        return !meets(s, s->falling_count, s->fact_count) || holds_at_point(s);
    mpz_ptr x = s->point[__builtin_ctz(variables)];
    for (; meets(s, 0, s->falling_count); mpz_add_ui(x, x, 1))
        if (!has_work(s) || !holds_from(s, variables & (variables - 1)))
            return false;
    mpz_set_ui(x, 0);
    return true;
}

int64_t search_points(const Problem *problem, const Cone *cone, int64_t work_floor,
                      bool (*must_stop)(void)) {
    if (!is_bounded_at_sight(cone))
        return -1;
    PointSearch s = {cone, pool_of(cone), .work_floor = work_floor, .must_stop = must_stop};
    Domain domain = domain_of_cone(&s.triple);
    s.at_point = (Problem){problem->claim, &domain, .with = WITH_ALL};
    unsigned variables = member_variables(cone->member);
    for (int falling = 1; falling >= 0; falling--) {
        s.falling_count = s.fact_count;
        for (int i = 0; i < cone->fact_count; i++)
            if (is_falling(cone->facts[i]) == falling && is_bound_on(cone->facts[i], variables))
                s.facts[s.fact_count++] = cone->facts[i];
    }
    mpz_init(s.value);
    integers_init(s.point, VARIABLE_LIMIT);
    bool holds = (!meets(&s, 0, s.falling_count) || holds_from(&s, variables)) && !s.pool->spent;
    integers_clear(s.point, VARIABLE_LIMIT);
    mpz_clear(s.value);
    return holds ? s.triples : -1;
}
