// All that differs between a run and a hunt, for the commands that take both.
#ifndef FROBSCAN_CLI_SEARCH_KIND_H
#define FROBSCAN_CLI_SEARCH_KIND_H

#include "db/run/write.h"
#include "engine/cli/options.h"
#include "engine/report/page.h"
#include "engine/work/job.h"

typedef struct Setup Setup;

typedef struct {
    const FileKind *file;
    CommandSet command;
    Search defaults;          // a1_max is the largest a3 that it takes
    const char *own_database; // where the default one holds the other kind
    const char *verb;         // "searching"

    bool (*plan)(const Options *options, Error *error);

    // Sets the work that is missing up to level `last`, and the work that is done. `store` is NULL
    // where there is no search yet.
    bool (*find_work)(Setup *setup, Store *store, int64_t last, Error *error);
    bool (*search)(const Setup *setup, Store *store, RunLog *log, const Options *options,
                   Error *error);
    void (*tell_end)(const RunLog *log);
    void (*advise)(const Summary *summary); // after a finished search; may be NULL
    bool (*verify)(Store *store, const Job *job, double sample, Error *error);

    void (*print)(FILE *out, const Summary *summary);
    void (*print_json)(FILE *out, const Summary *summary);
    PageBody *print_page;

    // Whether a triple that was searched is known to meet the claim's condition.
    bool (*was_applied)(const Summary *summary, int claim);
} SearchKind;

extern const SearchKind run_kind, hunt_kind;

bool plan_run(const Options *given, Error *error); // in plan.c

static inline const SearchKind *search_kind(const Search *search) {
    return search->hunt ? &hunt_kind : &run_kind;
}

static inline const SearchKind *kind_asked_for(const Options *options) {
    return options->hunt ? &hunt_kind : &run_kind;
}

#endif
