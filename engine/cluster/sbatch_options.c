#include "engine/cluster/sbatch_options.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/units.h"

typedef enum { DROP, REFUSE, MEMORY, CLUSTERS, TEST_ONLY, WAIT } Treatment;

typedef struct {
    const char *name;
    const char *shortest; // sbatch takes any beginning of a name that no other name has
    char letter;
    bool takes_value; // perhaps as the next word
    Treatment treatment;
    const char *why; // it is refused
} KnownOption;

#define NO_JOB "sbatch would submit nothing"

// From sbatch(1).
static const KnownOption known[] = {
    {"array", "ar", 'a', true, REFUSE,
     "submit makes the array itself; --shards N sets its size, and --throttle N how many of its "
     "jobs run at a time"},
    {"wrap", "wr", 0, true, REFUSE, "submit writes the scripts itself"},
    {"help", "he", 'h', false, REFUSE, NO_JOB},
    {"usage", "usa", 0, false, REFUSE, NO_JOB},
    {"version", "vers", 'V', false, REFUSE, NO_JOB},
    {"quiet", "qu", 'Q', false, DROP, NULL}, // it would hide the job's number from us
    {"mem", "mem", 0, true, MEMORY, NULL},
    {"mem-per-cpu", "mem-per-c", 0, true, MEMORY, NULL},
    {"mem-per-gpu", "mem-per-g", 0, true, MEMORY, NULL},
    {"clusters", "cluster", 'M', true, CLUSTERS, NULL},
    {"test-only", "te", 0, false, TEST_ONLY, NULL},
    {"wait", "wait", 'W', false, WAIT, NULL},
};

// sbatch's other options that take no value from the next word. It would take that word for the
// script.
static const char SWITCH_LETTERS[] = "HOsv";
static const char SWITCHES[] =
    " contiguous exclusive get-user-env hold ignore-pbs nice no-kill no-requeue overcommit"
    " oversubscribe parsable propagate reboot requeue spread-job use-min-nodes verbose";

// Those that need a value, in Slurm 22.05. Left without one, they would take our next word.
static const char WITH_VALUE[] =
    " account acctg-freq batch bb bbf begin chdir cluster-constraint comment constraint container"
    " core-spec cores-per-socket cpu-freq cpus-per-gpu cpus-per-task deadline delay-boot"
    " dependency distribution error exclude export export-file extra-node-info gid gpu-bind"
    " gpu-freq gpus gpus-per-node gpus-per-socket gpus-per-task gres gres-flags hint input"
    " job-name kill-on-invalid-dep licenses mail-type mail-user mcs-label mem-bind mincpus network"
    " nodefile nodelist nodes ntasks ntasks-per-core ntasks-per-gpu ntasks-per-node"
    " ntasks-per-socket open-mode output partition power prefer priority profile qos reservation"
    " signal sockets-per-node switches thread-spec threads-per-core time time-min tmp uid"
    " wait-all-nodes wckey";

typedef struct {
    SbatchOptions *options;
    const WordList *words;
    size_t next;
    WordList memory; // what these words say of it
} Reader;

static const KnownOption *find_known(const char *name, size_t length) {
    for (const KnownOption *k = known; k < known + LENGTH(known); k++)
        if (length >= strlen(k->shortest) && strncmp(k->name, name, length) == 0)
            return k;
    return NULL;
}

static const char *next_word(Reader *reader) {
    return reader->next < reader->words->count ? reader->words->items[reader->next++] : NULL;
}

static bool take_known(Reader *reader, const KnownOption *k, const char *value, Error *error) {
    SbatchOptions *options = reader->options;
    if (k->treatment == REFUSE)
        return FAIL(error, STATUS_USAGE, "--%s cannot go to sbatch: %s", k->name, k->why);
    if (k->takes_value && !value && (!(value = next_word(reader)) || value[0] == '-'))
        return FAIL(error, STATUS_USAGE, "sbatch's --%s needs a value", k->name);
    if (k->treatment == MEMORY)
        APPEND(&reader->memory, format_text("--%s=%s", k->name, value));
    if (k->treatment == CLUSTERS)
        replace_text(&options->clusters, copy_text(value));
    options->test_only |= k->treatment == TEST_ONLY;
    options->wait |= k->treatment == WAIT;
    return true;
}

static bool begins_one_of(const char *name, const char *list) {
    return strstr(list, phrase(" %s", name).text);
}

