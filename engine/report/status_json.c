#include <math.h>
#include <stdlib.h>

#include "engine/base/json_writer.h"
#include "engine/base/units.h"
#include "engine/report/status.h"
#include "engine/results/moebius.h"

static void put_triple(JsonWriter *json, Key key) {
    Triple t = key_triple(key);
    json_put_integer(json, "a1", t.a1);
    json_put_integer(json, "a2", t.a2);
    json_put_integer(json, "a3", t.a3);
}

static void open_line(JsonWriter *json, int indent) {
    json_new_line(json, indent);
    json_open_object(json, NULL);
}

static void open_list(JsonWriter *json, const char *key) {
    json_new_line(json, 1);
    json_open_array(json, key);
}

static void put_case(JsonWriter *json, const char *key, Case found, double ratio) {
    if (found.key == KEY_NONE || found.key == 0) {
        json_put_null(json, key);
        return;
    }
    json_open_object(json, key);
    put_triple(json, found.key);
    json_put_integer(json, "g", found.g);
    json_put_integer(json, "k", found.k);
    if (ratio > 0)
        json_put_real(json, "ratio", ratio);
    json_close(json);
}

static void put_cases(JsonWriter *json, const ClaimSummary *sum) {
    put_case(json, "first_counterexample", sum->first[LIST_VIOLATED], 0);
    put_case(json, "first_equality", sum->first[LIST_EQUAL], 0);
    put_case(json, "first_undecided", sum->first[LIST_UNDECIDED], 0);
    put_case(json, "extremal", sum->top.found, sum->top.ratio);
}

static void put_range(JsonWriter *json, const Search *search) {
    json_put_integer(json, "min", search->min);
    json_put_integer(json, "max", search->max);
    json_put_integer(json, "a1_min", search->a1_min);
    json_put_integer(json, "a1_max", search->a1_max);
}

typedef void ClaimWriter(JsonWriter *json, const Summary *summary, int claim);

static void put_claims(JsonWriter *json, const Summary *summary, Role role, ClaimWriter *put) {
    static const char *const lists[] = {"claims", "measures", "histograms"};
    open_list(json, lists[role]);
    for (int claim = 0; claim < summary->header.claim_count; claim++) {
        const ClaimText *text = &summary->header.claims[claim];
        if (text->role != role)
            continue;
        open_line(json, 2);
        json_put_text(json, role_name(role), text->name);
        json_put_text(json, "statement", text->statement);
        put(json, summary, claim);
        json_close(json);
    }
    json_close(json);
}

static void put_files(JsonWriter *json, const Summary *summary) {
    open_list(json, "files");
    for (size_t i = 0; i < summary->files.count; i++) {
        const FileSummary *file = &summary->files.items[i];
        open_line(json, 2);
        json_put_text(json, "path", file->path);
        json_put_integer(json, "shard", file->shard);
        json_put_integer(json, "shards", file->shards);
        json_put_truth(json, "finished", file->finished);
        json_put_truth(json, "counted", file->counted);
        json_close(json);
    }
    json_close(json);
    open_list(json, "unfinished_shards");
    Spans numbers = unfinished_shards(summary);
    for (size_t i = 0; i < numbers.count; i++)
        for (int64_t shard = numbers.items[i].first; shard <= numbers.items[i].last; shard++)
            json_put_integer(json, NULL, shard);
    free(numbers.items);
    json_close(json);
}

static void put_run_claim(JsonWriter *json, const Summary *summary, int claim) {
    const ClaimSummary *sum = &summary->claims[claim];
    const Search *search = &summary->header.search;
    Counts c = sum->counts;
    json_put_text(json, "verdict", sum->verdict);
    json_put_integer(json, "checked", c.checked);
    json_put_integer(json, "violated", c.violated);
    json_put_integer(json, "equal", c.equal);
    json_put_integer(json, "undecided", c.undecided);
    json_put_integer(json, "stored_counterexamples", sum->stored[LIST_VIOLATED]);
    json_put_integer(json, "stored_equalities", sum->stored[LIST_EQUAL]);
    int64_t upto = sum->first_gap - 1;
    if (upto >= search->min || search->min == 3)
        json_put_integer(json, "verified_upto", upto);
    else
        json_put_null(json, "verified_upto");
    put_cases(json, sum);
    char *warning = format_1_warning(summary, claim);
    if (warning)
        json_put_text(json, "warning", warning);
    free(warning);
}

