#include <stdlib.h>
#include <string.h>

#include "db/store.h"
#include "engine/base/clock.h"
#include "engine/cli/certificate_file.h"
#include "engine/cli/commands.h"
#include "engine/explain/explain.h"
#include "engine/report/explanation.h"

enum { STORED_CASES = 2000 };

typedef struct {
    const Options *options;
    Store *store;          // or NULL
    Header file, builtins; // the claims that a name alone may stand for
    Claim *claims[CLAIM_LIMIT];
    Explanation explanations[CLAIM_LIMIT];
    size_t count;
} Request;

static bool add_claim(Request *r, const ClaimText *text, Error *error) {
    Suggestion name = {.typed = text->name};
    int built_in = header_find_claim(&r->builtins, &name),
        stored = header_find_claim(&r->file, &name);
    if (!*text->statement && stored < 0 && built_in < 0) {
        error_unknown(error, &name, "no claim is named",
                      "; a new one is written 'NAME: STATEMENT'");
        return false;
    }
    if (!*text->statement)
        text = stored >= 0 ? &r->file.claims[stored] : &r->builtins.claims[built_in];
    if (!(r->claims[r->count] = claim_of(text, error)))
        return false;
    const char *cases = r->options->cases;
    Explanation *x = &r->explanations[r->count];
    x->claim = r->claims[r->count++];
    x->kind_is_given = cases != NULL;
    x->kind = cases && strcmp(cases, "equalities") == 0 ? LIST_EQUAL : LIST_VIOLATED;
    x->max = r->options->max == UNSET ? HUNT_LIMIT : r->options->max;
    for (ListKind kind = LIST_VIOLATED; stored >= 0 && kind <= LIST_EQUAL; kind++)
        read_smallest_cases(r->store, stored, kind, STORED_CASES, &x->stored[kind]);
    return true;
}

// The claims that are asked for; or else the file's, with the built-in ones last; or else just
// those. The file is closed again before the work, so that a search may go on writing to it.
static bool read_request(Request *r, Error *error) {
    const WordList *words = &r->options->words;
    if (words->count > 0 && !(r->store = store_open(words->items[0], STORE_READ, error)))
        return false;
    if (r->store)
        r->file = header_copy(store_header(r->store));
    header_add_builtins(&r->builtins);
    const Header *asked = &r->options->claims;
    const Header *chosen = asked->claim_count > 0 ? asked : r->store ? &r->file : &r->builtins;
    int first = chosen == &r->file ? file_kind(&chosen->search)->builtin_count : 0;
    bool sound = true;
    for (int i = 0; sound && i < chosen->claim_count; i++) {
        const ClaimText *text = &chosen->claims[(first + i) % chosen->claim_count];
        sound = text->role != ROLE_CLAIM || add_claim(r, text, error);
    }
    sound = sound && (!r->store || store_ok(r->store, error));
    header_free(&r->file);
    header_free(&r->builtins);
    store_close(r->store);
    return sound;
}

static void print_all(const Request *r, ReportFormat format) {
    if (format == AS_JSON)
        print_explanations_json(stdout, r->explanations, r->count);
    for (size_t i = 0; format != AS_JSON && i < r->count; i++) {
        fputs(i ? "\n" : "", stdout);
        print_explanation(stdout, &r->explanations[i], format == AS_LATEX);
    }
    fflush(stdout);
}

static bool write_certificate(const Request *r, Error *error) {
    Json *entries = json_array();
    bool unfinished = false;
    for (const Explanation *x = r->explanations; x < r->explanations + r->count; x++) {
        unfinished |= x->stages_done < STAGE_COUNT;
        if (x->entry)
            json_add(entries, NULL, json_copy(x->entry));
    }
    bool sound = write_certificate_file(r->options, entries, unfinished, error);
    json_free(entries);
    return sound;
}

bool command_explain(const Options *options, Error *error) {
    stop_watch(options->time_limit);
    Request *r = allocate(1, sizeof *r);
    r->options = options;
    bool sound = check_certificate_file(options, error) && read_request(r, error) &&
                 explain_claims(r->explanations, r->count, error);
    if (sound)
        print_all(r, report_format(options));
    sound = sound && write_certificate(r, error);
    // A time limit only bounds the answer. A signal is an interruption.
    if (sound && stopped_by_signal())
        sound = FAIL(error, STATUS_STOPPED, "stopped by %s", stop_cause());
    for (size_t i = 0; i < r->count; i++) {
        explanation_free(&r->explanations[i]);
        claim_free(r->claims[i]);
    }
    free(r);
    return sound;
}
