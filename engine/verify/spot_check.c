#include "engine/verify/spot_check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "engine/base/clock.h"
#include "engine/claims/exact.h"
#include "engine/hunt/sweeper.h"
#include "engine/results/phrases.h"
#include "engine/solver/shape.h"

// The shares of the time, in the order in which they are spent. Random shapes get the rest.
static const double LOWEST_SHARE = 0.45, WINDOW_SHARE = 0.3;

// A window has a few levels and a few values of a1.
enum { WINDOW_LEVELS = 4, WINDOW_TRIPLES = 200000, WINDOW_CASES = 1 << 16, SHAPE_TRIES = 30 };

typedef struct {
    const SpotCheck *check;
    unsigned short seed[3];
    double deadline; // of the present step
    Sweeper *sweeper;
    CaseList stored;
} Sampler;

static bool goes_on(const Sampler *s) {
    return thread_seconds() < s->deadline && store_is_sound(s->check->store);
}

static bool sweep_goes_on(const Effort *so_far, void *context) {
    (void)so_far;
    return goes_on(context);
}

static Findings wanted_findings(const SpotCheck *check) {
    Findings findings = {.ranking.bar = check->ranking->bar};
    for (int kind = 0; kind < LIST_KINDS; kind++)
        findings.lists[kind] = (CaseList){.limit = WINDOW_CASES, .cutoff = check->cutoff[kind]};
    return findings;
}

static void report_lack(const SpotCheck *check, const char *view, Key key) {
    store_damaged(check->store, "the view %s lacks %s for %s", view, triple_text(key).text,
                  claim_name(check->claim));
}

// Fails the store unless it has all the findings, and frees them.
static void expect_stored(Sampler *s, Findings *findings) {
    const SpotCheck *check = s->check;
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        case_list_settle(&findings->lists[kind]);
        for (size_t i = 0; i < findings->lists[kind].count; i++) {
            Key key = findings->lists[kind].items[i].key;
            s->stored.count = 0;
            hunt_read_cases(check->store, check->index, kind, key, 1, &s->stored);
            if (s->stored.count == 0 || s->stored.items[0].key != key)
                report_lack(check, list_name(kind), key);
        }
    }
    Key lacking = ranking_lacks(check->ranking, &findings->ranking);
    if (check->search->extremal && lacking != KEY_NONE)
        report_lack(check, "extremal", lacking);
    findings_free(findings);
}

// Adds to `triples` those that the claim applies to. False if the time ran out.
static bool sweep_and_compare(Sampler *s, SearchRange range, int64_t *triples) {
    Findings findings = wanted_findings(s->check);
    Effort effort;
    Error error;
    UnitEnd end = sweeper_search(s->sweeper, range, s->check->search->extremal, &findings, &effort,
                                 sweep_goes_on, s, &error);
    if (end == UNIT_FAILED)
        store_damaged(s->check->store, "%.500s", error.message);
    expect_stored(s, &findings);
    *triples += effort.triples;
    return end == UNIT_DONE;
}

// Sweeps whole levels from the lowest up, and takes them off `rest`. Returns the last.
static int64_t sweep_lowest(Sampler *s, Spans *rest, int64_t *triples) {
    const Search *search = s->check->search;
    int64_t last = 0;
    while (rest->count > 0 && rest->items[0].first <= LEVEL_LIMIT && goes_on(s)) {
        Span span = rest->items[0];
        span.last = lesser(lesser(span.last, LEVEL_LIMIT), span.first + 63);
        if (!sweep_and_compare(
                s, (SearchRange){span.first, span.last, search->a1_min, search->a1_max}, triples))
            break;
        spans_remove(rest, span);
        last = span.last;
    }
    return last;
}

// From low to high, with every scale of the distance from `low` equally likely.
static int64_t draw_near(Sampler *s, int64_t low, int64_t high) {
    return lesser(high, low - 1 + (int64_t)pow((double)(high - low + 2), erand48(s->seed)));
}

// Every scale of the distance from either end is equally likely: near misses crowd at both.
static int64_t draw_between(Sampler *s, int64_t low, int64_t high) {
    int64_t value = draw_near(s, low, high);
    return erand48(s->seed) < 0.5 ? value : low + high - value;
}

// A level of every scale, and those that follow it without a gap.
static Span draw_levels(Sampler *s, const Spans *spans) {
    double first = (double)spans->items[0].first,
           last = (double)spans->items[spans->count - 1].last;
    int64_t level = (int64_t)(first * pow((last + 1) / first, erand48(s->seed)));
    const Span *span = spans->items;
    while (span->last < level && span + 1 < spans->items + spans->count)
        span++;
    if (level < span->first || level > span->last)
        level = draw_between(s, span->first, span->last);
    return (Span){level, span->last};
}

