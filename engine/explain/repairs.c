// The stages that try a fixed list of conditions: those under which the claim holds, and one that
// is met by the cases alone.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/explain/explainer.h"

// A property is one of these or its negation. A bound is on one of the quantities.
static const char *const properties[] = {"minimal", "pairwise_coprime", "symmetric"};
static const char *const quantities[] = {"a1", "a3", "d", "k", "a3 - a1"};

enum { UPPER_ON_A3 = 2 };
enum { NONE = -1, PROPERTY_COUNT = 2 * LENGTH(properties), BOUND_COUNT = 2 * LENGTH(quantities) };
enum { SMALL_SAMPLE = 1500, RANDOM_SAMPLE = 2000, SAMPLE_WORDS = 64 };
enum {
    REPAIR_LIMIT = 3,
    HUNT_COUNT = 40,
    LONG_HUNT_COUNT = 6,
    PROOF_COUNT = 6,
    REFUTATION_LIMIT = 3
};
enum { FAR_MEMBER = 1000000, FAR_MEMBERS = 30, GROWN = 10000 };

// Up to two properties, and perhaps a bound.
typedef struct {
    int properties[2]; // odd ones are negated
    int bound;         // an even one is an upper bound
    int64_t value;
    int64_t set_at; // the a3 of the counterexample that gives the value; INT64_MAX for a far one

    bool done;
    uint64_t kept[SAMPLE_WORDS]; // a bit for each triple of the sample
    int64_t share;               // grows with the number of those
    bool proved;
} Condition;

typedef struct {
    Explainer *explainer;
    Points sample; // triples that meet the claim's condition: the smallest, and then random ones
    size_t smallest;
    Points known, far; // counterexamples, and far members of their families
    LIST(Condition) conditions;
    const Condition *accepted[REPAIR_LIMIT];
    int refutations[BOUND_COUNT]; // how often a bound has had to move
    int proofs, long_hunts;       // that have been tried
} Repairer;

static bool has_property(const Point *p, int property) {
    const bool values[] = {p->minimal, p->pairwise_coprime, p->symmetric};
    return property == NONE || values[property / 2] != property % 2;
}

static int64_t bounded_value(const Point *p, int bound) {
    const int64_t values[] = {p->triple[0], p->triple[2], p->d, p->k, p->triple[2] - p->triple[0]};
    return values[bound / 2];
}

static bool has_properties(const Condition *c, const Point *p) {
    return has_property(p, c->properties[0]) && has_property(p, c->properties[1]);
}

static bool meets(const Condition *c, const Point *p) {
    return has_properties(c, p) &&
           (c->bound == NONE || (c->bound % 2 ? bounded_value(p, c->bound) >= c->value
                                              : bounded_value(p, c->bound) <= c->value));
}

static bool is_lower_bound(const Condition *c) {
    return c->bound != NONE && c->bound % 2;
}

static char *condition_text(const Condition *c) {
    char *text = NULL;
    for (int i = 0; i < 2 && c->properties[i] != NONE; i++)
        append_text(&text, "%s%s%s", text ? " and " : "", c->properties[i] % 2 ? "not " : "",
                    properties[c->properties[i] / 2]);
    if (c->bound != NONE)
        append_text(&text, "%s%s %s %" PRId64, text ? " and " : "", quantities[c->bound / 2],
                    c->bound % 2 ? ">=" : "<=", c->value);
    return text;
}

// The single ones come first.
static void list_conditions(Repairer *r, bool with_bounds) {
    for (int bound = 0; with_bounds && bound < BOUND_COUNT; bound++)
        APPEND(&r->conditions, ((Condition){{NONE, NONE}, .bound = bound}));
    for (int first = 0; first < PROPERTY_COUNT; first++)
        APPEND(&r->conditions, ((Condition){{first, NONE}, .bound = NONE}));
    for (int first = 0; first < PROPERTY_COUNT; first++) {
        for (int second = first / 2 * 2 + 2; second < PROPERTY_COUNT; second++)
            APPEND(&r->conditions, ((Condition){{first, second}, .bound = NONE}));
        for (int bound = 0; with_bounds && bound < BOUND_COUNT; bound++)
            APPEND(&r->conditions, ((Condition){{first, NONE}, .bound = bound}));
    }
}

// Gives the bound the weakest value that leaves out the known counterexamples. False if they cannot
// be left out, or if they are without the bound.
static bool fit(Condition *c, const Repairer *r) {
    bool any = false, upper = c->bound % 2 == 0;
    for (size_t i = 0; i < r->known.count + r->far.count; i++) {
        bool far = i >= r->known.count;
        const Point *p = far ? &r->far.items[i - r->known.count] : &r->known.items[i];
        if (!has_properties(c, p))
            continue;
        if (c->bound == NONE || (far && !upper && bounded_value(p, c->bound) > GROWN))
            return false;
        int64_t value = bounded_value(p, c->bound) + (upper ? -1 : 1);
        if (!any || (upper ? value < c->value : value > c->value))
            c->value = value, c->set_at = far ? INT64_MAX : p->triple[2];
        any = true;
    }
    return any || c->bound == NONE;
}

