#include <stdlib.h>
#include <string.h>

#include "engine/hunt/example.h"
#include "engine/language/expression.h"
#include "engine/report/status.h"
#include "engine/results/phrases.h"

enum { SPANS_SHOWN = 4, LINE_WIDTH = 100, LABEL_WIDTH = 21 };

// How long the search for a triple that meets a condition may take.
enum { SUMMARY_BOXES = 300000 };

const char *hunt_case_label(const ClaimSummary *sum, const Search *search, ListKind kind) {
    static const char *const labels[LIST_KINDS][2] = {{"a counterexample", "first counterexample"},
                                                      {"an equality", "first equality"},
                                                      {"an undecided case", "first undecided"}};
    int64_t level = key_triple(sum->first[kind].key).a3;
    return labels[kind][level <= hunt_state_cleared_upto(&sum->hunted.state, search)];
}

static void print_spans(FILE *out, const char *lead, const Spans *spans) {
    if (spans->count == 0)
        return;
    fprintf(out, "  %s a3 = ", lead);
    for (size_t i = 0; i < spans->count && i < SPANS_SHOWN; i++) {
        fprintf(out, "%s%s", i ? "; " : "", grouped(spans->items[i].first).text);
        if (span_size(spans->items[i]) > 1)
            fprintf(out, " to %s", grouped(spans->items[i].last).text);
    }
    if (spans->count > SPANS_SHOWN)
        fprintf(out, "; and %zu more ranges", spans->count - SPANS_SHOWN);
    putc('\n', out);
}

// What --min and --a1 leave out, so that a line that is quoted alone says no more than is known.
static void print_restriction(FILE *out, const Search *search) {
    const char *lead = ", among triples with";
    if (search->min > search->a1_min + 2) {
        fprintf(out, "%s a3 >= %s", lead, grouped(search->min).text);
        lead = " and";
    }
    if (search->a1_max < HUNT_LIMIT)
        fprintf(out, "%s %s <= a1 <= %s", lead, grouped(search->a1_min).text,
                grouped(search->a1_max).text);
    else if (search->a1_min > 1)
        fprintf(out, "%s a1 >= %s", lead, grouped(search->a1_min).text);
}

static void print_extent(FILE *out, const HuntedClaim *sum, const Search *search) {
    int64_t cleared = hunt_state_cleared_upto(&sum->state, search);
    int64_t room = hunt_state_room(&sum->state, search, LIST_VIOLATED, cleared);
    int64_t found = hunt_list_limit(search, LIST_VIOLATED) - room;
    if (cleared < search->min)
        return;
    if (room > 0)
        fprintf(out, "  %s counterexample%s", found ? grouped(found).text : "no",
                found > 1 ? "s" : "");
    else
        fputs("  searched", out);
    fprintf(out, " up to a3 = %s", grouped(cleared).text);
    print_restriction(out, search);
    if (room == 0)
        fprintf(out, "; the list of counterexamples is full, at --keep %ld", search->keep);
    putc('\n', out);
}

// The triples after the first, in as few lines as hold them.
static void print_later_cases(FILE *out, const CaseList *cases, int64_t stored) {
    int column = 0;
    for (size_t i = 1; i < cases->count; i++) {
        Phrase triple = triple_text(cases->items[i].key);
        if (i == 1 || column + (int)strlen(triple.text) >= LINE_WIDTH)
            column =
                fprintf(out, "%s  %-*s", i == 1 ? "" : "\n", LABEL_WIDTH, i == 1 ? "then:" : "");
        column += fprintf(out, " %s", triple.text);
    }
    if (cases->count > 1)
        putc('\n', out);
    if (stored > (int64_t)cases->count)
        fprintf(out, "  %*s and %s more, in the view counterexamples\n", LABEL_WIDTH, "",
                grouped(stored - (int64_t)cases->count).text);
}

static void print_cases(FILE *out, const ClaimSummary *sum, const Search *search) {
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        if (!sum->has_case[kind])
            continue;
        print_case_line(out, hunt_case_label(sum, search, kind), sum->claim, sum->first[kind], 0);
        if (kind == LIST_VIOLATED)
            print_later_cases(out, &sum->hunted.smallest[kind], sum->stored[kind]);
    }
    print_top_case(out, sum);
}

static void print_missing(FILE *out, const HuntedClaim *sum, const Search *search) {
    Spans missing = hunt_state_missing(&sum->state, search);
    print_spans(out, "missing:", &missing);
    char *outlook =
        missing.count ? trend_outlook(&sum->trend, search, missing.items[0].first - 1, 1) : NULL;
    if (outlook)
        fprintf(out, "  on one core, %s\n", outlook);
    free(outlook);
    free(missing.items);
}

// A claim that no triple has tested must not pass for a theorem.
static void print_example(FILE *out, const Claim *claim, const Search *search, bool proved) {
    if (claim->condition == NO_NODE)
        return;
    Key example = triple_meeting_condition(claim, search, SUMMARY_BOXES);
    if (example == KEY_NONE)
        fputs("  no triple of the range is known to meet its condition\n", out);
    else if (proved)
        fprintf(out, "  its condition is met, as by %s\n", triple_text(example).text);
}

static void print_claim(FILE *out, const Summary *summary, const ClaimSummary *sum) {
    const Search *search = &summary->header.search;
    bool proved = sum->hunted.state.proved;
    print_verdict(out, sum);
    if (proved)
        fputs("  proved for all triples; the file has the certificate, which `verify` checks\n",
              out);
    print_extent(out, &sum->hunted, search);
    if (proved || strcmp(sum->verdict, "holds") == 0)
        print_example(out, sum->claim, search, proved);
    print_cases(out, sum, search);
    print_spans(out, "by the sweep, where boxes could not help:", &sum->hunted.swept);
    if (summary->files.items[0].shards == 1)
        print_missing(out, &sum->hunted, search);
}

void print_hunt_status(FILE *out, const Summary *summary) {
    print_heading(out, summary, "a hunt among coprime triples");
    int64_t boxes = 0;
    for (int claim = 0; claim < summary->header.claim_count; claim++)
        boxes += summary->claims[claim].hunted.boxes;
    fprintf(out, "  %s: %s boxes\n", summary->complete ? "complete" : "incomplete",
            grouped(boxes).text);
    print_shards(out, summary);
    ClaimOrder order = shown_order(summary);
    for (int place = 0; place < order.count; place++)
        print_claim(out, summary, &summary->claims[order.items[place]]);
}
