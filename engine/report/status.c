#include "engine/report/status.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/escape.h"
#include "engine/base/memory.h"
#include "engine/claims/builtin.h"
#include "engine/results/moebius.h"
#include "engine/results/phrases.h"
#include "engine/verify/misjudged.h"

enum { MISSING_SHOWN = 8, BINS_SHOWN = 20 };

ClaimOrder shown_order(const Summary *summary) {
    ClaimOrder order = {0};
    for (Role role = ROLE_CLAIM; role <= ROLE_HISTOGRAM; role++)
        for (int built_in = 0; built_in < 2; built_in++)
            for (int index = 0; index < summary->header.claim_count; index++)
                if (summary->header.claims[index].role == role &&
                    (summary->claims[index].source != NULL) == built_in)
                    order.items[order.count++] = index;
    return order;
}

static void put_rerun(FILE *out, const ClaimText *text, const char *path) {
    enum { LONGEST_SHOWN = 300 };
    char *again = format_text("%.58s_again: %s", text->name,
                              strlen(text->statement) > LONGEST_SHOWN ? "..." : text->statement);
    print_shell(out, "To check it again: frobscan run --db %s --claim %s", path, again);
    free(again);
}

char *format_1_warning(const Summary *summary, int index) {
    const char *misread = claim_grammar_1_warning(summary->claims[index].claim);
    bool misjudged = may_be_misjudged(&summary->header, index);
    if (!misread && !misjudged)
        return NULL;
    Text warning;
    text_open(&warning);
    if (misjudged)
        fputs("this verdict may be wrong: frobscan 0.1.0, which wrote format 1, could misjudge a "
              "claim with such a condition, and 'frobscan verify --sample 100%' shows whether it "
              "did. ",
              warning.out);
    if (misread)
        fprintf(warning.out, "%s statement keeps the meaning that it had in format 1: %s. ",
                misjudged ? "The" : "the", misread);
    put_rerun(warning.out, &summary->header.claims[index], summary->files.items[0].path);
    return text_close(&warning);
}

char *case_text(const Claim *claim, Case found) {
    Triple t = key_triple(found.key);
    char *text = format_text("%s, g = %ld, k = %d: %s", triple_text(found.key).text, found.g,
                             found.k, claim_sides(claim, t).text);
    if (find_builtin(claim_name(claim), claim_statement(claim)) == &builtin_texts[UPPER_BOUND]) {
        int64_t alpha = upper_bound_alpha(found.k);
        append_text(&text, " = (%ld + %ld/%ld) * %ld", alpha, t.a2, alpha, t.a3);
    }
    return text;
}

Spans unfinished_shards(const Summary *summary) {
    const FileSummary *files = summary->files.items, *end = files + summary->files.count;
    int64_t shards = 1;
    for (const FileSummary *file = files; file < end; file++)
        shards = greater(shards, file->shards);
    Spans numbers = {0};
    if (shards > 1)
        spans_add(&numbers, (Span){0, shards - 1});
    for (const FileSummary *file = files; file < end; file++)
        if (file->shards == shards && file->finished)
            spans_remove(&numbers, (Span){file->shard, file->shard});
    return numbers;
}

void print_heading(FILE *out, const Summary *summary, const char *subject) {
    if (summary->files.count == 1)
        fputs(summary->files.items[0].path, out);
    else
        fprintf(out, "%zu files", summary->files.count);
    fprintf(out, ": %s with %s\n", subject, range_text(&summary->header.search).text);
}

static double percent(double share) {
    return floor(1000 * fmax(share, 0)) / 10; // never 100 before the end
}

