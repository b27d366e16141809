// The shards of levels LO to HI live in DATABASE.shards/LO-HI-N/, with their scripts and logs.
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine/base/escape.h"
#include "engine/base/paths.h"
#include "engine/cli/commands.h"
#include "engine/cli/option_table.h"
#include "engine/cli/setup.h"
#include "engine/cluster/programs.h"
#include "engine/cluster/slurm.h"
#include "engine/results/phrases.h"

// Where an earlier submission began at or below the first missing level, its shards are resumed.
static int64_t first_level(const char *database, const Setup *setup, int64_t shards) {
    int64_t missing = region_first_level(&setup->missing, ~(Layers)0), best = 0;
    Phrase ending = phrase(".shards/*-%ld-%ld", setup->header.search.max, shards);
    WordList folders = paths_matching(database, ending.text);
    for (size_t i = 0; i < folders.count; i++) {
        int64_t low = strtol(strrchr(folders.items[i], '/') + 1, NULL, 10);
        if (low <= missing)
            best = greater(best, low);
    }
    words_free(&folders);
    return best ? best : missing;
}

// A claim that a shard began with goes on as it is there, whether or not it is named again. Returns
// whether the header has changed.
static bool adopt_claims(Header *header, const Header *shard) {
    bool changed = false;
    for (int i = 0; i < shard->claim_count; i++) {
        const ClaimText *text = &shard->claims[i];
        int index = header_find(header, text->name);
        if (index < 0 && header->claim_count < CLAIM_LIMIT) {
            header_add(header, text);
            changed = true;
        } else if (index >= 0 && text->grammar < header->claims[index].grammar) {
            restate_claim(&header->claims[index], text);
            changed = true;
        }
    }
    return changed;
}

// The options of a task, without its shard and claims.
static Options task_options(const Search *search) {
    Options task = options_new();
    task.min = search->min, task.max = search->max, task.keep = search->keep;
    task.a1[0] = search->a1_min, task.a1[1] = search->a1_max;
    task.hunt = search->hunt, task.equalities = search->equalities;
    task.extremal = search->extremal;
    task.store_upto = search->store_upto;
    return task;
}

// Looks at each shard's file as its task would, so that a conflict is refused before anything is
// queued. Starts again when a shard brings a claim that the earlier ones may lack.
static bool find_unfinished(Header *header, const char *folder, int64_t shards, Spans *unfinished,
                            Error *error) {
    Options task = task_options(&header->search);
    bool sound = true;
    for (int64_t shard = 0; sound && shard < shards; shard++) {
        char *path = format_text("%s/shard-%ld.db", folder, shard);
        Setup setup = {0};
        task.claims = *header;
        task.shard[0] = shard, task.shard[1] = shards;
        bool begun = access(path, F_OK) == 0;
        sound = !begun || setup_without_writing(&setup, &task, path, error);
        if (!begun || setup.missing.count > 0 || setup.changes_header)
            spans_add(unfinished, (Span){shard, shard});
        if (sound && adopt_claims(header, &setup.header))
            shard = -1, unfinished->count = 0;
        setup_free(&setup);
        free(path);
    }
    return sound;
}

static void print_claim_flag(FILE *out, const ClaimText *text) {
    char *value = format_text("%s: %s", text->name, text->statement);
    print_shell(out, " \\\n    --%s %s",
                text->grammar == GRAMMAR_FORMAT_1 ? "format-1-claim" : role_name(text->role),
                value);
    free(value);
}

