// A hunt's units on their way into a file, and `verify` on files whose digests are in order but
// whose hunt went wrong.
#include "tests/unit/harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "db/hunt/hooks.h"
#include "db/hunt/proofs.h"
#include "db/run/read.h"
#include "engine/base/memory.h"
#include "engine/claims/claim.h"
#include "engine/claims/exact.h"
#include "engine/cli/proof_attempts.h"
#include "engine/hunt/task.h"
#include "engine/verify/verify.h"
#include "tests/unit/random_claim.h"

typedef struct {
    char path[64];
    Store *store;
    Job job;
} File;

// It is left in a transaction.
static void file_begin(File *file, Search search, const char *statement) {
    Header header = {.search = search};
    header_add_claim(&header, "claim", statement);
    Error error;
    snprintf(file->path, sizeof file->path, "/tmp/frobscan-test-XXXXXX");
    assert_int_equal(close(mkstemp(file->path)), 0);
    assert_true(job_init(&file->job, &header, &error));
    assert_non_null(file->store = store_open(file->path, STORE_WRITE, &error));
    assert_true(store_begin(file->store));
    store_set_header(file->store, &header, &(Region){0});
    header_free(&header);
}

static void file_free(File *file) {
    store_close(file->store);
    job_free(&file->job);
    unlink(file->path);
}

static Search search_on(int64_t min, int64_t max, int64_t a1_min, int64_t keep) {
    return (Search){.min = min,
                    .max = max,
                    .a1_min = a1_min,
                    .a1_max = HUNT_LIMIT,
                    .keep = keep,
                    .shards = 1,
                    .hunt = true};
}

static bool always(void *context) {
    (void)context;
    return true;
}

static bool never(void *context) {
    (void)context;
    return false;
}

static Task task_on(const Job *job, Span levels, bool swept) {
    Task task = {
        .job = job,
        .plan = {.levels = levels, .swept = swept, .patience = INFINITY, .grace = INFINITY},
        .most_cases = SIZE_MAX,
        .is_wanted = always};
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        size_t limit = (size_t)hunt_list_limit(&job->search, kind);
        task.result.findings.lists[kind] =
            (CaseList){.limit = limit, .cutoff = limit ? KEY_NONE : 0};
    }
    return task;
}

static UnitResult compute(const Job *job, Span levels, bool swept) {
    Task task = task_on(job, levels, swept);
    if (task_compute(&task) != TASK_DONE)
        fail_msg("%s: %s", claim_statement(job->claims[0]), task.error.message);
    free(task.cleared.items);
    return task.result;
}

// The finished hunt, straight from its definition: triples in order, until the horizon.
static Findings by_definition(const Job *job) {
    const Search *s = &job->search;
    Findings all = {0};
    for (ListKind kind = 0; kind < LIST_KINDS; kind++)
        all.lists[kind] = (CaseList){.limit = (size_t)hunt_list_limit(s, kind), .cutoff = KEY_NONE};
    const CaseList *violated = &all.lists[LIST_VIOLATED];
    Evaluator evaluator = evaluator_new(job->claims[0]);
    evaluator.unranked = !s->extremal;
    for (int64_t a3 = s->min; a3 <= s->max && (s->extremal || violated->count < violated->limit);
         a3++)
        for (int64_t a2 = s->a1_min + 1; a2 < a3; a2++)
            for (Triple t = {s->a1_min, a2, a3}; t.a1 < a2; t.a1++)
                if (gcd(gcd(t.a1, a2), a3) == 1)
                    findings_record(&all, &(Counts){0}, (Case){.key = triple_key(t)},
                                    evaluator_judge(&evaluator, t));
    evaluator_free(&evaluator);
    return all;
}

static bool file_holds(const File *file, Findings *expected) {
    bool same = true;
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        CaseList stored = {0}, *list = &expected->lists[kind];
        case_list_settle(list);
        hunt_read_cases(file->store, 0, kind, 0, INT64_MAX, &stored);
        same &= stored.count == list->count;
        for (size_t i = 0; same && i < stored.count; i++)
            same = stored.items[i].key == list->items[i].key;
        free(stored.items);
    }
    Records *records = read_records(file->store);
    const Ranking *ranking = &records->claims[0].ranking;
    same &= ranking->count == expected->ranking.count;
    for (int i = 0; same && i < ranking->count; i++)
        same = ranking->items[i].found.key == expected->ranking.items[i].found.key;
    free(records);
    return same;
}

