// The stages that find the families of cases, prove them, and prove that there is no other case.
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/explain/cover.h"
#include "engine/proof/notation.h"

enum { SIMPLEST_STARTS = 30, SIMPLEST_TRIES = 4, RAY_TRIES = 2, FAILURE_LIMIT = 2 };
enum { ROUND_LIMIT = 10, CASES_IN_A_ROUND = 200, EXAMPLES = 3, FEW_FAMILIES = 4 };

static Json *prove_infinite(Explainer *e, const LinearSet *set) {
    ClaimParts *parts = &e->result->parts;
    int64_t start[SET_STEP_LIMIT], step[SET_STEP_LIMIT];
    for (int tries = 0, tried = 0;
         tries < RAY_TRIES && find_full_ray(&e->judge, set, &tried, start, step); tries++) {
        LinearSet ray;
        set_ray(set, start, step, &ray);
        Json *part = parts->condition ? try_for_members(e, assert_applies(parts), &ray).part : NULL;
        if (parts->condition && !part)
            continue;
        Json *infinite = json_object();
        json_add(infinite, "start", integers_to_json(start, set->step_count));
        json_add(infinite, "step", integers_to_json(step, set->step_count));
        if (part)
            json_add(infinite, "part", part);
        return infinite;
    }
    return NULL;
}

// False if a member turns out to be no case. The judge has then solved it.
static bool prove_set(Explainer *e, const LinearSet *set, CaseSet *proved) {
    ClaimParts *parts = &e->result->parts;
    bool single = set->step_count == 0;
    Trial trial = try_for_members(e, (single ? assert_case : assert_case_if_applies)(parts), set);
    *proved = (CaseSet){*set, .part = trial.part};
    if (trial.refuted)
        add_point(&e->non_cases, &e->judge.solution);
    else if (trial.part && !single)
        proved->infinite = prove_infinite(e, set);
    return !trial.refuted;
}

// The rest of a ray, after the member that the judge has solved.
static bool move_past_solved(Explainer *e, LinearSet *ray) {
    Point point;
    int i = growing_coordinate(ray);
    if (!point_of(&point, &e->judge.solution))
        return false;
    int64_t n = (coordinates(&point, ray->size)[i] - ray->base[i]) / ray->steps[0][i];
    LinearSet whole = *ray;
    return set_ray(&whole, &(int64_t){n + 1}, &(int64_t){1}, ray);
}

static int merit(const CaseSet *family) {
    return (family->part != NULL) + (family->infinite != NULL);
}

void find_simplest_family(Explainer *e) {
    LinearSets rays = {0};
    for (size_t i = 0; i < e->cases.count && (i < SIMPLEST_STARTS || rays.count == 0); i++) {
        find_rays(e, &e->cases.items[i], SHAPE_SIZE, &rays);
        find_rays(e, &e->cases.items[i], 3, &rays);
    }
    // Sorting them all would take longer, since each comparison expands two sets.
    CaseSets *kept = &e->result->families;
    for (int tries = 0; tries < SIMPLEST_TRIES && rays.count > 0; tries++) {
        // After a failure, only shapes are tried: they have the easier proofs.
        LinearSet *simplest = NULL;
        for (LinearSet *ray = rays.items; ray < rays.items + rays.count; ray++)
            if ((tries == 0 || ray->size == SHAPE_SIZE) &&
                (!simplest || compare_simplicity(ray, simplest) < 0))
                simplest = ray;
        if (!simplest)
            break;
        CaseSet family;
        LinearSet ray = *simplest;
        *simplest = rays.items[--rays.count];
        if (!prove_set(e, &ray, &family)) {
            if (move_past_solved(e, &ray))
                APPEND(&rays, ray);
        } else if (kept->count == 0 || merit(&family) > merit(&kept->items[0])) {
            case_sets_free(kept);
            APPEND(kept, family);
        } else {
            json_free(family.part);
        }
        if (kept->count > 0 && kept->items[0].infinite)
            break;
    }
    free(rays.items);
}

// Adds the first cases from that level on that the cover lacks. Says whether there were any.
static bool hunt_outside(Explainer *e, const LinearSets *cover, int64_t from, int64_t effort) {
    ClaimParts *parts = &e->result->parts;
    const char *statement =
        derived_claim(parts, outside_of(parts, cover->items, cover->count, true));
    HuntRequest request = {e->result->kind, from, HUNT_LIMIT, CASES_IN_A_ROUND, effort};
    HuntResult hunt = hunt_derived(statement, request, &e->cases);
    if (from <= e->result->hunted_upto + 1 || from == 3)
        e->result->hunted_upto = hunt.upto;
    return hunt.found;
}

// Takes a set's proofs from the earlier round if it is there.
static bool take_proved(CaseSets *earlier, const LinearSet *set, CaseSet *proved) {
    for (size_t i = 0; i < earlier->count; i++) {
        if (memcmp(&earlier->items[i].set, set, sizeof *set) == 0) {
            *proved = earlier->items[i];
            earlier->items[i] = earlier->items[--earlier->count];
            return true;
        }
    }
    return false;
}

typedef enum { ALL_PROVED, SOME_GUESSED, TRIPLES_GUESSED, ONE_REFUTED } CoverStatus;

