#include "engine/report/page.h"

#include <stdlib.h>
#include <string.h>

#include "db/views.h"
#include "engine/base/escape.h"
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
