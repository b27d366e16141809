#include "engine/formula/several.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/formula/box_of_members.h"
#include "engine/formula/division.h"
#include "engine/formula/region_cover.h"
#include "engine/proof/certificate.h"
#include "engine/proof/entry.h"

// How often merged cases are corrected by a member that refutes them, before none are merged.
enum { CORRECTION_LIMIT = 6 };

// The search is made with wider and wider limits. So there is something proved to give if it is
// stopped, and a family with ever more shapes gets its first few.
static const struct {
    long parts;
    int fits;
} stages[] = {{400, 4}, {4000, 10}, {50000, 10}};

// Moves the regions into the entry, and has the checker read it as text. Sets `why_open` if it is
// too large for a certificate, and fails if it is refused for any other reason.
static bool confirm(Json *entry, Cover *cover, Error *error) {
    json_add(entry, "regions", cover->regions);
    cover->regions = NULL;
    char *text = certificate_of(&(Json){JSON_ARRAY, .items = &entry, .count = 1});
    Json *read = strlen(text) <= CERTIFICATE_BYTE_LIMIT ? json_parse(text, error) : NULL;
    if (!read)
        cover->why_open = format_text("the proof passes the limits on a certificate");
    json_free(read);
    bool sound = cover->why_open || check_certificate(text, NULL, error);
    if (!sound)
        error_prefix(error, "a fault in frobscan: its checker refuses its proof: ");
    free(text);
    return sound;
}

// The search reads the entry as the checker will, so that both have the same texts and names.
typedef struct {
    Family family;
    Goals goals;
    Cover cover;
} Job;

static void run_job(Job *job, const Json *entry, bool has_goals, Cover cover) {
    Error error;
    *job = (Job){.goals.family = &job->family, .cover = cover};
    job->cover.goals = &job->goals;
    if (entry_family(entry, &job->family, &error) &&
        goals_read(&job->goals, &job->family, has_goals ? entry : NULL, &error))
        cover_family(&job->cover);
    else
        job->cover.why_open = format_text("written out, it passes a limit: %.300s", error.message);
}

static void job_free(Job *job) {
    cover_clear(&job->cover);
    goals_free(&job->goals);
    family_free(&job->family);
}

static Cover cover_for(FamilyLimits limits, double started, size_t stage) {
    return (Cover){.limits = limits,
                   .started = started,
                   .next_report = fmax(clock_now(), started + 2),
                   .part_limit = stages[stage].parts,
                   .fit_limit = stages[stage].fits};
}

static char *take_text(char **text) {
    char *taken = *text;
    *text = NULL;
    return taken;
}

bool prove_in_several(const Family *family, const Claim *claim, FamilyLimits limits,
                      FamilyOutcome *outcome, Error *error) {
    Json *entry = claim_entry(claim_name(claim), claim_plain(claim), claim_statement(claim));
    add_family(entry, family);
    Job job;
    Cover *cover = &job.cover;
    double started = clock_now();
    for (size_t stage = 0;; job_free(&job)) {
        run_job(&job, entry, true, cover_for(limits, started, stage));
        bool settled = cover->regions || (cover->failure && !cover->maybe_first);
        if (settled || ++stage == LENGTH(stages) || reason_to_stop(limits, started) ||
            !(cover->out_of_parts || (cover->out_of_fits && stage == 1)))
            break;
    }
    bool proved = cover->regions, sound = !proved || confirm(entry, cover, error);
    if (proved && sound && !cover->why_open) {
        *outcome = (FamilyOutcome){FAMILY_PROVED, entry, .example = cover->example};
        entry = NULL, cover->example = NULL;
    } else if (cover->failure) {
        *outcome =
            (FamilyOutcome){FAMILY_FALSE, .failure = cover->failure, .first = !cover->maybe_first};
        cover->failure = NULL;
    } else {
        *outcome = (FamilyOutcome){.kind = FAMILY_OPEN};
        long members = sound ? search_boxes(family, claim, limits, started, outcome) : 0;
        if (sound && !outcome->failure)
            outcome->why_open = members ? format_text("%s. It fails on none of %ld small members",
                                                      cover->why_open, members)
                                        : take_text(&cover->why_open);
    }
    json_free(entry);
    job_free(&job);
    return sound;
}

static void drop_cases(Derivation *derivation) {
    for (Formula *formula = derivation->items; formula < derivation->items + derivation->count;
         formula++)
        while (formula->count > 0) {
            FormulaCase *last = &formula->items[--formula->count];
            free(last->when), free(last->value);
        }
}