static bool read_long(Reader *reader, const char *word, Error *error) {
    const char *name = word + 2, *equals = strchrnul(name, '=');
    const KnownOption *k = find_known(name, (size_t)(equals - name));
    if (k)
        return take_known(reader, k, *equals ? equals + 1 : NULL, error);
    APPEND(&reader->options->words, copy_text(word));
    if (*equals || begins_one_of(name, SWITCHES))
        return true;
    if (reader->next < reader->words->count && reader->words->items[reader->next][0] != '-') {
        APPEND(&reader->options->words, copy_text(next_word(reader)));
        return true;
    }
    // A later version or a site may have added it. If it does take a value, it gets a spare word.
    APPEND(&reader->options->words, format_text("--parsable"));
    return !begins_one_of(name, WITH_VALUE) ||
           FAIL(error, STATUS_USAGE, "sbatch's %s needs a value; write %s=VALUE", word, word);
}

// Such as -Q, -Hv, -pdebug, or -p with its value in the next word.
static bool read_letters(Reader *reader, const char *word, Error *error) {
    WordList *words = &reader->options->words;
    for (const char *letter = word + 1; *letter; letter++) {
        const KnownOption *k = known;
        while (k < known + LENGTH(known) && k->letter != *letter)
            k++;
        if (k < known + LENGTH(known)) {
            if (!take_known(reader, k, letter[1] ? letter + 1 : NULL, error))
                return false;
            if (k->takes_value)
                break;
        } else if (strchr(SWITCH_LETTERS, *letter)) {
            APPEND(words, format_text("-%c", *letter));
        } else {
            APPEND(words, format_text("-%s", letter));
            if (letter[1] || *letter == 'k') // its value is optional
                break;
            const char *value = next_word(reader);
            if (!value)
                return FAIL(error, STATUS_USAGE, "sbatch's -%c needs a value", *letter);
            APPEND(words, copy_text(value));
        }
    }
    return true;
}

// sbatch takes only one way to ask for memory, so these words replace what `memory` holds.
static bool read_words(SbatchOptions *options, const WordList *words, WordList *memory,
                       Error *error) {
    Reader reader = {.options = options, .words = words};
    bool sound = true;
    for (const char *word; sound && (word = next_word(&reader));) {
        if (word[0] != '-' || !word[strspn(word, "-")])
            sound = FAIL(error, STATUS_USAGE,
                         "'%.60s' is no option of sbatch; write an option and its value as "
                         "--name=VALUE, and put the config before '--'",
                         word);
        else
            sound = (word[1] == '-' ? read_long : read_letters)(&reader, word, error);
    }
    if (reader.memory.count > 0) {
        words_free(memory);
        *memory = reader.memory;
    }
    return sound;
}

bool read_sbatch_options(SbatchOptions *options, const char *text, const WordList *overrides,
                         Error *error) {
    const char *clusters = getenv("SLURM_CLUSTERS");
    if (clusters || (clusters = getenv("SBATCH_CLUSTERS")))
        options->clusters = *clusters ? copy_text(clusters) : NULL;
    WordList words = {0}, memory = {0};
    for (const char *at = text ? text : ""; *(at += strspn(at, " \t")); at += strcspn(at, " \t"))
        APPEND(&words, format_text("%.*s", (int)strcspn(at, " \t"), at));
    bool sound = read_words(options, &words, &memory, error) &&
                 read_words(options, overrides, &memory, error);
    for (size_t i = 0; i < memory.count; i++)
        APPEND(&options->words, memory.items[i]);
    free(memory.items);
    words_free(&words);
    return sound;
}

void sbatch_options_free(SbatchOptions *options) {
    words_free(&options->words);
    free(options->clusters);
}

static void drop_variable(const char *name) {
    if (getenv(name))
        fprintf(stderr,
                "frobscan: %s is ignored, since it would override submit's scripts; sbatch's "
                "options after '--' still do\n",
                name);
    unsetenv(name);
}

void drop_overriding_variables(bool scripts_set_time) {
    static const char *const names[] = {"SBATCH_ARRAY_INX", "SBATCH_JOB_NAME", "SBATCH_NO_REQUEUE",
                                        "SBATCH_OPEN_MODE", "SBATCH_OUTPUT",   "SBATCH_SIGNAL",
                                        "SBATCH_WAIT"};
    for (size_t i = 0; i < LENGTH(names); i++)
        drop_variable(names[i]);
    if (scripts_set_time)
        drop_variable("SBATCH_TIMELIMIT");
    // If submit itself runs in a job, its tasks would inherit that job's count.
    unsetenv("SLURM_CPUS_PER_TASK");
}
