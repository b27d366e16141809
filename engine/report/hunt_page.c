#include <math.h>
#include <stdlib.h>

#include "db/run/read.h"
#include "engine/base/escape.h"
#include "engine/report/chart.h"
#include "engine/report/page.h"
#include "engine/report/status.h"
#include "engine/results/phrases.h"

static void print_introduction(FILE *out, const Summary *summary) {
    print_html(out, "<h1>A hunt for counterexamples with %s</h1>\n<p>From <code>%s</code>. ",
               range_text(&summary->header.search).text, summary->files.items[0].path);
    fprintf(
        out,
        "%sHere g is the Frobenius number of a coprime triple a1 &lt; a2 &lt; a3, and "
        "G = g + a1 + a2 + a3. A box is a set of triples that the hunt judges at once. Verdicts "
        "are exact, and speak of the searched range only, unless they are proved.</p>\n",
        summary->complete ? "" : "<span class=false>The hunt is incomplete.</span> ");
}

static void print_verdicts(FILE *out, const Summary *summary) {
    const Header *header = &summary->header;
    fputs("<h2>Verdicts</h2><table><tr><th>claim<th>verdict<th class=n>searched up to a3"
          "<th class=n>boxes<th class=n>triples judged singly<th class=n>core time\n",
          out);
    for (int claim = 0; claim < header->claim_count; claim++) {
        const ClaimSummary *sum = &summary->claims[claim];
        const HuntedClaim *work = &sum->hunted;
        int64_t cleared = hunt_state_cleared_upto(&work->state, &header->search);
        print_html(out, "<tr><td><b>%s</b> <small>%s</small><br><code>%s</code>",
                   header->claims[claim].name, sum->source ? sum->source : "",
                   header->claims[claim].statement);
        fprintf(out, "<td%s>%s%s<td class=n>%s<td class=n>%s<td class=n>%s<td class=n>%s\n",
                sum->has_case[LIST_VIOLATED] ? " class=false" : "", sum->verdict,
                work->state.proved ? ", proved for all triples" : "",
                cleared < header->search.min ? "" : grouped(cleared).text,
                grouped(work->boxes).text, grouped(work->triples).text,
                in_time(work->seconds).text);
    }
    fputs("</table>\n", out);
}

static void print_cases(FILE *out, const Summary *summary) {
    const ClaimSummary *end = summary->claims + summary->header.claim_count;
    bool any = false;
    for (const ClaimSummary *sum = summary->claims; sum < end; sum++)
        for (ListKind kind = 0; kind < LIST_KINDS; kind++)
            any |= sum->has_case[kind] || sum->top.ratio > 0;
    if (!any)
        return;
    fputs("<h2>Cases</h2><table><tr><th>claim<th>case<th>(a1, a2, a3) and both sides"
          "<th class=n>ratio\n",
          out);
    for (const ClaimSummary *sum = summary->claims; sum < end; sum++) {
        for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
            const CaseList *list = &sum->hunted.smallest[kind];
            const char *first = hunt_case_label(sum, &summary->header.search, kind);
            for (size_t i = 0; i < list->count && (i == 0 || kind == LIST_VIOLATED); i++)
                print_case_row(out, sum->claim, i ? "counterexample" : first, list->items[i],
                               claim_judge(sum->claim, key_triple(list->items[i].key)).ratio);
        }
        print_top_row(out, sum);
    }
    fputs("</table>\n", out);
}

// The running total of boxes or of seconds, at the end of each band that has any.
static void add_work(Chart *chart, const char *name, const Trend *trend, bool boxes) {
    chart_series(chart, name, SERIES_LINE);
    double total = 0;
    for (const TrendBand *band = trend->bands; band < trend->bands + TREND_BANDS; band++) {
        double amount = boxes ? band->boxes : band->seconds;
        if (amount > 0)
            chart_point(chart, name, SERIES_LINE, band->level_sum / band->levels + band->levels / 2,
                        total += amount);
    }
}

// One chart for each CHART_COLOURS claims.
static void plot_work(FILE *out, const Summary *summary, bool boxes) {
    const Header *header = &summary->header;
    const char *label = boxes ? "boxes" : "core seconds";
    for (int first = 0; first < header->claim_count; first += CHART_COLOURS) {
        Chart chart = {"Where the work went: ", label, empty_axis("a3", true),
                       .y = empty_axis(label, true)};
        for (int i = first; i < lesser(first + CHART_COLOURS, header->claim_count); i++)
            add_work(&chart, header->claims[i].name, &summary->claims[i].hunted.trend, boxes);
        print_chart(out, &chart,
                    "The total up to each a3. Ten times the work for ten times the bound is "
                    "linear growth; the sweep takes a thousand times.");
    }
}

static void plot_extremal(FILE *out, const char *name, const Ranking *ranking) {
    if (ranking->count == 0 || !isfinite(ranking->items[0].ratio))
        return;
    Chart chart = {"Extremal cases of ",
                   name,
                   {"rank", 0, RANKING_SIZE, false},
                   .y = empty_axis("ratio", false)};
    for (int i = 0; i < ranking->count; i++)
        chart_point(&chart, name, SERIES_DOTS, i + 1, ranking->items[i].ratio);
    print_chart(out, &chart, "The side claimed smaller over the other. Above 1 the claim fails.");
}

void print_hunt_page(FILE *out, Store *store, const Summary *summary) {
    print_introduction(out, summary);
    print_verdicts(out, summary);
    print_cases(out, summary);
    fputs("<h2>Plots</h2><div class=plots>\n", out);
    plot_work(out, summary, true);
    plot_work(out, summary, false);
    Records *records = read_records(store);
    for (int claim = 0; claim < records->claim_count; claim++)
        plot_extremal(out, summary->header.claims[claim].name, &records->claims[claim].ranking);
    free(records);
    fputs("</div>", out);
}
