#include <stdlib.h>
#include <string.h>

#include "engine/base/output_file.h"
#include "engine/cli/commands.h"
#include "engine/cli/search_kind.h"

// The page is made in memory first, so that a damaged database leaves an earlier page alone.
static bool write_page(const char *path, Store *store, const Summary *summary, Error *error) {
    Text text;
    text_open(&text);
    bool sound = print_page(text.out, store, summary,
                            search_kind(&summary->header.search)->print_page, error);
    char *page = text_close(&text);
    if (sound && strcmp(path, "-") == 0)
        fputs(page, stdout);
    else if (sound)
        sound = write_output_file(path, page, error);
    free(page);
    return sound;
}

bool command_report(const Options *options, Error *error) {
    const char *path = options->words.items[0];
    if (options->html && strcmp(options->html, "-") != 0 &&
        !check_output_file("--html", options->html, error))
        return false;
    Store *store = store_open(path, STORE_READ, error);
    Summary summary = {0};
    bool sound = store && summarise_store(&summary, store, path, error);
    if (sound && !options->html)
        search_kind(&summary.header.search)->print(stdout, &summary);
    sound = sound && (options->html ? write_page(options->html, store, &summary, error)
                                    : print_runs(stdout, store, error));
    summary_free(&summary);
    store_close(store);
    return sound;
}