// Replaces `sets` by those of the cover.
static CoverStatus prove_cover(Explainer *e, const LinearSets *cover, CaseSets *sets) {
    CaseSets earlier = *sets;
    *sets = (CaseSets){0};
    CoverStatus status = ALL_PROVED;
    int failures = 0;
    for (const LinearSet *set = cover->items; set < cover->items + cover->count; set++) {
        CaseSet proved = {.set = *set};
        // A few failures foretell the rest.
        bool worth_trying = failures < (set->step_count ? FAILURE_LIMIT : 1);
        if (!take_proved(&earlier, set, &proved) && worth_trying && !prove_set(e, set, &proved)) {
            status = ONE_REFUTED;
            continue;
        }
        APPEND(sets, proved);
        failures += !proved.part;
        CoverStatus own = proved.part      ? ALL_PROVED
                          : set->size == 3 ? TRIPLES_GUESSED
                                           : SOME_GUESSED;
        status = own > status ? own : status;
    }
    case_sets_free(&earlier);
    return status;
}

// Says whether it has found another case instead.
static bool prove_complete(Explainer *e, const LinearSets *cover) {
    const char *texts[] = {outside_of(&e->result->parts, cover->items, cover->count, true),
                           outside_of(&e->result->parts, cover->items, cover->count, false)};
    int forms = texts[0] && strcmp(texts[0], texts[1]) != 0 ? 2 : 1;
    Trial trial = {0};
    for (int i = 0; i < forms && !trial.part && !trial.refuted && !trial.undecided; i++) {
        trial = try_for_all_triples(e, derived_no_case(&e->result->parts, texts[i]),
                                    i == 0 ? WORK_MUCH : WORK_SOME);
        e->result->complete = sentence("by", i == 0 ? "triples" : "shapes", "part", trial.part);
    }
    if (!trial.refuted || !add_solved_case(e))
        return false;
    hunt_outside(e, cover, e->cases.items[e->cases.count - 1].triple[2], SHORT_HUNT);
    return true;
}

// Adds the first few cases that lie on none of the families.
static void add_examples(Explainer *e) {
    Explanation *result = e->result;
    bool *covered = allocate(e->cases.count, sizeof *covered);
    for (size_t i = 0; i < result->families.count; i++)
        count_members(&result->families.items[i].set, &e->cases, covered, covered);
    for (size_t i = 0; i < e->cases.count && result->others.count < EXAMPLES; i++) {
        CaseSet example;
        LinearSet set = set_at(&e->cases.items[i], SHAPE_SIZE);
        if (!covered[i] && prove_set(e, &set, &example))
            APPEND(&result->others, example);
    }
    free(covered);
}

static void keep_sets(Explanation *result, CaseSets *sets) {
    case_sets_free(&result->families);
    for (size_t i = 0; i < sets->count; i++)
        APPEND(sets->items[i].set.step_count ? &result->families : &result->others, sets->items[i]);
    sets->count = 0;
}

// Each round guesses a cover, and looks for a case outside it: by a hunt, and then by a proof that
// there is none.
void cover_cases(Explainer *e) {
    Explanation *result = e->result;
    LinearSets cover = {0};
    CaseSets sets = {0};
    // Sets of triples may be fewer, and sets of shapes easier to prove. If neither are proved, the
    // first are given.
    enum { FIRST, SHAPES_ONLY, FIRST_AGAIN } way = FIRST;
    for (int round = 0; round < ROUND_LIMIT && !result->is_short; round++) {
        points_settle(&e->cases);
        cover.count = 0;
        bool guessed = guess_cover(e, way != SHAPES_ONLY, &cover);
        if (!guessed && way != SHAPES_ONLY)
            break;
        if (!guessed) {
            way = FIRST_AGAIN;
            continue;
        }
        if (hunt_outside(e, &cover, 3, SHORT_HUNT))
            continue;
        // Proofs are wasted on a cover that no hunt has yet put to the test.
        int64_t first = e->cases.count ? e->cases.items[0].triple[2] : 0;
        if (first > result->hunted_upto / 2 &&
            hunt_outside(e, &cover, result->hunted_upto + 1, LONG_HUNT))
            continue;
        CoverStatus status = prove_cover(e, &cover, &sets);
        if (status == ONE_REFUTED)
            continue;
        if (way == FIRST ? status == TRIPLES_GUESSED : way == SHAPES_ONLY && status != ALL_PROVED) {
            way++;
            continue;
        }
        bool provable = status == ALL_PROVED && !result->undecided && !result->huge_case;
        if (provable && prove_complete(e, &cover))
            continue;
        result->is_short =
            result->complete || !hunt_outside(e, &cover, result->hunted_upto + 1, LONG_HUNT);
    }
    points_settle(&e->cases);
    if (result->is_short) {
        keep_sets(result, &sets);
    } else {
        // A few families beside many single cases are still worth giving.
        while (cover.count > 0 && cover.items[cover.count - 1].step_count == 0)
            cover.count--;
        if (cover.count > 1 && cover.count <= FEW_FAMILIES &&
            prove_cover(e, &cover, &sets) == ALL_PROVED)
            keep_sets(result, &sets);
        add_examples(e);
    }
    // Cases of a file may lie beyond the hunts, and then nothing suggests that they are all.
    size_t others = result->others.count;
    result->is_short &= !result->huge_case && (result->complete || others == 0 ||
                                               e->cases.items[0].triple[2] <= result->hunted_upto);
    case_sets_free(&sets);
    free(cover.items);
}
