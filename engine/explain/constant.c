// The stage that finds the supremum of the ratio of a claim's sides. It guesses from the triples
// with the greatest ratio and the rays through them, and then proves a bound on each side.
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/claims/values.h"
#include "engine/explain/closed_form.h"
#include "engine/explain/explainer.h"
#include "engine/explain/rays.h"
#include "engine/language/names.h"

enum { RAY_STARTS = 12, ROUND_LIMIT = 3, GAP_SAMPLES = 24, BACK_TRIES = 40 };

typedef struct {
    Explainer *explainer;
    Points seeds; // the first RAY_STARTS are those that rays start from
    // The best so far: a triple or a ray, and its ratio or the limit, which may be infinite.
    LinearSet best;
    mpfr_t limit, ratio, other;
} RatioSearch;

static void get_real(mpfr_t number, const Real *real) {
    if (real->kind == RATIONAL)
        mpfr_set_q(number, real->fraction, MPFR_RNDN);
    else
        mpfi_mid(number, real->box);
}

static const Real *side(const RatioSearch *f, bool smaller) {
    const Explanation *result = f->explainer->result;
    bool left = smaller == (result->parts.smaller == result->parts.left);
    return &f->explainer->judge.evaluator.values[left ? result->claim->left : result->claim->right];
}

// Sets f->ratio for the member of a ray at base^exponent. False if it has no positive one.
static bool ratio_at(RatioSearch *f, const LinearSet *set, unsigned long base,
                     unsigned long exponent) {
    mpz_t n;
    mpz_init(n), mpz_ui_pow_ui(n, base, exponent);
    MemberVerdict verdict = judge_member_at(&f->explainer->judge, set, &n);
    mpz_clear(n);
    if (verdict == MEMBER_SKIPPED || verdict == MEMBER_UNDECIDED || real_sign(side(f, true)) != 1 ||
        real_sign(side(f, false)) != 1)
        return false;
    mpfr_t larger;
    mpfr_init2(larger, RATIO_BITS);
    get_real(f->ratio, side(f, true)), get_real(larger, side(f, false));
    mpfr_div(f->ratio, f->ratio, larger, MPFR_RNDN);
    mpfr_clear(larger);
    return mpfr_regular_p(f->ratio);
}

// 1 or -1 if `a` is greater or less by more than the error of a limit, and otherwise 0.
static int compare_ratios(mpfr_srcptr a, mpfr_srcptr b) {
    if (!mpfr_regular_p(a) || !mpfr_regular_p(b))
        return mpfr_cmp(a, b);
    mpfr_t difference;
    mpfr_init2(difference, RATIO_BITS);
    mpfr_sub(difference, a, b, MPFR_RNDN);
    bool same = mpfr_zero_p(difference) || mpfr_get_exp(difference) < mpfr_get_exp(a) - 90;
    int sign = same ? 0 : mpfr_sgn(difference);
    mpfr_clear(difference);
    return sign;
}

// Sets f->ratio to the limit, from two members far out that have the residues of the first.
static bool limit_along(RatioSearch *f, const LinearSet *ray) {
    enum { COMPOSITE = 720720 };
    if (!ratio_at(f, ray, COMPOSITE, 11))
        return false;
    mpfr_set(f->other, f->ratio, MPFR_RNDN);
    if (!ratio_at(f, ray, COMPOSITE, 14))
        return false;
    int change = compare_ratios(f->ratio, f->other);
    mpfr_mul_ui(f->other, f->other, 100, MPFR_RNDN);
    if (mpfr_greater_p(f->ratio, f->other))
        mpfr_set_inf(f->ratio, 1);
    return change == 0 || mpfr_inf_p(f->ratio);
}

// With the ratio in f->ratio. A triple that reaches a value says more than a ray that tends to it.
static void offer(RatioSearch *f, const LinearSet *set) {
    int order = compare_ratios(f->ratio, f->limit);
    if (order == 0)
        order = set->step_count != f->best.step_count ? f->best.step_count - set->step_count
                                                      : compare_simplicity(&f->best, set);
    if (order > 0) {
        f->best = *set;
        mpfr_set(f->limit, f->ratio, MPFR_RNDN);
    }
}

static void offer_seeds(RatioSearch *f) {
    LinearSets rays = {0};
    for (size_t i = 0; i < f->seeds.count; i++) {
        LinearSet point = set_at(&f->seeds.items[i], SHAPE_SIZE);
        if (ratio_at(f, &point, 0, 1))
            offer(f, &point);
        if (i < RAY_STARTS)
            propose_rays(&rays, &f->seeds.items[i], &f->seeds, SHAPE_SIZE);
    }
    for (size_t i = 0; i < rays.count && !must_end(f->explainer); i++)
        if (set_is_valid(&rays.items[i]) && limit_along(f, &rays.items[i]))
            offer(f, &rays.items[i]);
    free(rays.items);
}