static bool is_complete(const File *file) {
    HuntState state = hunt_read_state(file->store, 0);
    bool complete = hunt_state_is_complete(&state, &file->job.search);
    hunt_state_free(&state);
    return complete;
}

static void units_of_either_route_add_up_in_any_order(void **state) {
    (void)state;
    for (int round = rounds(60); round > 0; round--) {
        int64_t max = draw(0, 2) ? draw(10, 22) : draw(0, 1) ? 259 : LEVEL_LIMIT;
        int64_t a1_min = max < 100 ? 1 : max - 18;
        Search search = search_on(a1_min + 2, max, a1_min, draw(0, 1) ? draw(0, 9) : 400);
        search.equalities = draw(0, 1), search.extremal = draw(0, 2) == 0;
        // Few random claims have equalities and undecided cases beyond a full list.
        RandomKind kind = round % 2 ? RANDOM_WILD : RANDOM_TAME;
        char *statement =
            round % 3
                ? random_statement(kind, (int)draw(1, 3))
                : format_text("if(a1 == %ld, 1, a1 + 2 - a3) <= 0 / (a3 - a1 - 9)", a1_min + 2);
        File file;
        file_begin(&file, search, statement);
        while (!is_complete(&file)) {
            int64_t first = draw(search.min, max);
            UnitResult result = compute(&file.job, (Span){first, draw(first, max)}, draw(0, 1));
            result.unit.run = draw(0, INT64_MAX - 1);
            if (draw(0, 2) == 0) { // as a unit that is stopped leaves it
                CaseList *lists = result.findings.lists;
                lists[LIST_VIOLATED].count /= (size_t)draw(1, 2);
                lists[LIST_EQUAL].count = lists[LIST_UNDECIDED].count = 0;
                result.unit.levels.last = first - 1;
            }
            hunt_write(file.store, &result, 1);
            findings_free(&result.findings);
            assert_true(store_ok(file.store, &(Error){0}));
        }
        hunt_check_cases(file.store);
        assert_true(store_ok(file.store, &(Error){0}));
        Findings expected = by_definition(&file.job);
        if (!file_holds(&file, &expected))
            fail_msg("%s, up to %ld, keep %ld", statement, max, search.keep);
        findings_free(&expected);
        file_free(&file);
        free(statement);
    }
}

// Stores a hunt after `spoil` has had its way with it. A NULL message means that it must pass.
static void expect_verdict(Search search, const char *statement, void (*spoil)(Findings *),
                           const char *message) {
    File file;
    file_begin(&file, search, statement);
    UnitResult result = {.unit.levels = {search.min, search.max}};
    if (spoil) {
        result = compute(&file.job, result.unit.levels, false);
        spoil(&result.findings);
    }
    hunt_write(file.store, &result, 1);
    findings_free(&result.findings);
    Error error;
    assert_true(store_end(file.store, &error));
    bool sound = verify_hunt(file.store, &file.job, 0.05, &error);
    if (message ? sound || !strstr(error.message, message) : !sound)
        fail_msg("%s: %s", statement, sound ? "no mismatch" : error.message);
    file_free(&file);
}

static void leave_alone(Findings *findings) {
    (void)findings;
}

static void lose_the_last(Findings *findings) {
    findings->lists[LIST_VIOLATED].count--;
}

static void change_a_g(Findings *findings) {
    findings->lists[LIST_VIOLATED].items[0].g++;
}

static void add_an_innocent(Findings *findings) {
    Triple t = {3, 5, 7};
    findings->lists[LIST_VIOLATED].items[0] = (Case){triple_key(t), solve(t).g, solve(t).k};
}

static void lose_the_worst(Findings *findings) {
    findings->ranking.items[0] = findings->ranking.items[--findings->ranking.count];
}

static void change_a_ratio(Findings *findings) {
    findings->ranking.items[0].ratio *= 2;
}

