#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "db/merge.h"
#include "engine/base/clock.h"
#include "engine/base/escape.h"
#include "engine/base/memory.h"
#include "engine/cli/commands.h"
#include "engine/report/export.h"
#include "engine/report/page.h"
#include "engine/report/status.h"
#include "engine/search/verify.h"

static bool summarise(Summary *summary, char *const *paths, size_t count, Error *error) {
    bool sound = true;
    for (size_t i = 0; sound && i < count; i++) {
        Store *store = store_open(paths[i], STORE_READ, error);
        sound = store && summary_add(summary, store, paths[i], error);
        store_close(store);
    }
    return sound;
}

bool command_status(const Options *options, Error *error) {
    Summary summary = {0};
    bool sound = summarise(&summary, options->words.items, options->words.count, error);
    if (sound && options->json)
        print_status_json(stdout, &summary);
    else if (sound)
        sound = print_status(stdout, &summary, error);
    summary_free(&summary);
    return sound;
}

bool command_merge(const Options *options, Error *error) {
    char *const *paths = options->words.items;
    stop_watch(0);
    Summary summary = {0};
    bool sound = merge_files(paths[0], paths + 1, options->words.count - 1, error) &&
                 summarise(&summary, paths, 1, error) && print_status(stdout, &summary, error);
    if (sound && !summary.files.items[0].finished) {
        fflush(stdout);
        fputs("frobscan: work is missing; merge the other shards, or finish it with: frobscan run "
              "--db ",
              stderr);
        put_shell(stderr, paths[0]);
        putc('\n', stderr);
    }
    summary_free(&summary);
    return sound;
}

bool command_verify(const Options *options, Error *error) {
    Store *store = store_open(options->words.items[0], STORE_READ, error);
    Job job = {0};
    bool sound = store && job_init(&job, store_header(store), error);
    job.threads = options->threads == UNSET ? default_threads() : (int)options->threads;
    if ((sound = sound && verify_store(store, &job, options->sample, error)))
        printf("%s: no mismatch\n", store_path(store));
    job_free(&job);
    store_close(store);
    return sound;
}

bool command_export(const Options *options, Error *error) {
    Store *store = store_open(options->words.items[0], STORE_READ, error);
    Export export = {options->words.items[1], options->format ? options->format : "csv",
                     options->only_claim, options->column};
    bool sound = store && export_view(stdout, store, &export, error);
    store_close(store);
    return sound;
}

static bool is_database(const char *path) {
    static const char mark[] = "SQLite format 3";
    char start[sizeof mark] = "";
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    bool found = file && fread(start, 1, sizeof mark, file) == sizeof mark &&
                 !memcmp(start, mark, sizeof mark);
    if (file)
        fclose(file);
    return found;
}

// The page is made in memory first, so that a damaged database leaves an earlier page alone.
static bool write_page(const char *path, Store *store, const Summary *summary, Error *error) {
    Text text;
    text_open(&text);
    bool sound = print_page(text.out, store, summary, error);
    char *page = text_close(&text);
    FILE *file = !sound ? NULL : strcmp(path, "-") == 0 ? stdout : fopen(path, "w");
    bool written = file && fputs(page, file) != EOF;
    written &= !file || file == stdout || fclose(file) == 0;
    free(page);
    return sound &&
           (written || FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno)));
}

bool command_report(const Options *options, Error *error) {
    const char *path = options->words.items[0];
    if (options->html && is_database(options->html))
        return FAIL(error, STATUS_USAGE, "--html would overwrite the database %s", options->html);
    Store *store = store_open(path, STORE_READ, error);
    Summary summary = {0};
    bool sound =
        store && summary_add(&summary, store, path, error) &&
        (options->html ? write_page(options->html, store, &summary, error)
                       : print_status(stdout, &summary, error) && print_runs(stdout, store, error));
    summary_free(&summary);
    store_close(store);
    return sound;
}
