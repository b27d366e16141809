#include <stdlib.h>

#include "engine/report/status.h"
#include "engine/results/moebius.h"
#include "engine/results/phrases.h"

enum { MISSING_SHOWN = 8, BINS_SHOWN = 20 };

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
                grouped(expected).text,
                percent_done((double)triples / (double)greater(expected, 1)));
    print_shards(out, summary);
    if (summary->files.items[0].shards == 1)
        print_missing(out, summary);
    if (summary->sums.max_key)
        fprintf(out, "  largest g: %ld at %s\n  largest k: %d, first at %s\n", summary->sums.max_g,
                triple_text(summary->sums.max_key).text, summary->k_max,
                triple_text(summary->first_at_k_max).text);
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
