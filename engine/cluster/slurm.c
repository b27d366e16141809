#include "engine/cluster/slurm.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/escape.h"
#include "engine/base/integers.h"
#include "engine/cluster/programs.h"

enum { DEFAULT_ARRAY_LIMIT = 1001 }; // Slurm's own MaxArraySize

// What has been submitted so far.
typedef struct {
    const Submission *submission;
    WordList jobs;  // their numbers
    char *clusters; // those that the user named, and after the first job the one that took it
} Queued;

static WordList start_command(const char *program, const char *clusters) {
    WordList words = {0};
    APPEND(&words, copy_text(program));
    if (clusters)
        APPEND(&words, format_text("--clusters=%s", clusters));
    return words;
}

static int64_t setting_in(const char *config, const char *name, int64_t otherwise) {
    const char *at = config ? strcasestr(config, name) : NULL;
    return at ? strtol(at + strlen(name) + strspn(at + strlen(name), " ="), NULL, 10) : otherwise;
}

// How many tasks an array may have there. If scontrol fails, sbatch will say what is wrong.
static int64_t array_limit_of(const char *cluster) {
    WordList words = start_command("scontrol", cluster);
    APPEND(&words, format_text("show"));
    APPEND(&words, format_text("config"));
    ProgramResult config;
    Error ignored;
    run_program(&words, &config, &ignored);
    int64_t indices = setting_in(config.output, "\nMaxArraySize", DEFAULT_ARRAY_LIMIT);
    int64_t tasks = setting_in(config.output, "max_array_tasks=", indices);
    free(config.output);
    words_free(&words);
    return tasks > 0 ? lesser(indices, tasks) : indices;
}

// The least over a list of clusters, since any of them may take the jobs.
static int64_t array_limit(const char *clusters) {
    if (!clusters || strcmp(clusters, "all") == 0)
        return array_limit_of(NULL);
    int64_t limit = INT64_MAX;
    char *copy = copy_text(clusters);
    for (char *rest = copy; rest;)
        limit = lesser(limit, array_limit_of(strsep(&rest, ",")));
    free(copy);
    return limit;
}

// Such as "--array=0-3,7%2", for `count` shards from `first`. NULL if all are finished.
static char *array_option(const Submission *s, int64_t first, int64_t count) {
    Spans tasks = {0};
    for (size_t i = 0; i < s->unfinished.count; i++) {
        Span span = s->unfinished.items[i];
        spans_add(&tasks,
                  (Span){greater(span.first - first, 0), lesser(span.last - first, count - 1)});
    }
    char *option = spans_text(&tasks, ",");
    if (option)
        replace_text(&option, format_text("--array=%s", option));
    if (option && s->throttle > 0)
        append_text(&option, "%%%ld", s->throttle);
    free(tasks.items);
    return option;
}

// With afterok, the next job would be stuck for good once one task had failed.
static char *after_all(const WordList *jobs) {
    char *option = words_joined(jobs, ":");
    replace_text(&option, format_text("--dependency=afterany:%s", option));
    return option;
}

// For an array whose first shard is `offset`, or without `array` for the merge.
static WordList sbatch_command(const Queued *queued, const char *array, int64_t offset) {
    const Submission *s = queued->submission;
    WordList words = start_command("sbatch", queued->clusters);
    APPEND(&words, format_text("--parsable"));
    APPEND(&words, format_text("--chdir=%s", s->scripts.folder));
    for (size_t i = 0; i < s->sbatch->words.count; i++)
        APPEND(&words, copy_text(s->sbatch->words.items[i]));
    if (s->sbatch->test_only)
        APPEND(&words, format_text("--test-only"));
    if (s->sbatch->wait && !array)
        APPEND(&words, format_text("--wait"));
    // A throttle holds for one array, so several take turns.
    if (queued->jobs.count > 0 && (!array || s->throttle > 0))
        APPEND(&words, after_all(&queued->jobs));
    if (array)
        APPEND(&words, copy_text(array));
    APPEND(&words, format_text("%s/%s", s->scripts.folder, array ? SHARD_SCRIPT : MERGE_SCRIPT));
    if (offset > 0)
        APPEND(&words, format_text("%ld", offset));
    return words;
}

// sbatch prints "JOB" or "JOB;CLUSTER" on a line, and a site's wrapper may print more around it.
static bool note_job(Queued *queued, const char *output) {
    for (const char *line = output; *line; line += strcspn(line, "\n"), line += *line == '\n') {
        int digits = (int)strspn(line, "0123456789");
        if (digits == 0 || !strchr(";\n", line[digits]))
            continue;
        APPEND(&queued->jobs, format_text("%.*s", digits, line));
        if (queued->clusters && line[digits] == ';') { // a job can wait only for its own cluster's
            const char *name = line + digits + 1;
            replace_text(&queued->clusters, copy_prefix(name, strcspn(name, "\n")));
        }
        return true;
    }
    return false;
}

