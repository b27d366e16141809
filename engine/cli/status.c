#include "engine/cli/commands.h"
#include "engine/cli/summary.h"

bool command_status(const Options *options, Error *error) {
    Summary summary = {0};
    bool sound = summarise_files(&summary, options->words.items, options->words.count, error) &&
                 check_fail_on(options, &summary.header, error);
    if (sound && options->json)
        search_kind(&summary.header.search)->print_json(stdout, &summary);
    else if (sound)
        print_summary(&summary);
    sound = sound && check_summary(&summary, options, summary.complete, error);
    summary_free(&summary);
    return sound;
}
