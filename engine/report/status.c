#include "engine/report/status.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/escape.h"
#include "engine/claims/builtin.h"
#include "engine/results/phrases.h"
#include "engine/verify/misjudged.h"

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

char *format_1_warning(const Summary *summary, int index) {
    enum { LONGEST_SHOWN = 300 };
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
    const ClaimText *text = &summary->header.claims[index];
    char *again = format_text("%.58s_again: %s", text->name,
                              strlen(text->statement) > LONGEST_SHOWN ? "..." : text->statement);
    print_shell(warning.out, "To check it again: frobscan run --db %s --claim %s",
                summary->files.items[0].path, again);
    free(again);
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

double percent_done(double share) {
    return floor(1000 * fmax(share, 0)) / 10;
}

void print_shards(FILE *out, const Summary *summary) {
    for (size_t i = 0; i < summary->files.count; i++) {
        const FileSummary *file = &summary->files.items[i];
        if (!file->counted)
            fprintf(out, "  %s is left out: it repeats work of an earlier file\n", file->path);
        else if (file->shards > 1 && !file->finished)
            fprintf(out, "  shard %ld/%ld is unfinished, at %.1f%%: %s\n", file->shard,
                    file->shards, percent_done(file->share), file->path);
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

void print_statistic_totals(FILE *out, int64_t count, int64_t undefined,
                            const MeasureSums *measure) {
    fprintf(out, "  count %s, undefined %s\n", grouped(count).text, grouped(undefined).text);
    if (measure->count > 0)
        fprintf(out, "  mean %s, min %s, max %s\n", measured_text(measure_mean(measure)).text,
                measured_text(measure->min).text, measured_text(measure->max).text);
}