static void put_statistic(JsonWriter *json, const Summary *summary, int claim) {
    const ClaimSummary *sum = &summary->claims[claim];
    json_put_truth(json, "complete", sum->complete);
    json_put_truth(json, "past_limit", summary->header.claims[claim].past_limit);
    json_put_integer(json, "count", sum->counts.checked - sum->counts.undecided);
    json_put_integer(json, "undefined", sum->counts.undecided);
    if (summary->header.claims[claim].role == ROLE_MEASURE) {
        const MeasureSums *m = &sum->measure;
        json_put_real(json, "mean", m->count ? measure_mean(m) : NAN);
        json_put_real(json, "min", m->count ? m->min : NAN);
        json_put_real(json, "max", m->count ? m->max : NAN);
        return;
    }
    json_open_array(json, "bins");
    for (size_t i = 0; i < sum->histogram.count; i++) {
        const Bin *bin = &sum->histogram.items[i];
        open_line(json, 3);
        json_put_integer(json, "value", bin->value);
        json_put_integer(json, "count", bin->count);
        put_triple(json, bin->first);
        json_close(json);
    }
    json_close(json);
}

static void put_missing(JsonWriter *json, const Region *missing) {
    open_list(json, "missing");
    for (size_t i = 0; i < missing->count; i++) {
        Area area = missing->items[i].area;
        open_line(json, 2);
        json_put_integer(json, "a3_min", area.a3_min);
        json_put_integer(json, "a3_max", area.a3_max);
        json_put_integer(json, "column_min", area.column_min);
        json_put_integer(json, "column_max", area.column_max);
        json_close(json);
    }
    json_close(json);
}

void print_run_json(FILE *out, const Summary *summary) {
    const Search *s = &summary->header.search;
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL);
    put_range(&json, s);
    json_put_integer(&json, "store_upto", s->store_upto);
    json_put_integer(&json, "keep", s->keep);
    json_new_line(&json, 1);
    json_put_truth(&json, "complete", summary->complete);
    json_put_integer(&json, "triples", summary->sums.triples);
    json_put_integer(&json, "total_triples", count_levels(s, s->min, s->max));
    put_files(&json, summary);
    put_missing(&json, &summary->missing);
    for (Role role = ROLE_CLAIM; role <= ROLE_HISTOGRAM; role++)
        put_claims(&json, summary, role, role == ROLE_CLAIM ? put_run_claim : put_statistic);
    json_close(&json);
}

static void put_spans(JsonWriter *json, const char *key, const Spans *spans) {
    json_open_array(json, key);
    for (size_t i = 0; i < spans->count; i++) {
        json_open_object(json, NULL);
        json_put_integer(json, "a3_min", spans->items[i].first);
        json_put_integer(json, "a3_max", spans->items[i].last);
        json_close(json);
    }
    json_close(json);
}

static void put_hunted_claim(JsonWriter *json, const Summary *summary, int claim) {
    const ClaimSummary *sum = &summary->claims[claim];
    const Search *search = &summary->header.search;
    const HuntState *state = &sum->hunted.state;
    json_put_text(json, "verdict", sum->verdict);
    json_put_integer(json, "cleared_from", search->min);
    json_put_integer(json, "cleared_upto", hunt_state_cleared_upto(state, search));
    json_put_integer(json, "boxes", sum->hunted.boxes);
    for (ListKind kind = 0; kind < LIST_KINDS; kind++)
        json_put_integer(json, phrase("stored_%s", list_name(kind)).text,
                         lesser(search->keep, sum->stored[kind]));
    put_cases(json, sum);
    Spans missing = hunt_state_missing(state, search);
    put_spans(json, "missing", &missing);
    put_spans(json, "swept", &sum->hunted.swept);
    free(missing.items);
    json_put_truth(json, "proved", state->proved);
}

void print_hunt_json(FILE *out, const Summary *summary) {
    const Search *s = &summary->header.search;
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL);
    json_put_truth(&json, "hunt", true);
    put_range(&json, s);
    json_put_integer(&json, "keep", s->keep);
    json_new_line(&json, 1);
    json_put_truth(&json, "equalities", s->equalities);
    json_put_truth(&json, "extremal", s->extremal);
    json_put_truth(&json, "complete", summary->complete);
    put_files(&json, summary);
    put_claims(&json, summary, ROLE_CLAIM, put_hunted_claim);
    json_close(&json);
}
