#include "engine/explain/cases.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/numbers.h"
#include "engine/boxes/box_search.h"
#include "engine/claims/values.h"

// A triple that goes to the reference evaluator costs about TRIPLE_COST boxes.
enum { POINT_BITS = 60, TRIPLE_COST = 8, FIRST_BAND = 16 };

static int compare_points(const void *a, const void *b) {
    const int64_t *x = ((const Point *)a)->triple, *y = ((const Point *)b)->triple;
    int i = x[2] != y[2] ? 2 : x[1] != y[1] ? 1 : 0;
    return (x[i] > y[i]) - (x[i] < y[i]);
}

void points_settle(Points *points) {
    if (points->count == 0)
        return;
    qsort(points->items, points->count, sizeof(Point), compare_points);
    size_t kept = 1;
    for (size_t i = 1; i < points->count; i++)
        if (compare_points(&points->items[i], &points->items[kept - 1]) != 0)
            points->items[kept++] = points->items[i];
    points->count = kept;
}

LinearSet set_at(const Point *point, int size) {
    LinearSet set = {.size = size};
    memcpy(set.base, coordinates(point, size), (size_t)size * sizeof *set.base);
    return set;
}

void judge_init(Judge *judge, const Claim *claim, ListKind kind) {
    *judge = (Judge){evaluator_new(claim), .kind = kind};
    judge->evaluator.unranked = true;
    big_init(&judge->solution);
}

void judge_clear(Judge *judge) {
    evaluator_free(&judge->evaluator);
    big_clear(&judge->solution);
}

// Of the three numbers in the solution.
static MemberVerdict judge_input(Judge *judge) {
    BigSolution *s = &judge->solution;
    if (mpz_sgn(s->a[0]) <= 0 || mpz_cmp(s->a[0], s->a[1]) >= 0 || mpz_cmp(s->a[1], s->a[2]) >= 0)
        return MEMBER_NO_CASE;
    if (!big_prepare(s))
        return MEMBER_SKIPPED;
    big_solve(s, NULL, NULL);
    Verdict verdict = evaluator_judge_big(&judge->evaluator, s, NULL);
    bool is_case = judge->kind == LIST_EQUAL ? verdict.equal : verdict.violated;
    return verdict.undecided  ? MEMBER_UNDECIDED
           : !verdict.applies ? MEMBER_SKIPPED
           : is_case          ? MEMBER_CASE
                              : MEMBER_NO_CASE;
}

MemberVerdict judge_numbers(Judge *judge, mpz_t a[3]) {
    for (int i = 0; i < 3; i++)
        mpz_set(judge->solution.a[i], a[i]);
    return judge_input(judge);
}

MemberVerdict judge_triple(Judge *judge, Triple triple) {
    mpz_t *a = judge->solution.a;
    mpz_set_si(a[0], triple.a1), mpz_set_si(a[1], triple.a2), mpz_set_si(a[2], triple.a3);
    return judge_input(judge);
}

MemberVerdict judge_member_at(Judge *judge, const LinearSet *set, mpz_t *parameters) {
    set_member(judge->solution.a, set, parameters);
    return judge_input(judge);
}

MemberVerdict judge_in_set(Judge *judge, const LinearSet *set, const int64_t *parameters) {
    mpz_t values[SET_STEP_LIMIT];
    for (int j = 0; j < set->step_count; j++)
        mpz_init_set_si(values[j], parameters[j]);
    MemberVerdict verdict = judge_member_at(judge, set, values);
    integers_clear(values, (size_t)set->step_count);
    return verdict;
}

bool point_of(Point *point, const BigSolution *solution) {
    if (mpz_sizeinbase(solution->a[2], 2) > POINT_BITS)
        return false;
    *point = (Point){.d = mpz_get_si(solution->d), .k = solution->k};
    point->symmetric = solution->symmetric;
    BigShape shape;
    big_shape_init(&shape);
    big_shape_of(&shape, solution);
    for (int i = 0; i < SHAPE_SIZE; i++) {
        point->triple[i / 2] = mpz_get_si(solution->a[i / 2]);
        point->shape[i] = mpz_get_si(shape.at[i]);
    }
    big_shape_clear(&shape);
    point->minimal = big_minimal_generators(solution) == 7;
    point->pairwise_coprime = big_is_pairwise_coprime(solution);
    return true;
}

bool add_point(Points *points, const BigSolution *solution) {
    Point point;
    bool fits = point_of(&point, solution);
    if (fits)
        APPEND(points, point);
    return fits;
}

int64_t next_random(uint64_t *state, int64_t end) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (int64_t)((*state >> 20) % (uint64_t)end);
}

static int64_t cost_of(const Effort *effort) {
    return effort->boxes + TRIPLE_COST * effort->triples;
}

static bool may_go_on(const Effort *so_far, void *left) {
    return cost_of(so_far) <= *(int64_t *)left && stop_age() < 0;
}

static void add_found(Points *points, Key key) {
    BigSolution solution;
    big_init(&solution);
    big_solve_small(&solution, key_triple(key));
    add_point(points, &solution);
    big_clear(&solution);
}

HuntResult hunt_points(const Claim *claim, HuntRequest request, Points *points) {
    Hunter *hunter = hunter_new(claim, isa_best());
    Findings *findings = allocate(1, sizeof *findings);
    CaseList *cases = &findings->lists[request.kind], *undecided = &findings->lists[LIST_UNDECIDED];
    if (request.most > 0) {
        *cases = (CaseList){.limit = request.most, .cutoff = KEY_NONE};
        *undecided = (CaseList){.limit = 1, .cutoff = KEY_NONE};
    }
    HuntResult result = {.upto = request.from - 1};
    int64_t left = request.effort, last = lesser(request.to, HUNT_LIMIT);
    bool full = false;
    for (int64_t width = FIRST_BAND; !full && result.upto < last && stop_age() < 0; width *= 2) {
        SearchRange band = {result.upto + 1, lesser(result.upto + width, last), 1, HUNT_LIMIT};
        Effort used = {0};
        bool finished =
            hunter_search(hunter, band, request.most == 0, findings, &used, may_go_on, &left);
        left -= cost_of(&used);
        case_list_settle(cases), case_list_settle(undecided);
        if (!finished)
            break;
        full = request.most > 0 && cases->count == request.most;
        result.upto = full ? key_triple(cases->items[cases->count - 1].key).a3 - 1 : band.a3_max;
        if (left < 0)
            break;
    }
    size_t before = points->count;
    // Part of a level would favour the families that come first on it.
    bool whole_levels = cases->count > 0 && key_triple(cases->items[0].key).a3 <= result.upto;
    for (size_t i = 0; i < cases->count; i++)
        if (!full || !whole_levels || key_triple(cases->items[i].key).a3 <= result.upto)
            add_found(points, cases->items[i].key);
    for (int i = 0; i < findings->ranking.count; i++)
        add_found(points, findings->ranking.items[i].found.key);
    result.found = points->count > before;
    if (undecided->count > 0)
        result.undecided = key_triple(undecided->items[0].key);
    findings_free(findings);
    free(findings);
    hunter_free(hunter);
    return result;
}