// A side with the values of the triple that the judge has solved put for its names.
static void put_with_values(FILE *out, const char *text, const BigSolution *solution) {
    mpz_t value;
    mpz_init(value);
    while (*text) {
        int length = 1;
        while (isalnum(*text) && (isalnum(text[length]) || text[length] == '_'))
            length++;
        char *word = format_text("%.*s", length, text);
        const Name *name = text[length] == '(' ? NULL : find_name(word);
        if (name && is_variable(name->op)) {
            big_variable_value(value, name->op, solution);
            gmp_fprintf(out,
                        name->truth          ? "(%Zd == 1)"
                        : mpz_sgn(value) < 0 ? "(%Zd)"
                                             : "%Zd",
                        value);
        } else {
            fputs(word, out);
        }
        free(word);
        text += length;
    }
    mpz_clear(value);
}

// The exact value of the best ratio, or NULL.
static char *value_of_best(RatioSearch *f) {
    if (f->best.step_count > 0)
        return closed_form(f->limit);
    ratio_at(f, &f->best, 0, 1);
    if (side(f, true)->kind == RATIONAL && side(f, false)->kind == RATIONAL) {
        mpq_t ratio;
        mpq_init(ratio);
        mpq_div(ratio, side(f, true)->fraction, side(f, false)->fraction);
        char *text = fraction_text(ratio);
        mpq_clear(ratio);
        return text;
    }
    char *simple = closed_form(f->limit);
    if (simple)
        return simple;
    ClaimParts *parts = &f->explainer->result->parts;
    const char *quotient = derived_text(parts, "(%s) / (%s)", parts->smaller, parts->larger);
    Text text;
    text_open(&text);
    put_with_values(text.out, quotient, &f->explainer->judge.solution);
    char *written = text_close(&text);
    Error ignored;
    Claim *constant = expression_parse((Parameters){0}, "", written, &ignored);
    char *plain = constant ? copy_text(claim_plain(constant)) : NULL;
    claim_free(constant), free(written);
    return plain;
}

// Whether the ray has the best limit on a part that skips no member. If so it becomes that part.
static bool skip_no_member(RatioSearch *f, LinearSet *ray) {
    int64_t start, step;
    LinearSet part;
    for (int tried = 0; find_full_ray(&f->explainer->judge, ray, &tried, &start, &step);) {
        set_ray(ray, &start, &step, &part);
        bool positive = true;
        for (unsigned long n = 0; positive && n < GAP_SAMPLES; n++)
            positive = ratio_at(f, &part, n, 1);
        if (positive && limit_along(f, &part) && compare_ratios(f->ratio, f->limit) == 0) {
            *ray = part;
            return true;
        }
    }
    return false;
}

// The best ray starts at a triple that a hunt has found far out. This starts it as early as it can.
static LinearSet earliest_part(RatioSearch *f) {
    int64_t back = INT64_MAX;
    LinearSet ray = f->best;
    for (int i = 0; i < SHAPE_SIZE; i++)
        if (ray.steps[0][i] > 0)
            back = lesser(back, ray.base[i] / ray.steps[0][i]);
    for (int64_t ahead = 0, tries = 0; ahead < back && tries < BACK_TRIES; tries++) {
        if (set_ray(&f->best, &(int64_t){ahead - back}, &(int64_t){1}, &ray) &&
            set_is_valid(&ray) && skip_no_member(f, &ray))
            return ray;
        ahead += 1 + ahead / 4;
    }
    ray = f->best;
    skip_no_member(f, &ray);
    return ray;
}

// Twice the gap that some members need for assert_approach.
static int64_t estimate_gap(RatioSearch *f, const LinearSet *ray) {
    int i = growing_coordinate(ray);
    double gap = 0;
    for (unsigned long n = 0; n < 1000000000; n = n < GAP_SAMPLES ? n + 1 : 3 * n) {
        if (!ratio_at(f, ray, n, 1))
            continue;
        double size = (double)ray->base[i] + (double)n * (double)ray->steps[0][i];
        if (mpfr_inf_p(f->limit)) {
            gap = fmax(gap, size / pow(mpfr_get_d(f->ratio, MPFR_RNDN), 2));
        } else {
            mpfr_div(f->ratio, f->ratio, f->limit, MPFR_RNDN);
            mpfr_ui_sub(f->ratio, 1, f->ratio, MPFR_RNDN);
            gap = fmax(gap, size * mpfr_get_d(f->ratio, MPFR_RNDN));
        }
    }
    return (int64_t)fmin(2 * gap + 1, 1e18);
}

