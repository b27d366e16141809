#include "engine/formula/several.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/formula/box_of_members.h"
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
        cover->outcome.why_open = format_text("the proof passes the limits on a certificate");
    json_free(read);
    bool sound = cover->outcome.why_open || check_certificate(text, NULL, error);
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
} CoverJob;

static void run_job(CoverJob *job, const Json *entry, bool has_goals, Cover cover) {
    Error error;
    *job = (CoverJob){.goals.family = &job->family, .cover = cover};
    job->cover.goals = &job->goals;
    if (entry_family(entry, &job->family, &error) &&
        goals_read(&job->goals, &job->family, has_goals ? entry : NULL, &error))
        cover_family(&job->cover);
    else
        job->cover.outcome.why_open =
            format_text("written out, it passes a limit: %.300s", error.message);
}

static void job_free(CoverJob *job) {
    json_free(job->cover.regions);
    family_outcome_free(&job->family, &job->cover.outcome);
    goals_free(&job->goals);
    family_free(&job->family);
}

static Cover cover_for(FamilyLimits limits, size_t stage) {
    return (Cover){.limits = limits,
                   .next_report = fmax(clock_now(), limits.started + 2),
                   .parts_left = stages[stage].parts,
                   .fit_limit = stages[stage].fits,
                   .outcome.first = true};
}

bool prove_in_several(const Family *family, const Claim *claim, FamilyLimits limits,
                      FamilyOutcome *outcome, Error *error) {
    Json *entry = claim_entry(claim_name(claim), claim_plain(claim), claim_statement(claim));
    add_family(entry, family);
    CoverJob job;
    Cover *cover = &job.cover;
    for (size_t stage = 0;; job_free(&job)) {
        run_job(&job, entry, true, cover_for(limits, stage));
        bool settled = cover->regions || (cover->outcome.failure && cover->outcome.first);
        if (settled || ++stage == LENGTH(stages) || reason_to_stop(limits) ||
            !(cover->out_of_parts || (cover->out_of_fits && stage == 1)))
            break;
    }
    bool proved = cover->regions, sound = !proved || confirm(entry, cover, error);
    *outcome = cover->outcome, cover->outcome = (FamilyOutcome){0};
    if (proved && sound && !outcome->why_open) {
        outcome->kind = FAMILY_PROVED, outcome->entry = entry, entry = NULL;
    } else if (outcome->failure) {
        outcome->kind = FAMILY_FALSE;
    } else if (sound) {
        long members = search_boxes(family, claim, limits, outcome);
        if (members > 0 && !outcome->failure)
            append_text(&outcome->why_open, ". It fails on none of %ld small members", members);
    }
    json_free(entry);
    job_free(&job);
    return sound;
}

// Guesses cases and tries to prove them, until it has or there is no point in another guess.
static bool prove_cases(Cover cover, Derivation *derivation, Error *error) {
    bool sound = true;
    SolvedRegions *solved = cover.solved;
    char *why = NULL;
    for (int round = 0; sound && !derivation->entry && round <= CORRECTION_LIMIT; round++) {
        for (size_t i = 0; i < derivation->count; i++)
            write_cases(solved, i, round < CORRECTION_LIMIT, &derivation->items[i]);
        Json *entry = json_object();
        add_family(entry, solved->family);
        add_derivation(entry, derivation);
        CoverJob job;
        run_job(&job, entry, true, cover);
        if (job.cover.regions && (sound = confirm(entry, &job.cover, error)) &&
            !job.cover.outcome.why_open)
            derivation->entry = entry, entry = NULL;
        else if (job.cover.outcome.why_open)
            round = (int)greater(round, CORRECTION_LIMIT - 1);
        replace_text(&why, copy_text(job.cover.outcome.why_open));
        json_free(entry);
        job_free(&job);
    }
    for (size_t i = 0; !derivation->entry && i < derivation->count; i++)
        formula_clear(&derivation->items[i]);
    if (!derivation->entry && !derivation->why_incomplete)
        derivation->why_incomplete = copy_text(why ? why : "the cases were not proved");
    free(why);
    return sound;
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
    Json *entry = json_object();
    add_family(entry, family);
    bool sound = true, widen = true, fits_ran_out = false;
    for (size_t stage = 0; sound && widen && stage < LENGTH(stages); stage++) {
        SolvedRegions solved = {family, .value_count = count};
        Cover cover = cover_for(limits, stage);
        cover.shown = shown, cover.solved = &solved, cover.all_or_nothing = stage > 0;
        CoverJob job;
        run_job(&job, entry, false, cover);
        bool abandoned = cover.all_or_nothing && job.cover.lacks_shape;
        widen = !abandoned && (job.cover.out_of_parts || job.cover.out_of_fits);
        Derivation next = derivation_new(shown, count);
        bool earlier_says_more = abandoned && derivation->why_incomplete && fits_ran_out;
        next.why_incomplete =
            copy_text(earlier_says_more ? derivation->why_incomplete : job.cover.outcome.why_open);
        job_free(&job);
        fits_ran_out = job.cover.out_of_fits;
        if (!abandoned && !reason_to_stop(limits))
            sound = prove_cases(cover, &next, error);
        const char *stop = reason_to_stop(limits);
        if (stop && (!next.entry || widen)) {
            replace_text(&next.why_incomplete, copy_text(stop));
            widen = false;
        }
        keep_better(derivation, &next);
        solved_free(&solved);
    }
    json_free(entry);
    return sound;
}