void print_shards(FILE *out, const Summary *summary) {
    for (size_t i = 0; i < summary->files.count; i++) {
        const FileSummary *file = &summary->files.items[i];
        if (!file->counted)
            fprintf(out, "  %s is left out: it repeats work of an earlier file\n", file->path);
        else if (file->shards > 1 && !file->finished)
            fprintf(out, "  shard %ld/%ld is unfinished, at %.1f%%: %s\n", file->shard,
                    file->shards, percent(file->share), file->path);
        else if (file->shards > 1 && summary->files.count == 1)
            fprintf(out, "  this file is shard %ld/%ld, and is finished\n", file->shard,
                    file->shards);
    }
    Spans numbers = unfinished_shards(summary);
    char *list = spans_text(&numbers, ", ");
    if (summary->files.count > 1 && list)
        fprintf(out, "  unfinished or absent shards: %s\n", list);
    free(list);
    free(numbers.items);
}

static void print_missing(FILE *out, const Summary *summary) {
    const Region *missing = &summary->missing;
    for (size_t i = 0; i < missing->count && i < MISSING_SHOWN; i++) {
        Piece piece = missing->items[i];
        fprintf(out, "  missing: %s", area_text(piece.area).text);
        const char *lead = ", for";
        for (int claim = 1; claim < summary->header.claim_count && !(piece.layers & LAYER(0));
             claim++)
            if (piece.layers & LAYER(claim))
                fprintf(out, "%s %s", lead, summary->header.claims[claim].name), lead = "";
        putc('\n', out);
    }
    if (missing->count > MISSING_SHOWN)
        fprintf(out, "  and %zu more pieces; status --json lists them all\n",
                missing->count - MISSING_SHOWN);
}

static void print_overview(FILE *out, const Summary *summary) {
    const Search *search = &summary->header.search;
    print_heading(out, summary, "coprime triples");
    int64_t triples = summary->sums.triples,
            expected = count_levels(search, search->min, search->max);
    if (summary->complete)
        fprintf(out, "  complete: %s triples\n", grouped(triples).text);
    else
        fprintf(out, "  incomplete: %s of %s triples (%.1f%%)\n", grouped(triples).text,
                grouped(expected).text, percent((double)triples / (double)greater(expected, 1)));
    print_shards(out, summary);
    if (summary->files.items[0].shards == 1)
        print_missing(out, summary);
    if (summary->sums.max_key)
        fprintf(out, "  largest g: %ld at %s\n  largest k: %d, first at %s\n", summary->sums.max_g,
                triple_text(summary->sums.max_key).text, summary->k_max,
                triple_text(summary->first_at_k_max).text);
}

void print_case_line(FILE *out, const char *label, const Claim *claim, Case found, double ratio) {
    char *text = case_text(claim, found);
    fprintf(out, "  %-21s %s", phrase("%s:", label).text, text);
    if (ratio > 0)
        fprintf(out, ", ratio %.*g", fabs(ratio - 1) < 1e-5 ? 15 : 7, ratio);
    putc('\n', out);
    free(text);
}

void print_top_case(FILE *out, const ClaimSummary *sum) {
    if (sum->top.ratio > 0)
        print_case_line(out, sum->top.ratio > 1 ? "worst case" : "tightest case", sum->claim,
                        sum->top.found, sum->top.ratio);
}

void print_verdict(FILE *out, const ClaimSummary *sum) {
    fprintf(out, "\n%s", claim_name(sum->claim));
    if (sum->source)
        fprintf(out, " (%s)", sum->source);
    fprintf(out, ": %s\n  %s\n", sum->has_case[LIST_VIOLATED] ? "FALSE" : sum->verdict,
            claim_statement(sum->claim));
    print_notes(out, sum->claim);
}