static void prove_least(RatioSearch *f, Constant *c) {
    ClaimParts *parts = &f->explainer->result->parts;
    bool single = f->best.step_count == 0;
    c->where = single ? f->best : earliest_part(f);
    c->gap = single ? 0 : estimate_gap(f, &c->where);
    if (set_starts_coprime(&c->where))
        c->least_part =
            try_for_members(f->explainer,
                            single ? assert_ratio(parts, c->least)
                                   : assert_approach(parts, &c->where, c->least, c->gap),
                            &c->where)
                .part;
}

// Sets `most` and its proof, if that value can be proved to be a bound. Outside a complete list of
// counterexamples, the ratio is at most 1.
static Trial try_bound(Explainer *e, const char *value, Work work) {
    Constant *c = &e->result->constant;
    Json *sets =
        e->result->fails ? try_for_each_set(e, assert_at_most(&e->result->parts, value)) : NULL;
    Trial trial = try_for_all_triples(e,
                                      sets ? derived_at_least_1(&e->result->parts, value)
                                           : derived_at_most(&e->result->parts, value),
                                      work);
    trial.refuted &= !sets;
    if (!trial.part) {
        json_free(sets);
        return trial;
    }
    c->most = copy_text(value);
    c->most_proof = sentence("value", value, "part", trial.part);
    if (sets)
        json_add(c->most_proof, "sets", sets);
    return trial;
}

// Tries `least` as a bound. Says whether a triple exceeds it; those found become the seeds.
static bool is_exceeded(RatioSearch *f, Constant *c, bool worth_a_proof) {
    Explainer *e = f->explainer;
    // Among many counterexamples a greater ratio is likely, and a hunt costs less than a failed
    // proof.
    bool long_first = e->result->fails && !e->result->is_short;
    HuntRequest request = {LIST_VIOLATED, 3, HUNT_LIMIT, 50, long_first ? LONG_HUNT : SHORT_HUNT};
    const char *statement = derived_at_most(&e->result->parts, c->least);
    f->seeds.count = 0;
    HuntResult hunt = hunt_derived(statement, request, &f->seeds);
    Trial trial = !hunt.found && worth_a_proof ? try_bound(e, c->least, WORK_SOME) : (Trial){0};
    if (!hunt.found && !trial.part && !trial.refuted && !long_first) {
        request.from = hunt.upto + 1, request.effort = LONG_HUNT;
        hunt = hunt_derived(statement, request, &f->seeds);
    }
    c->hunted_upto = hunt.upto;
    if (trial.refuted)
        add_point(&f->seeds, &e->judge.solution);
    return hunt.found || trial.refuted;
}

// Where the supremum is not found, a simple fraction a little above the best ratio may be a bound.
static void prove_loose_bound(RatioSearch *f) {
    double least = mpfr_get_d(f->limit, MPFR_RNDU);
    if (least > 1e9 || least < 1e-9)
        return;
    long scale = 6;
    while (least * (double)scale < 3)
        scale *= 10;
    mpq_t above;
    mpq_init(above);
    mpq_set_si(above, (long)(1.02 * least * (double)scale) + 1, (unsigned long)scale);
    mpq_canonicalize(above);
    char *bound = fraction_text(above);
    try_bound(f->explainer, bound, WORK_MUCH);
    free(bound), mpq_clear(above);
}

void find_constant(Explainer *e) {
    Constant *c = &e->result->constant;
    RatioSearch f = {.explainer = e};
    // A ranking leaves out equal sides, so one of them is scaled.
    hunt_derived(derived_at_most(&e->result->parts, "1048576"),
                 (HuntRequest){LIST_VIOLATED, 3, HUNT_LIMIT, 0, SHORT_HUNT}, &f.seeds);
    mpfr_inits2(RATIO_BITS, f.limit, f.ratio, f.other, (mpfr_ptr)NULL);
    mpfr_set_zero(f.limit, 1);
    int rays_exceeded = 0;
    bool exceeded = true;
    for (int round = 0; round < ROUND_LIMIT && exceeded && f.seeds.count > 0; round++) {
        offer_seeds(&f);
        c->unbounded = mpfr_inf_p(f.limit);
        replace_text(&c->least, mpfr_regular_p(f.limit) ? value_of_best(&f) : NULL);
        exceeded = c->least && is_exceeded(&f, c, rays_exceeded == 0);
        rays_exceeded += exceeded && f.best.step_count > 0;
    }
    if (c->least || c->unbounded)
        prove_least(&f, c);
    if (c->least && !c->most_proof)
        prove_loose_bound(&f);
    // Where one ray has given way to another, the last is no likelier to be the best.
    if (c->least && !c->most && !exceeded && rays_exceeded == 0 && !must_end(e))
        c->most = copy_text(c->least);
    mpfr_clears(f.limit, f.ratio, f.other, (mpfr_ptr)NULL);
    free(f.seeds.items);
}