static void verify_finds_what_a_faulty_hunt_would_store(void **state) {
    (void)state;
    Search low = search_on(3, 30, 1, 1000);
    low.extremal = true;
    expect_verdict(low, "k < 4", leave_alone, NULL);
    expect_verdict(low, "k < 4", lose_the_last, "counterexamples lacks");
    expect_verdict(low, "k < 4", change_a_g, "solvers disagree");
    expect_verdict(low, "k < 4", add_an_innocent, "(3, 5, 7)");
    expect_verdict(low, "k < 4", lose_the_worst, "extremal lacks");
    expect_verdict(low, "k < 4", change_a_ratio, "ratio");
}

// Each file says that its claim holds. Only windows, or only shapes, can show that it does not.
static void verify_samples_every_scale(void **state) {
    (void)state;
    expect_verdict(search_on(3, LEVEL_LIMIT, 1, 10), "abs(a2 - a1 - 777) > 0 when a3 > 20000", NULL,
                   "lacks");
    expect_verdict(search_on(3, HUNT_LIMIT, 1, 10), "g < 1e15", NULL, "lacks");
    expect_verdict(search_on(3, HUNT_LIMIT, 1, 10), "r12 + r13 > 2 when a1 > 1e8", NULL, "lacks");
}

// The case is planted in the findings, as a faulty search would leave it. A level of this claim
// takes for ever, so a task on one can only be dropped.
static void expect_refusal(Ranked planted, bool is_dropped, const char *message) {
    File file;
    file_begin(&file, search_on(3, HUNT_LIMIT, 1, 10), "gcd(g + a1, a1) == gcd(g, a1)");
    Task task =
        task_on(&file.job, is_dropped ? (Span){HUNT_LIMIT, HUNT_LIMIT} : (Span){20, 20}, false);
    task.is_wanted = is_dropped ? never : always;
    if (planted.ratio > 0)
        ranking_add(&task.result.findings.ranking, planted);
    else
        case_list_add(&task.result.findings.lists[LIST_VIOLATED], planted.found);
    assert_int_equal(task_compute(&task), TASK_FAILED);
    assert_non_null(strstr(task.error.message, message));
    findings_free(&task.result.findings);
    free(task.cleared.items);
    file_free(&file);
}

static void a_task_confirms_what_its_boxes_have_found(void **state) {
    (void)state;
    Triple t = {3, 5, 7};
    Case innocent = {triple_key(t), solve(t).g, solve(t).k}, miscounted = innocent;
    miscounted.g++;
    for (int is_dropped = 0; is_dropped < 2; is_dropped++) {
        expect_refusal((Ranked){innocent, 0}, is_dropped, "evaluators disagree");
        expect_refusal((Ranked){miscounted, 0}, is_dropped, "solvers disagree");
    }
    expect_refusal((Ranked){innocent, 2}, false, "ratio");
}

// Stores the certificate under `statement`, with a digest that is in order.
static bool verifies_with(const char *statement, const char *certificate) {
    File file;
    file_begin(&file, search_on(3, 30, 1, 10), statement);
    hunt_write_proof(file.store, 0, certificate);
    hunt_write(file.store, NULL, 0);
    Error error;
    assert_true(store_end(file.store, &error) && is_complete(&file));
    bool sound = verify_hunt(file.store, &file.job, 0, &error);
    assert_true(sound || strstr(error.message, "proves nothing"));
    file_free(&file);
    return sound;
}

static void verify_checks_a_certificate_and_what_it_is_of(void **state) {
    (void)state;
    Error error;
    Claim *claim = claim_parse("claim", "2 * genus >= g + 1", &error);
    char *certificate = find_certificate(claim, (ProofBudget){1, 100});
    assert_non_null(certificate);
    assert_true(verifies_with("2genus >= g+1", certificate));
    assert_false(verifies_with("2 * genus >= g + 2", certificate));
    strstr(certificate, "g + 1")[4] = '2';
    assert_false(verifies_with("2 * genus >= g + 2", certificate));
    assert_false(verifies_with("2 * genus >= g + 1", "{}"));
    free(certificate);
    claim_free(claim);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(units_of_either_route_add_up_in_any_order),
        cmocka_unit_test(verify_finds_what_a_faulty_hunt_would_store),
        cmocka_unit_test(a_task_confirms_what_its_boxes_have_found),
        cmocka_unit_test(verify_checks_a_certificate_and_what_it_is_of),
        cmocka_unit_test(verify_samples_every_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
