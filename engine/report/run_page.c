#include <stdlib.h>

#include "engine/base/escape.h"
#include "engine/report/page.h"
#include "engine/report/plots.h"
#include "engine/report/status.h"
#include "engine/results/phrases.h"

static void print_introduction(FILE *out, const Summary *summary) {
    print_html(
        out,
        "<h1>Frobenius numbers of coprime triples with %s</h1>\n<p>%s triples in <code>%s</code>. ",
        range_text(&summary->header.search).text, grouped(summary->sums.triples).text,
        summary->files.items[0].path);
    if (!summary->complete)
        fprintf(
            out,
            "<span class=false>The search is incomplete: work is missing from a3 = %s on.</span> ",
            grouped(region_first_level(&summary->missing, ~(Layers)0)).text);
    fputs(
        "Here g is the Frobenius number, G = g + a1 + a2 + a3, d = gcd(a1, a2), and k counts the "
        "passes of Algorithm 1 in Bagherpour, Jafari and Najafi, <i>On the Frobenius Coin Problem "
        "in Three Variables</i>. Verdicts are exact, and speak of this range only.</p>\n",
        out);
}

// The first cell of a row, with how the statement was read, and any warning.
static void print_statement(FILE *out, const Summary *summary, int index, const char *remark) {
    const ClaimText *text = &summary->header.claims[index];
    const char *notes = claim_notes(summary->claims[index].claim);
    char *shortened = notes ? format_text("%.600s", notes) : NULL;
    char *warning = format_1_warning(summary, index);
    print_html(out, "<tr><td><b>%s</b> <small>%s</small><br><code>%s</code>", text->name, remark,
               text->statement);
    if (shortened)
        print_html(out, "<br><small>%s</small>", shortened);
    if (warning)
        print_html(out, "<br><span class=false>Warning:</span> %s", warning);
    free(shortened), free(warning);
}

static void print_verdicts(FILE *out, const Summary *summary, const ClaimOrder *claims) {
    fputs("<h2>Verdicts</h2><table><tr><th>claim<th>verdict<th class=n>checked<th class=n>violated"
          "<th class=n>equal<th class=n>undecided\n",
          out);
    for (int place = 0; place < claims->count; place++) {
        const ClaimSummary *sum = &summary->claims[claims->items[place]];
        Counts c = sum->counts;
        print_statement(out, summary, claims->items[place], sum->source ? sum->source : "");
        fprintf(out, "<td%s>%s<td class=n>%s<td class=n>%s<td class=n>%s<td class=n>%s\n",
                c.violated ? " class=false" : "", sum->verdict, grouped(c.checked).text,
                grouped(c.violated).text, grouped(c.equal).text, grouped(c.undecided).text);
    }
    fputs("</table>\n", out);
}

static void print_statistics(FILE *out, const Summary *summary) {
    bool begun = false;
    for (int claim = 0; claim < summary->header.claim_count; claim++) {
        const ClaimText *text = &summary->header.claims[claim];
        const ClaimSummary *sum = &summary->claims[claim];
        if (text->role == ROLE_CLAIM)
            continue;
        if (!begun)
            fputs("<h2>Measures and histograms</h2><table><tr><th>name<th class=n>count"
                  "<th class=n>undefined<th class=n>mean<th class=n>min<th class=n>max\n",
                  out);
        begun = true;
        print_statement(
            out, summary, claim,
            phrase("%s%s", role_name(text->role), sum->complete ? "" : ", incomplete").text);
        fprintf(out, "<td class=n>%s<td class=n>%s",
                grouped(sum->counts.checked - sum->counts.undecided).text,
                grouped(sum->counts.undecided).text);
        const Histogram *bins = &sum->histogram;
        if (sum->measure.count > 0)
            fprintf(out, "<td class=n>%s<td class=n>%s<td class=n>%s\n",
                    measured_text(measure_mean(&sum->measure)).text,
                    measured_text(sum->measure.min).text, measured_text(sum->measure.max).text);
        else if (bins->count > 0)
            fprintf(out, "<td><td class=n>%ld<td class=n>%ld\n", bins->items[0].value,
                    bins->items[bins->count - 1].value);
        else
            fputs("<td><td><td>\n", out);
    }
    fputs(begun ? "</table>\n" : "", out);
}

static void print_cases(FILE *out, const Summary *summary, const ClaimOrder *claims) {
    fputs("<h2>Counterexamples and closest calls</h2><table><tr><th>claim<th>case"
          "<th>(a1, a2, a3) and both sides<th class=n>ratio\n",
          out);
    for (int place = 0; place < claims->count; place++) {
        const ClaimSummary *sum = &summary->claims[claims->items[place]];
        Case first = sum->first[LIST_VIOLATED];
        if (first.key != KEY_NONE)
            print_case_row(out, sum->claim, "first counterexample", first,
                           claim_judge(sum->claim, key_triple(first.key)).ratio);
        if (sum->first[LIST_UNDECIDED].key != KEY_NONE)
            print_case_row(out, sum->claim, "first undecided", sum->first[LIST_UNDECIDED], 0);
        print_top_row(out, sum);
    }
    fputs("</table>\n", out);
}

void print_run_page(FILE *out, Store *store, const Summary *summary) {
    ClaimOrder claims = shown_order(summary);
    while (summary->header.claims[claims.items[claims.count - 1]].role != ROLE_CLAIM)
        claims.count--;
    print_introduction(out, summary);
    print_verdicts(out, summary, &claims);
    print_statistics(out, summary);
    print_cases(out, summary, &claims);
    fputs("<h2>Plots</h2><div class=plots>\n", out);
    print_statistic_plots(out, store, summary);
    print_plots(out, store, summary);
    fputs("</div>", out);
}