// A random triple counts for more than all the smallest ones.
static void measure_share(Condition *c, const Repairer *r) {
    memset(c->kept, 0, sizeof c->kept);
    c->share = 0;
    for (size_t i = 0; i < r->sample.count; i++) {
        if (meets(c, &r->sample.items[i])) {
            c->kept[i / 64] |= UINT64_C(1) << i % 64;
            c->share += i < r->smallest ? 1 : SMALL_SAMPLE;
        }
    }
}

static bool seems_to_imply(const Condition *a, const Condition *b) {
    for (int i = 0; i < SAMPLE_WORDS; i++)
        if (a->kept[i] & ~b->kept[i])
            return false;
    return true;
}

// Whether an accepted repair keeps all that this one does.
static bool is_needless(const Repairer *r, const Condition *c, bool proved) {
    for (size_t i = 0; i < r->explainer->result->repairs.count; i++)
        if ((r->accepted[i]->proved || !proved) && seems_to_imply(c, r->accepted[i]))
            return true;
    return false;
}

// A property with a bound is tried only if it keeps more than every simpler repair. Cases that have
// no short list would only push its lower bound on and on.
static bool is_too_contrived(const Repairer *r, const Condition *c) {
    const Explanation *x = r->explainer->result;
    return c->bound != NONE && c->properties[0] != NONE &&
           (x->repairs.count > 0 || (is_lower_bound(c) && !x->is_short));
}

static Condition *next_condition(Repairer *r) {
    Condition *best = NULL;
    for (Condition *c = r->conditions.items; c < r->conditions.items + r->conditions.count; c++) {
        if (c->done)
            continue;
        int64_t before = c->value;
        c->done = (c->bound != NONE && r->refutations[c->bound] >= REFUTATION_LIMIT) || !fit(c, r);
        if (!c->done && (c->share == 0 || c->value != before))
            measure_share(c, r);
        c->done = c->done || c->share == 0 || is_needless(r, c, true) || is_too_contrived(r, c);
        if (!c->done && (!best || c->share > best->share))
            best = c;
    }
    return best;
}

static void add_to_sample(Repairer *r, Triple triple) {
    Judge *judge = &r->explainer->judge;
    MemberVerdict verdict = judge_triple(judge, triple);
    if (verdict != MEMBER_SKIPPED && add_point(&r->sample, &judge->solution) &&
        verdict == MEMBER_CASE)
        add_point(&r->known, &judge->solution);
}

static void draw_sample(Repairer *r) {
    hunt_derived(false_where_it_applies(&r->explainer->result->parts),
                 (HuntRequest){LIST_VIOLATED, 3, HUNT_LIMIT, SMALL_SAMPLE, SHORT_HUNT}, &r->sample);
    r->smallest = r->sample.count;
    uint64_t state = 1;
    for (int i = 0; i < RANDOM_SAMPLE && !must_end(r->explainer);) {
        int64_t end = i % 4 ? 1000 : 1000000000;
        Triple t = {0};
        t.a1 = 1 + next_random(&state, end);
        t.a2 = 1 + next_random(&state, end);
        t.a3 = 1 + next_random(&state, end);
        if (t.a1 < t.a2 && t.a2 < t.a3)
            add_to_sample(r, t), i++;
    }
}

static void add_far_members(Repairer *r, const LinearSet *set) {
    Judge *judge = &r->explainer->judge;
    for (int i = 0; i < FAR_MEMBERS; i++) {
        int64_t parameters[SET_STEP_LIMIT];
        for (int j = 0; j < SET_STEP_LIMIT; j++)
            parameters[j] = FAR_MEMBER + i * (j + 1);
        if (judge_in_set(judge, set, parameters) == MEMBER_CASE)
            add_point(&r->far, &judge->solution);
    }
}

// A hunt says nothing for a repair unless it has gone well past the first counterexample, and past
// the one that gives a lower bound.
static bool has_gone_far(const Repairer *r, const Condition *c, int64_t upto) {
    return upto / 3 >= (is_lower_bound(c) ? c->set_at : r->known.items[0].triple[2]);
}

// Goes on from `upto`, and adds what it finds to the known counterexamples. Says whether it has
// found nothing, not even a triple without a verdict.
static bool survives_hunt(Repairer *r, const char *statement, int64_t effort, int64_t *upto) {
    HuntRequest request = {LIST_VIOLATED, *upto + 1, HUNT_LIMIT, 100, effort};
    HuntResult hunt = hunt_derived(statement, request, &r->known);
    *upto = hunt.upto;
    return !hunt.found && !hunt.undecided.a1;
}

