// What the user asked for, by flags and by a config. option_table.c lists the options.
#ifndef FROBSCAN_CLI_OPTIONS_H
#define FROBSCAN_CLI_OPTIONS_H

#include <stdio.h>

#include "db/header.h"
#include "engine/base/memory.h"

typedef enum {
    RUN = 1,
    PLAN = 2,
    SUBMIT = 4,
    MERGE = 8,
    VERIFY = 16,
    STATUS = 32,
    REPORT = 64,
    EXPORT = 128,
    SOLVE = 256,
    HUNT = 512,
    PROVE = 1024,
    FAMILY = 2048,
    SQL = 4096,
    FORMULA = 8192,
    EXPLAIN = 16384,
    SWEEPS = RUN | PLAN | SUBMIT,
    SEARCHES = SWEEPS | HUNT,
    CONFIGURED = SEARCHES | PROVE, // these take a config
} CommandSet;

#define UNSET (-1)
#define DEFAULT_DATABASE "frobscan.db"

// A number that was not given is UNSET, a text NULL.
typedef struct {
    int64_t max, min, a1[2], store_upto, keep, shard[2], threads, isa, shards, cores, throttle;
    double time_limit, sample;
    char *db, *sbatch, *format, *input, *represent, *html, *only_claim, *column, *certificate,
        *where;
    char *family, *cases, *factorizations;
    bool fail_on_counterexample, quiet, dry_run, json, trace, apery, gaps;
    bool require_complete, require_holds, equalities, extremal, delta_set, no_proof;
    bool hunt;                // for `hunt`, and under --hunt
    WordList fail_on, ranges; // of --fail-on and --for
    WordList shown, dropped;  // of --show and --drop
    WordList definitions;     // of --let and [definitions]
    Header claims;            // with measures and histograms; `family` gets them unchecked
    bool configured;
    WordList words, after_dashes; // these point into the command line
    char *command_line;
} Options;

// What --format and --json ask of `prove`, `formula` and `explain`.
typedef enum { AS_TEXT, AS_LATEX, AS_JSON } ReportFormat;
ReportFormat report_format(const Options *options);

// Whether a counterexample to this claim is to give exit status 4.
bool options_fail_on(const Options *options, const char *name);

// Refuses a --fail-on that names none of these claims: it could never fire.
bool check_fail_on(const Options *options, const Header *header, Error *error);

#endif
