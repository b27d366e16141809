#include "db/views.h"

#include <string.h>
#include <strings.h>

#include "db/format.h"
#include "db/sql.h"
#include "engine/base/suggest.h"

#define NAMED(column) " WHERE ?1 IS NULL OR " column " = ?1"
#define OF_CLAIM NAMED("claim")
#define CASES(view) "SELECT * FROM " view OF_CLAIM " ORDER BY claim, a3, a2, a1"

typedef struct {
    const char *name, *query;
    int format; // the first that has it
} View;

// `results` comes in order by itself. Blocks of cases can interleave within a level, so SQLite
// sorts those, on disk if they are many.
static const View views[] = {
    {"verdicts", "SELECT * FROM verdicts" OF_CLAIM, 1},
    {"claim_levels", "SELECT * FROM claim_levels" OF_CLAIM " ORDER BY claim, a3", 1},
    {"levels", "SELECT * FROM levels ORDER BY a3", 1},
    {"iterations", "SELECT * FROM iterations", 1},
    {"counterexamples", CASES("counterexamples"), 1},
    {"equalities", CASES("equalities"), 1},
    {"undecided", CASES("undecided"), 1},
    {"extremal", "SELECT * FROM extremal" OF_CLAIM " ORDER BY claim, rank", 1},
    {"case_details", "SELECT * FROM case_details" OF_CLAIM " ORDER BY claim, kind, a3, a2, a1", 1},
    {"results", "SELECT * FROM results ORDER BY a3", 1},
    {"runs", "SELECT * FROM runs", 1},
    {"hunts", "SELECT * FROM hunts" OF_CLAIM, 2},
    {"measures", "SELECT * FROM measures" NAMED("measure") " ORDER BY measure, a3", 2},
    {"histograms", "SELECT * FROM histograms" NAMED("histogram") " ORDER BY histogram, value", 2},
    {"measured", "SELECT * FROM measured" NAMED("name"), 2},
};

static const View *find_view(const char *view, Error *error) {
    Suggestion nearest = {.typed = view};
    for (size_t i = 0; i < LENGTH(views); i++) {
        if (strcasecmp(views[i].name, view) == 0)
            return &views[i];
        suggest(&nearest, views[i].name);
    }
    error_unknown(error, &nearest, "no view", "; 'frobscan export --help' lists them");
    return NULL;
}

bool read_view(Store *store, const char *name, const char *claim, RowVisitor *visit, void *context,
               Error *error) {
    const View *view = find_view(name, error);
    if (!view)
        return false;
    bool by_claim = strstr(view->query, "?1");
    if (claim && !by_claim)
        return FAIL(error, STATUS_USAGE, "the view %s has no claims to choose from", name);
    if (claim && header_find(&store->header, claim) < 0)
        return FAIL(error, STATUS_USAGE, "%s has no claim '%s'", store->path, claim);
    // A view that the file's format lacks is read from an empty database, for its heading.
    Store *source = view->format > store->format ? format_blank() : store;
    Query q = QUERY(source, view->query);
    if (by_claim)
        bind_text(&q, 1, claim);
    if (q.statement && sql_check(source, visit_rows(q.statement, visit, context)))
        stop_query(&q);
    bool sound = store_ok(source, error);
    if (source != store)
        sql_close(source);
    return sound;
}