static char *search_flags(const Header *header, const Options *options) {
    const Search *search = &header->search;
    Text text;
    text_open(&text);
    fprintf(text.out, " --min %ld --max %ld --keep %ld", search->min, search->max, search->keep);
    if (file_kind(search)->has_results)
        fprintf(text.out, " --store-upto %s", store_upto_text(search).text);
    if (search_has_window(search))
        fprintf(text.out, " --a1 %ld:%ld", search->a1_min, search->a1_max);
    if (options->isa != UNSET)
        fprintf(text.out, " --kernel %s", isa_name((Isa)options->isa));
    if (options->time_limit > 0)
        fprintf(text.out, " --time-limit %.3f", options->time_limit);
    fputs(search->equalities ? " --equalities" : "", text.out);
    fputs(search->extremal ? " --extremal" : "", text.out);
    fputs(options->no_proof ? " --no-proof" : "", text.out);
    fputs(options->quiet ? " --quiet" : "", text.out);
    for (int claim = file_kind(search)->builtin_count; claim < header->claim_count; claim++)
        print_claim_flag(text.out, &header->claims[claim]);
    return text_close(&text);
}

static char *merge_flags(const Options *options) {
    Text text;
    text_open(&text);
    fputs(options->fail_on_counterexample ? " --fail-on-counterexample" : "", text.out);
    fputs(options->require_holds ? " --require-holds" : "", text.out);
    for (size_t i = 0; i < options->fail_on.count; i++)
        print_shell(text.out, " --fail-on %s", options->fail_on.items[i]);
    return text_close(&text);
}

// Both paths are absolute.
static bool submit_missing(Setup *setup, const Options *options, const SbatchOptions *sbatch,
                           const char *program, const char *database, Error *error) {
    Header *header = &setup->header;
    Search *search = &header->search;
    search->min = first_level(database, setup, options->shards);
    char *folder =
        format_text("%s.shards/%ld-%ld-%ld", database, search->min, search->max, options->shards);
    Spans unfinished = {0};
    bool sound = find_unfinished(header, folder, options->shards, &unfinished, error) &&
                 check_fail_on(options, header, error);
    char *flags = search_flags(header, options), *merge = merge_flags(options);
    Scripts scripts = {.program = program,
                       .folder = folder,
                       .database = database,
                       .command = file_kind(search)->name,
                       .search_flags = flags,
                       .merge_flags = merge,
                       .claim_count = header->claim_count,
                       .shards = options->shards,
                       .threads = options->threads,
                       .time_limit = options->time_limit};
    Submission submission = {scripts, sbatch, unfinished, options->throttle, options->dry_run};
    sound = sound && submit_to_slurm(&submission, error);
    free(flags), free(merge), free(unfinished.items), free(folder);
    return sound;
}

static bool submit(Setup *setup, const Options *options, const SbatchOptions *sbatch,
                   Error *error) {
    char *program = own_path(), *here = getcwd(NULL, 0), *database = copy_text(setup->path);
    bool sound =
        (program && here) ||
        FAIL(error, STATUS_FAILED, "cannot find this program or folder: %s", strerror(errno));
    if (sound && database[0] != '/')
        replace_text(&database, format_text("%s/%s", here[1] ? here : "", database));
    sound = sound && submit_missing(setup, options, sbatch, program, database, error);
    free(program), free(here), free(database);
    return sound;
}

bool command_submit(const Options *options, Error *error) {
    if (options->shards == UNSET)
        return FAIL(error, STATUS_USAGE, "say how many jobs to make, such as --shards 64");
    const char *path = database_path(options);
    SbatchOptions sbatch = {0};
    Setup setup = {0};
    bool sound = read_sbatch_options(&sbatch, options->sbatch, &options->after_dashes, error) &&
                 setup_without_writing(&setup, options, path, error) &&
                 check_disk(&setup, 2, error) &&
                 (setup.header.search.shards == 1 ||
                  FAIL(error, STATUS_USAGE,
                       "submit takes a whole search, but %s or the config is one shard", path));
    if (sound && setup.missing.count == 0)
        printf("%s already holds this search; there is nothing to submit\n", path);
    else if (sound)
        sound = submit(&setup, options, &sbatch, error);
    setup_free(&setup);
    sbatch_options_free(&sbatch);
    return sound;
}
