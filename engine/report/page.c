#include "engine/report/page.h"

#include <stdlib.h>
#include <string.h>

#include "db/views.h"
#include "engine/base/escape.h"
#include "engine/report/plots.h"
#include "engine/report/status.h"
#include "engine/results/phrases.h"

enum { RUNS_SHOWN = 40 };

static const char head[] =
    "<!doctype html><html lang=en><meta charset=utf-8>\n"
    "<meta name=viewport content='width=device-width,initial-scale=1'>\n"
    "<meta http-equiv=Content-Security-Policy content=\"default-src 'none';"
    "style-src 'unsafe-inline'\">\n<style>\n"
    "body{font:15px/1.45 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:1150px;"
    "margin:1.5em auto;padding:0 1em}h1{font-size:1.5em;margin:0}h2{font-size:1.15em;"
    "margin:1.3em 0 .4em}table{border-collapse:collapse;width:100%}"
    "td,th{text-align:left;vertical-align:top;padding:.3em .6em;border-bottom:1px solid #ddd}"
    ".n{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}"
    "code{font-size:.88em;overflow-wrap:anywhere}.false{color:#b83c00;font-weight:700}"
    ".plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(330px,1fr));gap:.8em 1.4em}"
    "figure{margin:0;break-inside:avoid}figcaption{font-weight:600;overflow-wrap:anywhere}"
    "svg{width:100%;font-size:12px}.grid{stroke:#e4e4e4}"
    ".line,.dashes,.dots{fill:none;stroke-width:2}.dashes{stroke-dasharray:6 5}"
    ".dots{stroke-width:6;stroke-linecap:round}.legend,.note{margin:0;font-size:.85em}"
    ".note,small{color:#555}.legend span{margin-right:.7em;display:inline-block}\n</style>\n";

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

void print_case_row(FILE *out, const Claim *claim, const char *label, Case found, double ratio) {
    char *text = case_text(claim, found);
    print_html(out, "<tr><td>%s<td>%s<td>%s<td class=n>", claim_name(claim), label, text);
    free(text);
    if (ratio > 0)
        fprintf(out, "%.9g\n", ratio);
}

void print_top_row(FILE *out, const ClaimSummary *sum) {
    if (sum->top.ratio > 0)
        print_case_row(out, sum->claim, sum->top.ratio > 1 ? "worst counterexample" : "tightest",
                       sum->top.found, sum->top.ratio);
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

typedef struct {
    FILE *out;
    bool html;
    int64_t count;
    double thread_seconds;
} Runs;

static const Value *field(const Row *row, const char *name) {
    return &row->values[greater(0, row_column(row, name))];
}

static bool print_run(const Row *row, void *context) {
    Runs *runs = context;
    if (!row->values)
        return true;
    int64_t threads = field(row, "threads")->integer;
    runs->thread_seconds += field(row, "seconds")->real * (double)threads;
    if (++runs->count > RUNS_SHOWN)
        return true;
    char *line = format_text(
        "%.20s, frobscan %.60s on %.64s, %.10s kernel, %ld thread%s, %s, %.10s",
        field(row, "started")->text, field(row, "version")->text, field(row, "host")->text,
        field(row, "kernel")->text, threads, threads == 1 ? "" : "s",
        in_time(field(row, "seconds")->real).text, field(row, "outcome")->text);
    if (runs->html) {
        const char *command = field(row, "command")->text;
        char *start = format_text("%.600s%s", command, strnlen(command, 601) > 600 ? " ..." : "");
        print_html(runs->out, "<li>%s<br><code>%s</code>\n", line, start);
        free(start);
    } else {
        fprintf(runs->out, "  %s\n", line);
    }
    free(line);
    return true;
}

static bool list_runs(FILE *out, Store *store, bool html, Error *error) {
    Runs runs = {.out = out, .html = html};
    if (!read_view(store, "runs", NULL, print_run, &runs, error))
        return false;
    const Search *search = &store_header(store)->search;
    fprintf(out, "%sIn all %s run%s%s and %.3g thread-hours, with ", html ? "</ul><p>" : "  ",
            grouped(runs.count).text, runs.count == 1 ? "" : "s",
            runs.count > RUNS_SHOWN ? " (the view runs has the rest)" : "",
            runs.thread_seconds / 3600);
    if (file_kind(search)->has_results)
        fprintf(out, "--store-upto %s and ", store_upto_text(search).text);
    fprintf(out, "--keep %ld.\n", search->keep);
    return true;
}

bool print_runs(FILE *out, Store *store, Error *error) {
    fputs("\nruns:\n", out);
    return list_runs(out, store, false, error);
}

bool print_page(FILE *out, Store *store, const Summary *summary, PageBody *print_body,
                Error *error) {
    fputs(head, out);
    print_html(out, "<title>frobscan: %s</title>\n", summary->files.items[0].path);
    print_body(out, store, summary);
    fputs("<h2>Provenance</h2><ul>\n", out);
    return list_runs(out, store, true, error);
}
