#include "engine/cli/commands.h"
#include "engine/cli/summary.h"
#include "engine/proof/certificate.h"

// It speaks of one file, so a shard is complete once its own share is done.
bool command_verify(const Options *options, Error *error) {
    const char *path = options->words.items[0];
    if (is_certificate(path))
        return verify_certificate(path, stdout, error);
    Store *store = store_open(path, STORE_READ, error);
    Job job = {0};
    bool sound = store && job_init(&job, store_header(store), error);
    job.threads = options->threads == UNSET ? default_threads() : (int)options->threads;
    sound = sound && search_kind(&job.search)->verify(store, &job, options->sample, error);
    if (sound)
        printf("%s: no mismatch\n", path);
    Summary summary = {0};
    if (sound && options->require_complete)
        sound = summarise_store(&summary, store, path, error) &&
                check_summary(&summary, options, summary.files.items[0].finished, error);
    summary_free(&summary);
    job_free(&job);
    store_close(store);
    return sound;
}
