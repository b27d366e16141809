#include <string.h>
#include <strings.h>

#include "db/views.h"
#include "engine/cli/commands.h"
#include "engine/report/results.h"

typedef struct {
    const char *column;
    bool known; // the view has that column
    int64_t next;
} Sequence;

// A b-file has no gaps and no partial sums, so it ends before the first unfinished level.
static bool put_term(const Row *row, void *context) {
    Sequence *sequence = context;
    int column = row_column(row, sequence->column);
    if (!row->values)
        return sequence->known = column >= 0 && column != row_column(row, "claim");
    if (row->values[row_column(row, "a3")].integer != sequence->next ||
        !row->values[row_column(row, "complete")].integer ||
        row->values[column].type != VALUE_INTEGER)
        return false;
    printf("%ld %ld\n", sequence->next++, row->values[column].integer);
    return !ferror(stdout);
}

static bool export_bfile(Store *store, const char *view, const Options *options, Error *error) {
    const Search *search = &store_header(store)->search;
    bool by_claim = strcasecmp(view, "claim_levels") == 0;
    if (!file_kind(search)->has_results)
        return FAIL(error, STATUS_USAGE,
                    "a b-file has one term for each level, and a hunt has none");
    if (!by_claim && strcasecmp(view, "levels") != 0)
        return FAIL(error, STATUS_USAGE,
                    "a b-file has one term for each level: export levels or claim_levels");
    if (by_claim && !options->only_claim)
        return FAIL(error, STATUS_USAGE, "a b-file of claim_levels needs --claim NAME");
    const char *usual = by_claim ? "violated" : "max_g";
    Sequence sequence = {options->column ? options->column : usual, false, search->min};
    if (!read_view(store, view, options->only_claim, put_term, &sequence, error))
        return false;
    if (!sequence.known)
        return FAIL(error, STATUS_USAGE, "%s has no column of numbers named '%s'", view,
                    sequence.column);
    if (sequence.next <= search->max && !ferror(stdout))
        fprintf(stderr, "frobscan: the b-file ends before a3 = %ld, which has no final value\n",
                sequence.next);
    return true;
}

// Writes nothing from a file that differs from its digests.
static bool export_view(Store *store, const char *view, const Options *options, Error *error) {
    const char *format = options->format ? options->format : "csv";
    if (!file_kind(&store_header(store)->search)->audit_on_opening)
        store_audit(store);
    if (!store_ok(store, error))
        return false;
    if (strcmp(format, "bfile") == 0)
        return export_bfile(store, view, options, error);
    if (options->column)
        return FAIL(error, STATUS_USAGE, "--column goes with --format bfile");
    Results *results = results_open(stdout, format);
    bool sound = read_view(store, view, options->only_claim, results_add, results, error);
    results_close(results);
    return sound;
}

bool command_export(const Options *options, Error *error) {
    Store *store = store_open(options->words.items[0], STORE_READ, error);
    bool sound = store && export_view(store, options->words.items[1], options, error);
    store_close(store);
    return sound;
}