void print_notes(FILE *out, const Claim *claim) {
    for (const char *line = claim_notes(claim); line && *line;) {
        size_t length = strcspn(line, "\n");
        fprintf(out, "  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_bins(FILE *out, const Histogram *bins, int64_t total) {
    fprintf(out, "  %12s %19s %8s  %s\n", "value", "triples", "share", "first");
    for (size_t i = 0; i < bins->count; i++) {
        if (bins->count > BINS_SHOWN && i == BINS_SHOWN - 4) {
            fprintf(out, "  %12s %s more values; the view histograms has them all\n", "...",
                    grouped((int64_t)bins->count - BINS_SHOWN + 1).text);
            i = bins->count - 3;
        }
        const Bin *bin = &bins->items[i];
        fprintf(out, "  %12ld %19s %7.3f%%  %s\n", bin->value, grouped(bin->count).text,
                100 * (double)bin->count / (double)total, triple_text(bin->first).text);
    }
}

void print_statistic_totals(FILE *out, int64_t count, int64_t undefined,
                            const MeasureSums *measure) {
    fprintf(out, "  count %s, undefined %s\n", grouped(count).text, grouped(undefined).text);
    if (measure->count > 0)
        fprintf(out, "  mean %s, min %s, max %s\n", measured_text(measure_mean(measure)).text,
                measured_text(measure->min).text, measured_text(measure->max).text);
}

static void print_gap(FILE *out, const Summary *summary, int index) {
    const Search *search = &summary->header.search;
    int64_t gap = summary->claims[index].first_gap;
    if (gap > search->min && gap <= search->max)
        fprintf(out, "  nothing is missing up to a3 = %s\n", grouped(gap - 1).text);
}

static void print_statistic(FILE *out, const Summary *summary, int index) {
    const ClaimSummary *sum = &summary->claims[index];
    const Claim *claim = sum->claim;
    fprintf(out, "\n%s (%s)%s\n  %s\n", claim_name(claim),
            role_name(summary->header.claims[index].role), sum->complete ? "" : ": incomplete",
            claim_statement(claim));
    print_notes(out, claim);
    if (summary->header.claims[index].past_limit)
        fprintf(out, "  past its limit, so it is computed no further; run --drop %s removes it\n",
                claim_name(claim));
    print_gap(out, summary, index);
    int64_t count = sum->counts.checked - sum->counts.undecided;
    print_statistic_totals(out, count, sum->counts.undecided, &sum->measure);
    if (sum->histogram.count > 0)
        print_bins(out, &sum->histogram, count);
    if (sum->first[LIST_UNDECIDED].key != KEY_NONE)
        fprintf(out, "  first undefined: %s\n", triple_text(sum->first[LIST_UNDECIDED].key).text);
}

static void print_claim(FILE *out, const Summary *summary, int index) {
    static const char *const labels[] = {"first counterexample", "first equality",
                                         "first undecided"};
    const ClaimSummary *sum = &summary->claims[index];
    Counts c = sum->counts;
    print_verdict(out, sum);
    char *warning = format_1_warning(summary, index);
    if (warning)
        fprintf(out, "  warning: %s\n", warning);
    free(warning);
    fprintf(out, "  checked %s, violated %s, equal %s, undecided %s\n", grouped(c.checked).text,
            grouped(c.violated).text, grouped(c.equal).text, grouped(c.undecided).text);
    print_gap(out, summary, index);
    for (ListKind kind = 0; kind < LIST_KINDS; kind++)
        if (sum->first[kind].key != KEY_NONE)
            print_case_line(out, labels[kind], sum->claim, sum->first[kind], 0);
    print_top_case(out, sum);
    for (ListKind kind = 0; kind < LIST_UNDECIDED; kind++)
        if (sum->stored[kind] < count_of(c, kind))
            fprintf(out, "  --keep %ld cut the list: the smallest %s of the %s are stored\n",
                    summary->header.search.keep, grouped(sum->stored[kind]).text, list_name(kind));
}

void print_run_status(FILE *out, const Summary *summary) {
    print_overview(out, summary);
    ClaimOrder order = shown_order(summary);
    for (const int *index = order.items; index < order.items + order.count; index++)
        (summary->header.claims[*index].role == ROLE_CLAIM ? print_claim
                                                           : print_statistic)(out, summary, *index);
}
