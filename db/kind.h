// All that differs between the file of a run and that of a hunt, within db/.
#ifndef FROBSCAN_DB_KIND_H
#define FROBSCAN_DB_KIND_H

#include "engine/results/findings.h"
#include "engine/results/search.h"

typedef struct Store Store;
typedef struct Summary Summary;
typedef struct FileSummary FileSummary;

typedef struct {
    const char *name;      // that of its command
    int builtin_count;     // the claims that every such file starts with
    const char *schema;    // what a new file gets after the schema that both share
    bool has_results;      // sums for each level, and every triple up to --store-upto
    bool audit_on_opening; // else a reader audits as it adds up, or calls store_audit

    void (*add_claim)(Store *store, const Search *search, int claim); // may be NULL

    // Holds the findings against their digests.
    void (*audit)(Store *store);

    // Adds the findings of `in` that lie in no band to `out`. May be NULL.
    void (*copy)(Store *out, Store *in);

    // Appends the smallest `most` cases of a list, in order.
    void (*read_cases)(Store *store, int claim, ListKind kind, size_t most, CaseList *cases);

    // Adds a file's findings to a summary; and after the last file, draws the verdicts from them.
    void (*summarise)(Summary *summary, Store *store, FileSummary *file);
    void (*conclude)(Summary *summary);
} FileKind;

extern const FileKind run_file, hunt_file;

static inline const FileKind *file_kind(const Search *search) {
    return search->hunt ? &hunt_file : &run_file;
}

#endif