// Once one is proved, the others get less, unless they leave finitely many triples to go through.
static Work work_for(const Repairer *r, const Condition *c) {
    bool has_proved = r->explainer->result->repairs.count > 0 && r->accepted[0]->proved;
    return has_proved && c->bound != UPPER_ON_A3 ? WORK_LITTLE : WORK_SOME;
}

static void try_condition(Repairer *r, Condition *c) {
    Explainer *e = r->explainer;
    Repair repair = {condition_text(c), .hunted_upto = 2};
    const char *statement = derived_repair(&e->result->parts, repair.when);
    size_t known = r->known.count;
    bool survives = survives_hunt(r, statement, SHORT_HUNT, &repair.hunted_upto);
    bool worth_trying = !is_lower_bound(c) || has_gone_far(r, c, repair.hunted_upto);
    if (survives && r->proofs++ < PROOF_COUNT) {
        Json *sets = try_for_each_set(e, assert_excluded(&e->result->parts, repair.when));
        repair.proof = sentence("when", repair.when, "sets", sets);
        if (!sets && worth_trying) {
            Trial trial = try_for_all_triples(e, statement, work_for(r, c));
            if (trial.refuted)
                add_point(&r->known, &e->judge.solution);
            survives = !trial.refuted && !trial.undecided;
            repair.proof = sentence("when", repair.when, "part", trial.part);
        }
    }
    c->proved = repair.proof != NULL;
    if (!c->proved)
        survives = survives && !is_needless(r, c, false) && (worth_trying || e->result->is_short) &&
                   r->long_hunts++ < LONG_HUNT_COUNT &&
                   survives_hunt(r, statement, LONG_HUNT, &repair.hunted_upto) &&
                   has_gone_far(r, c, repair.hunted_upto);
    c->done = r->known.count == known || c->bound == NONE;
    if (!c->done)
        r->refutations[c->bound]++;
    if (survives) {
        r->accepted[e->result->repairs.count] = c;
        APPEND(&e->result->repairs, repair);
    } else {
        free(repair.when);
    }
}

// A later hunt may have found a counterexample that meets a repair which is not proved.
static void drop_refuted(Repairer *r) {
    Repairs *repairs = &r->explainer->result->repairs;
    size_t kept = 0;
    for (size_t i = 0; i < repairs->count; i++) {
        bool refuted = false;
        for (size_t j = 0; !repairs->items[i].proof && j < r->known.count; j++)
            refuted |= meets(r->accepted[i], &r->known.items[j]);
        if (refuted) {
            free(repairs->items[i].when);
        } else {
            r->accepted[kept] = r->accepted[i];
            repairs->items[kept++] = repairs->items[i];
        }
    }
    repairs->count = kept;
}

static void repairer_free(Repairer *r) {
    free(r->sample.items), free(r->known.items), free(r->far.items), free(r->conditions.items);
}

void find_repairs(Explainer *e) {
    Repairer r = {.explainer = e};
    for (size_t i = 0; i < e->cases.count; i++)
        APPEND(&r.known, e->cases.items[i]);
    for (size_t i = 0; i < e->result->families.count; i++)
        add_far_members(&r, &e->result->families.items[i].set);
    draw_sample(&r);
    list_conditions(&r, true);

    for (int i = 0; i < HUNT_COUNT && e->result->repairs.count < REPAIR_LIMIT && !must_end(e);
         i++) {
        Condition *c = next_condition(&r);
        if (!c)
            break;
        try_condition(&r, c);
        drop_refuted(&r);
    }
    repairer_free(&r);
}

static bool matches_cases(Repairer *r, const Condition *c) {
    Explainer *e = r->explainer;
    bool matches = true;
    for (size_t i = 0; matches && i < e->cases.count; i++)
        matches = meets(c, &e->cases.items[i]);
    for (size_t i = 0; matches && i < r->sample.count; i++) {
        const int64_t *a = r->sample.items[i].triple;
        matches = meets(c, &r->sample.items[i]) ==
                  (judge_triple(&e->judge, (Triple){a[0], a[1], a[2]}) == MEMBER_CASE);
    }
    return matches;
}

void find_exact_condition(Explainer *e) {
    Repairer r = {.explainer = e};
    draw_sample(&r);
    list_conditions(&r, false);
    for (size_t i = 0; i < r.conditions.count && !must_end(e); i++) {
        if (!matches_cases(&r, &r.conditions.items[i]))
            continue;
        char *when = condition_text(&r.conditions.items[i]);
        Json *part =
            try_for_all_triples(e, derived_cases_are(&e->result->parts, when), WORK_SOME).part;
        if (part)
            e->result->exactly = (Repair){when, .proof = sentence("when", when, "part", part)};
        else
            free(when);
        break;
    }
    repairer_free(&r);
}