static Json *formulas_entry(const Family *family, const Derivation *derivation) {
    Json *entry = json_object();
    add_family(entry, family);
    Json *formulas = json_add(entry, "formulas", json_array());
    for (const Formula *formula = derivation->items;
         formula < derivation->items + derivation->count; formula++) {
        Json *object = json_add(formulas, NULL, json_object());
        json_add(object, "of", json_text(claim_plain(formula->shown)));
        Json *cases = json_add(object, "cases", json_array());
        for (size_t i = 0; i < formula->count; i++) {
            Json *pair = json_add(cases, NULL, json_object());
            json_add(pair, "when", json_text(formula->items[i].when));
            json_add(pair, "value", json_text(formula->items[i].value));
        }
    }
    json_add(entry, "complete", json_truth(!derivation->why_incomplete));
    return entry;
}

// Guesses cases and tries to prove them, until it has or there is no point in another guess.
static bool prove_cases(Cover cover, Derivation *derivation, Error *error) {
    bool sound = true;
    SolvedRegions *solved = cover.solved;
    char *why = NULL;
    for (int round = 0; sound && !derivation->entry && round <= CORRECTION_LIMIT; round++) {
        drop_cases(derivation);
        for (size_t i = 0; i < derivation->count; i++)
            write_cases(solved, i, round < CORRECTION_LIMIT, &derivation->items[i]);
        Json *entry = formulas_entry(solved->family, derivation);
        Job job;
        run_job(&job, entry, true, cover);
        if (job.cover.regions && (sound = confirm(entry, &job.cover, error)) && !job.cover.why_open)
            derivation->entry = entry, entry = NULL;
        else if (job.cover.why_open)
            round = (int)greater(round, CORRECTION_LIMIT - 1);
        free(why);
        why = take_text(&job.cover.why_open);
        json_free(entry);
        job_free(&job);
    }
    if (!derivation->entry)
        drop_cases(derivation);
    if (!derivation->entry && !derivation->why_incomplete)
        derivation->why_incomplete = copy_text(why ? why : "the cases were not proved");
    free(why);
    return sound;
}

static Derivation no_formulas(const Claim *const *shown, size_t count) {
    Derivation derivation = {allocate(count, sizeof(Formula)), .count = count};
    for (size_t i = 0; i < count; i++)
        derivation.items[i].shown = shown[i];
    return derivation;
}

// The later derivation's reason holds either way. Frees what is not kept.
static void keep_better(Derivation *derivation, Derivation *later) {
    Derivation earlier = *derivation;
    if (later->entry || !earlier.entry) {
        *derivation = *later, *later = earlier;
    } else {
        derivation->why_incomplete = later->why_incomplete;
        later->why_incomplete = earlier.why_incomplete;
    }
    derivation_free(later);
}

bool derive_in_several(const Family *family, const Claim *const *shown, size_t count,
                       FamilyLimits limits, Derivation *derivation, Error *error) {
    *derivation = no_formulas(shown, count);
    Json *entry = json_object();
    add_family(entry, family);
    double started = clock_now();
    bool sound = true, widen = true, fits_ran_out = false;
    for (size_t stage = 0; sound && widen && stage < LENGTH(stages); stage++) {
        SolvedRegions solved = {family, .value_count = count};
        Cover cover = cover_for(limits, started, stage);
        cover.shown = shown, cover.solved = &solved, cover.all_or_nothing = stage > 0;
        Job job;
        run_job(&job, entry, false, cover);
        bool abandoned = cover.all_or_nothing && job.cover.lacks_shape;
        widen = !abandoned && (job.cover.out_of_parts || job.cover.out_of_fits);
        Derivation next = no_formulas(shown, count);
        next.why_incomplete = take_text(&job.cover.why_open);
        job_free(&job);
        if (abandoned && derivation->why_incomplete && fits_ran_out) { // that says more
            free(next.why_incomplete);
            next.why_incomplete = copy_text(derivation->why_incomplete);
        }
        fits_ran_out = job.cover.out_of_fits;
        if (!abandoned && !reason_to_stop(limits, started))
            sound = prove_cases(cover, &next, error);
        const char *stop = reason_to_stop(limits, started);
        if (stop && (!next.entry || widen)) {
            free(next.why_incomplete);
            next.why_incomplete = copy_text(stop);
            widen = false;
        }
        keep_better(derivation, &next);
        solved_free(&solved);
    }
    json_free(entry);
    return sound;
}
