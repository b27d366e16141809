#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/cli/certificate_file.h"
#include "engine/cli/commands.h"
#include "engine/cli/family_options.h"
#include "engine/cli/shown_options.h"
#include "engine/report/formulas.h"

enum { DEFAULT_SECONDS = 600 };

static bool read_values(ShownList *shown, const Family *family, const Options *options,
                        Error *error) {
    char *usual[] = {"g", "genus"};
    Options asked = *options;
    if (asked.shown.count == 0)
        asked.shown = (WordList){.items = usual, LENGTH(usual)};
    bool sound = read_shown(shown, family->parameters, &asked, error);
    for (size_t i = 0; sound && i < shown->count; i++)
        sound = check_suits_family(family, shown->items[i].value, error);
    return sound;
}

// As in `prove`, a time limit is one more limit, and a signal is an interruption.
static bool derive(const Family *family, const ShownList *shown, const Options *options,
                   Error *error) {
    const Claim **values = allocate(shown->count, sizeof(Claim *));
    for (size_t i = 0; i < shown->count; i++)
        values[i] = shown->items[i].value;
    Derivation derivation;
    FamilyLimits limits = {.show_progress = !options->quiet};
    bool done = derive_formulas(family, values, shown->count, limits, &derivation, error);
    if (done) {
        ReportFormat format = report_format(options);
        (format == AS_JSON    ? print_formulas_json
         : format == AS_LATEX ? print_formulas_latex
                              : print_formulas)(stdout, family, shown, &derivation);
        fflush(stdout);
        Json entries = {JSON_ARRAY, .items = &derivation.entry, .count = derivation.entry != NULL};
        done = write_certificate_file(options, &entries, derivation.why_incomplete, error);
    }
    if (done && derivation.why_incomplete && (options->require_complete || stopped_by_signal()))
        done = FAIL(error, STATUS_STOPPED, "the formulas do not cover every member");
    derivation_free(&derivation);
    free(values);
    return done;
}

bool command_formula(const Options *options, Error *error) {
    stop_watch(options->time_limit > 0 ? options->time_limit : DEFAULT_SECONDS);
    Family family;
    ShownList shown = {0};
    bool done = read_family(&family, options->words.items[0], true, options, error) &&
                read_values(&shown, &family, options, error) &&
                check_certificate_file(options, error) && derive(&family, &shown, options, error);
    shown_list_free(&shown);
    family_free(&family);
    return done;
}
