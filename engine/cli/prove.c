#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/claims/builtin.h"
#include "engine/cli/certificate_file.h"
#include "engine/cli/commands.h"
#include "engine/cli/family_options.h"
#include "engine/proof/entry.h"
#include "engine/report/family_outcome.h"
#include "engine/report/proof_status.h"

typedef struct {
    const Options *options;
    Family family; // all zeros without --family
    Header header;
    Claim *claims[CLAIM_LIMIT];
    JsonWriter *json; // NULL unless that is the format
    bool latex;
    Json *entries;             // for the certificate
    const char *open, *failed; // the first claim that is open; that is false, and under --fail-on
} Proving;

// A member of a family may have a repeated number, and the built-in claims do not apply to that.
static char *statement_to_prove(const ClaimText *text, bool on_family) {
    if (on_family && find_builtin(text->name, text->statement))
        return format_text("%s %s a1 < a2 and a2 < a3", text->statement,
                           strstr(text->statement, " when ") ? "and" : "when");
    return copy_text(text->statement);
}

// A config's measures and histograms are for `run`.
static bool gather_claims(Proving *p, Error *error) {
    const Options *options = p->options;
    Header *header = &p->header;
    if (!options->family && (options->ranges.count > 0 || options->where))
        return FAIL(error, STATUS_USAGE, "%s needs --family", options->where ? "--where" : "--for");
    if (options->family && !read_family(&p->family, options->family, true, options, error))
        return false;
    for (int i = 0; i < options->claims.claim_count; i++)
        if (options->claims.claims[i].role == ROLE_CLAIM)
            header_add(header, &options->claims.claims[i]);
    if (options->family && header->claim_count == 0)
        return FAIL(error, STATUS_USAGE,
                    "--family needs a --claim; 'frobscan formula' finds formulas without one");
    if (header->claim_count == 0)
        header_add_builtins(header);
    for (int i = 0; i < header->claim_count; i++) {
        const ClaimText *text = &header->claims[i];
        char *statement = statement_to_prove(text, options->family);
        p->claims[i] = claim_parse_with(p->family.parameters, text->name, statement, error);
        free(statement);
        if (!p->claims[i] || !check_suits_family(&p->family, p->claims[i], error))
            return false;
    }
    return check_fail_on(options, header, error);
}

static void note_verdict(Proving *p, const Claim *claim, bool open, bool failed) {
    if (open && !p->open)
        p->open = claim_name(claim);
    if (failed && !p->failed && options_fail_on(p->options, claim_name(claim)))
        p->failed = claim_name(claim);
}

// These two print the verdict, and give its summary; or NULL after a fault of the program.
static char *prove_for_triples(Proving *p, const Claim *claim, Error *error) {
    Outcome outcome;
    char *summary = NULL;
    if (prove_claim(claim, (ProofLimits){.with_example = true}, &outcome, error)) {
        if (p->json)
            put_outcome_json(p->json, claim, &outcome);
        else
            (p->latex ? print_outcome_latex : print_outcome)(stdout, claim, &outcome);
        summary = outcome_summary(&outcome);
        note_verdict(p, claim, outcome.kind == OUTCOME_OPEN, outcome.kind == OUTCOME_FALSE);
    }
    if (summary && outcome.kind == OUTCOME_PROVED) {
        Json *entry = claim_entry(claim_name(claim), outcome.statement, claim_statement(claim));
        json_add(json_add(p->entries, NULL, entry), "proof", outcome.proof), outcome.proof = NULL;
    }
    outcome_clear(&outcome);
    return summary;
}

static char *prove_for_members(Proving *p, const Claim *claim, Error *error) {
    FamilyOutcome outcome;
    // The searches leave half of the time to the proofs of later claims.
    FamilyLimits limits = {.show_progress = !p->options->quiet,
                           .search_seconds = p->options->time_limit / (2 * p->header.claim_count)};
    char *summary = NULL;
    if (prove_on_family(&p->family, claim, limits, &outcome, error)) {
        if (p->json)
            put_family_outcome_json(p->json, &p->family, claim, &outcome);
        else
            (p->latex ? print_family_outcome_latex : print_family_outcome)(stdout, &p->family,
                                                                           claim, &outcome);
        summary = family_outcome_summary(&p->family, &outcome);
        note_verdict(p, claim, outcome.kind == FAMILY_OPEN, outcome.kind == FAMILY_FALSE);
    }
    if (summary && outcome.kind == FAMILY_PROVED)
        json_add(p->entries, NULL, outcome.entry), outcome.entry = NULL;
    family_outcome_free(&p->family, &outcome);
    return summary;
}

static void print_table(const Proving *p, const WordList *summaries) {
    int width = 0;
    for (size_t i = 0; i < summaries->count; i++)
        width = (int)greater(width, (int64_t)strlen(claim_name(p->claims[i])));
    putchar('\n');
    for (size_t i = 0; i < summaries->count; i++)
        printf("%-*s  %s\n", width, claim_name(p->claims[i]), summaries->items[i]);
}

// Each verdict is printed as soon as it is known, since the next may take a while.
static bool prove_all(Proving *p, Error *error) {
    enum { CLAIMS_FOR_A_TABLE = 3 };
    if (p->json)
        json_open_object(p->json, NULL), json_open_array(p->json, "claims");
    WordList summaries = {0};
    bool sound = true;
    for (int i = 0; sound && i < p->header.claim_count; i++) {
        if (p->json)
            json_new_line(p->json, 0);
        else if (i > 0)
            putchar('\n');
        sound = APPEND(&summaries, (p->options->family ? prove_for_members : prove_for_triples)(
                                       p, p->claims[i], error));
        fflush(stdout);
    }
    if (p->json)
        json_new_line(p->json, 0), json_close(p->json), json_close(p->json);
    else if (sound && !p->latex && summaries.count >= CLAIMS_FOR_A_TABLE)
        print_table(p, &summaries);
    fflush(stdout);
    words_free(&summaries);
    return sound;
}

// As for a run, unfinished work outranks a counterexample. A time limit is one more limit past
// which a claim is open; a signal is an interruption.
static bool give_status(const Proving *p, Error *error) {
    if (p->open && (p->options->require_complete || stopped_by_signal()))
        return FAIL(error, STATUS_STOPPED, "%s is open", p->open);
    return !p->failed || FAIL(error, STATUS_COUNTEREXAMPLE, "%s has a counterexample", p->failed);
}

bool command_prove(const Options *options, Error *error) {
    stop_watch(options->time_limit);
    JsonWriter json = {.out = stdout};
    Proving p = {options, .json = report_format(options) == AS_JSON ? &json : NULL,
                 .latex = report_format(options) == AS_LATEX, .entries = json_array()};
    bool done = gather_claims(&p, error) && check_certificate_file(options, error) &&
                prove_all(&p, error) && write_certificate_file(options, p.entries, p.open, error) &&
                give_status(&p, error);
    for (int i = 0; i < p.header.claim_count; i++)
        claim_free(p.claims[i]);
    json_free(p.entries);
    header_free(&p.header);
    family_free(&p.family);
    return done;
}