// Cancels what is queued, and adds to the error what became of it. `merge` is the command that was
// refused, if it alone is lacking.
static void undo(const Queued *queued, const WordList *merge, Error *error) {
    if (queued->jobs.count == 0)
        return;
    WordList words = start_command("scancel", queued->clusters);
    for (size_t i = 0; i < queued->jobs.count; i++)
        APPEND(&words, copy_text(queued->jobs.items[i]));
    ProgramResult result;
    Error cause = *error, ignored;
    char *cancel = command_text(&words), *complete = merge ? command_text(merge) : NULL;
    if (run_program(&words, &result, &ignored) && result.status == 0)
        error_set(
            error, STATUS_FAILED,
            "%s, so the jobs before it were cancelled (%s). If the cause is a limit on queued "
            "jobs, use fewer --shards: each counts as a job, and so does the merge",
            cause.message, cancel);
    else
        error_set(error, STATUS_FAILED,
                  "%s, and the jobs before it are still queued. Cancel them with\n  %s\n"
                  "or complete the submission later with\n  %s",
                  cause.message, cancel,
                  complete ? complete : "the same 'frobscan submit', once they have ended");
    free(result.output);
    free(complete);
    free(cancel);
    words_free(&words);
}

// `status` is that of sbatch, which under --wait is the job's own.
static bool run_sbatch(Queued *queued, const WordList *words, const char *script, int *status,
                       Error *error) {
    ProgramResult result;
    if (!run_program(words, &result, error)) {
        error_prefix(error, "submit needs Slurm, and 'run --shard I/N' does not: ");
        return false;
    }
    *status = result.status;
    bool accepted = queued->submission->sbatch->test_only ? result.status == 0
                                                          : note_job(queued, result.output);
    if (!accepted && result.status != 0)
        error_set(error, STATUS_FAILED, "sbatch failed to submit %s", script);
    else if (!accepted)
        error_set(error, STATUS_FAILED,
                  "sbatch gave no job number for %s (see with squeue whether it is queued)",
                  script);
    free(result.output);
    return accepted;
}

static bool submit_job(Queued *queued, const char *array, int64_t offset, Error *error) {
    const Submission *s = queued->submission;
    const char *script = array ? SHARD_SCRIPT : MERGE_SCRIPT;
    WordList words = sbatch_command(queued, array, offset);
    int status = 0;
    bool sound = s->dry_run || run_sbatch(queued, &words, script, &status, error);
    if (s->dry_run) {
        char *text = command_text(&words);
        printf("# %s\n", text);
        free(text);
        APPEND(&queued->jobs, format_text("JOB"));
    } else if (!sound) {
        undo(queued, array ? NULL : &words, error);
    } else if (!s->sbatch->test_only) {
        // The array's indices, or what the merge waits for, stand just before the script.
        const char *detail = array                    ? array
                             : queued->jobs.count > 1 ? words.items[words.count - 2]
                                                      : NULL;
        printf("submitted %s as job %s%s%s\n", script, queued->jobs.items[queued->jobs.count - 1],
               detail ? ", with " : "", detail ? detail : "");
    }
    words_free(&words);
    if (sound && status != 0 && !array)
        return FAIL(error, status <= STATUS_COUNTEREXAMPLE ? (Status)status : STATUS_FAILED,
                    "the merge job ended with status %d; see %s/merge.log", status,
                    s->scripts.folder);
    return sound;
}

static bool submit_jobs(Queued *queued, int64_t limit, Error *error) {
    const Submission *s = queued->submission;
    bool sound = true;
    for (int64_t offset = 0; sound && offset < s->scripts.shards; offset += limit) {
        char *array = array_option(s, offset, limit);
        sound = !array || submit_job(queued, array, offset, error);
        free(array);
    }
    return sound && submit_job(queued, NULL, 0, error);
}

bool submit_to_slurm(const Submission *s, Error *error) {
    const char *clusters = s->sbatch->clusters;
    drop_overriding_variables(s->scripts.time_limit > 0);
    int64_t limit = s->dry_run ? DEFAULT_ARRAY_LIMIT : array_limit(clusters);
    if (limit <= 0)
        return FAIL(error, STATUS_FAILED,
                    "this Slurm allows no job arrays; submit 'run --shard I/N' for each shard, and "
                    "then merge");
    if (s->dry_run)
        print_scripts(&s->scripts);
    else if (!write_scripts(&s->scripts, error))
        return false;
    Queued queued = {.submission = s, .clusters = copy_text(clusters)};
    bool sound = submit_jobs(&queued, limit, error);
    if (sound && !s->dry_run && s->sbatch->test_only)
        puts("Slurm would accept these jobs; with --test-only, nothing was queued");
    else if (sound && !s->dry_run && !s->sbatch->wait)
        print_shell(stdout, "watch with: frobscan status %s/shard-*.db\n", s->scripts.folder);
    words_free(&queued.jobs);
    free(queued.clusters);
    return sound;
}