static int64_t sweep_windows(Sampler *s, const Spans *rest, int64_t *triples) {
    const Search *search = s->check->search;
    Spans sweepable = {0};
    spans_add_all(&sweepable, rest);
    spans_end_at(&sweepable, LEVEL_LIMIT);
    int64_t windows = 0;
    while (sweepable.count > 0 && goes_on(s)) {
        Span levels = draw_levels(s, &sweepable);
        levels.last = lesser(levels.last, levels.first + WINDOW_LEVELS - 1);
        int64_t a1 = draw_between(s, search->a1_min, lesser(search->a1_max, levels.first - 2));
        int64_t width = WINDOW_TRIPLES / WINDOW_LEVELS / (levels.last - a1);
        SearchRange window = {levels.first, levels.last, a1, lesser(search->a1_max, a1 + width)};
        windows += sweep_and_compare(s, window, triples);
    }
    free(sweepable.items);
    return windows;
}

// How far a parameter can rise before a generator passes the level. Each is linear in it.
static int64_t headroom(Shape shape, ShapeParameter parameter, int64_t level) {
    Triple t = shape_triple(shape);
    shape.at[parameter]++;
    Triple next = shape_triple(shape);
    int64_t from[] = {t.a1, t.a2, t.a3}, to[] = {next.a1, next.a2, next.a3}, room = level;
    for (int i = 0; i < 3; i++)
        if (to[i] > from[i])
            room = lesser(room, (level - from[i]) / (to[i] - from[i]));
    return room;
}

// Raises the parameters in a random order, each by any scale that the level leaves room for.
static Triple draw_shape(Sampler *s, int64_t level) {
    Shape shape;
    ShapeParameter order[SHAPE_SIZE] = {0};
    for (ShapeParameter i = 0; i < SHAPE_SIZE; i++) {
        shape.at[i] = shape_least(i);
        int place = (int)(erand48(s->seed) * (i + 1));
        order[i] = order[place];
        order[place] = i;
    }
    for (int i = 0; i < SHAPE_SIZE; i++) {
        int64_t room = headroom(shape, order[i], level);
        shape.at[order[i]] += erand48(s->seed) < 0.7 ? draw_near(s, 0, room)
                                                     : (int64_t)(erand48(s->seed) * (double)room);
    }
    Triple t = shape_triple(shape);
    int64_t low = lesser(t.a1, lesser(t.a2, t.a3)), high = greater(t.a1, greater(t.a2, t.a3));
    return (Triple){low, t.a1 + t.a2 + t.a3 - low - high, high};
}

// Few shapes fall into a narrow range. There the triple itself is drawn.
static Triple draw_triple(Sampler *s, const Spans *rest) {
    const Search *search = s->check->search;
    int64_t level = draw_levels(s, rest).first;
    for (int tries = 0; tries < SHAPE_TRIES; tries++) {
        Triple t = draw_shape(s, level);
        if (t.a1 < t.a2 && t.a2 < t.a3 && search->a1_min <= t.a1 && t.a1 <= search->a1_max &&
            spans_hold(rest, t.a3))
            return t;
    }
    int64_t a1 = draw_between(s, search->a1_min, lesser(search->a1_max, level - 2));
    return (Triple){a1, draw_between(s, a1 + 1, level - 1), level};
}

static int64_t judge_shapes(Sampler *s, const Spans *rest) {
    Evaluator evaluator = evaluator_new(s->check->claim);
    evaluator.unranked = !s->check->search->extremal;
    int64_t judged = 0;
    for (bool more = rest->count > 0; more; more = goes_on(s)) {
        Findings findings = wanted_findings(s->check);
        for (int i = 0; i < 256; i++) {
            Triple t = draw_triple(s, rest);
            if (gcd(gcd(t.a1, t.a2), t.a3) != 1)
                continue;
            Solution solution = solve(t);
            findings_record(&findings, &(Counts){0}, (Case){triple_key(t), solution.g, solution.k},
                            evaluator_judge_solved(&evaluator, t, &solution));
            judged++;
        }
        expect_stored(s, &findings);
    }
    evaluator_free(&evaluator);
    return judged;
}

void spot_check(const SpotCheck *check, double seconds) {
    double started = thread_seconds();
    Sampler s = {.check = check,
                 .seed = {(unsigned short)time(NULL), (unsigned short)getpid(), 1},
                 .sweeper = sweeper_new(check->claim, isa_best())};
    Spans rest = {0};
    spans_add_all(&rest, &check->searched);
    int64_t triples = 0;
    s.deadline = started + LOWEST_SHARE * seconds;
    int64_t lowest = sweep_lowest(&s, &rest, &triples);
    s.deadline += WINDOW_SHARE * seconds;
    int64_t windows = sweep_windows(&s, &rest, &triples);
    s.deadline = started + seconds;
    int64_t shapes = judge_shapes(&s, &rest);

    if (store_is_sound(check->store)) {
        printf("  sweep    %s triples: ", grouped(triples).text);
        if (lowest)
            printf("every searched level up to a3 = %s, and ", grouped(lowest).text);
        printf("%s random windows\n  shapes   %s of every scale, by the reference evaluator\n",
               grouped(windows).text, grouped(shapes).text);
    }
    free(rest.items);
    free(s.stored.items);
    sweeper_free(s.sweeper);
}
