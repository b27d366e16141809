#include "engine/cluster/scripts.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "engine/base/escape.h"
#include "engine/base/output_file.h"
#include "engine/cluster/programs.h"

// Slurm's warning may come a minute early, and saving takes seconds.
enum { WARNING_SECONDS = 30, SPARE_MINUTES = 3 };

static void print_directives(FILE *out, const Scripts *s, const char *name) {
    // Slurm reads '%' and '\' in the folder's name as patterns, and fails a job whose log it cannot
    // open. So each script keeps its own log, and this one has only Slurm's messages.
    const char *log = strpbrk(s->folder, "%\\") ? "/dev/null" : "slurm-%A.log";
    fprintf(out,
            "#!/bin/sh\n#SBATCH --job-name=%s\n#SBATCH --output=%s\n#SBATCH --open-mode=append\n"
            "#SBATCH --requeue\n#SBATCH --nodes=1\n#SBATCH --ntasks=1\n",
            name, log);
    if (s->time_limit > 0)
        fprintf(out, "#SBATCH --time=%ld\n", (long)(s->time_limit / 60) + SPARE_MINUTES);
}

// Under --export=NONE a job has none of the environment of submit.
static void print_surroundings(FILE *out, const Scripts *s) {
    const char *libraries = getenv("LD_LIBRARY_PATH");
    if (libraries && *libraries)
        print_shell(out, "[ -n \"${LD_LIBRARY_PATH:-}\" ] || export LD_LIBRARY_PATH=%s\n",
                    libraries);
    print_shell(out, "frobscan=%s\ncd %s || exit 1\n", s->program, s->folder);
}

static void print_shard_script(FILE *out, const Scripts *s) {
    print_directives(out, s, "frobscan");
    if (s->threads > 0)
        fprintf(out, "#SBATCH --cpus-per-task=%ld\n", s->threads);
    fprintf(out, "#SBATCH --signal=B:USR1@%d\n", WARNING_SECONDS);
    print_surroundings(out, s);
    char *slurm = folder_of_program("scontrol");
    if (slurm)
        print_shell(out, "PATH=$PATH:%s\n", slurm);
    free(slurm);
    fprintf(out,
            "shard=$((SLURM_ARRAY_TASK_ID + ${1:-0}))\n"
            "exec >>\"shard-$shard.log\" 2>&1\n"
            "unset OMP_NUM_THREADS OMP_THREAD_LIMIT OMP_DYNAMIC # the allocation decides here\n"
            "unset SLURM_CLUSTERS # scontrol is to ask this cluster\n"
            "\n"
            "# USR1 warns of the time limit, and reaches this shell alone. TERM means that\n"
            "# Slurm is ending the task, and knows itself whether to run it again.\n"
            "pid='' warned='' ending='' status=127\n"
            "pass_on() { again=yes && [ -n \"$pid\" ] && kill \"$pid\" 2>/dev/null; }\n"
            "trap 'warned=yes; pass_on' USR1\n"
            "trap 'ending=yes; pass_on' TERM\n"
            "\"$frobscan\" %s --db \"shard-$shard.db\" --shard \"$shard/%ld\" \\\n   %s &\n",
            s->command, s->shards, s->search_flags);
    fputs("pid=$!\n"
          "[ -z \"$warned$ending\" ] || pass_on\n"
          "\n"
          "# A signal ends a wait early, and 127 says that the last one had finished.\n"
          "again=yes\n"
          "while [ -n \"$again\" ]; do\n"
          "    again=''\n"
          "    wait \"$pid\"\n"
          "    latest=$?\n"
          "    [ \"$latest\" = 127 ] || status=$latest\n"
          "done\n"
          "echo \"shard $shard ended with status $status\"\n"
          "\n"
          "# Requeue a task that stopped and saved, or was warned before it had begun. Its\n"
          "# SLURM_JOB_ID will not do: that of the last task stands for the whole array.\n"
          "case $ending:$warned:$status in\n"
          ":*:3 | :yes:143)\n"
          "    scontrol requeue \"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID\" ||\n"
          "        echo 'Slurm did not requeue this task; submit again to go on'\n"
          "    ;;\n"
          "esac\n"
          "exit \"$status\"\n",
          out);
}

static void print_merge_script(FILE *out, const Scripts *s) {
    print_directives(out, s, "frobscan-merge");
    print_surroundings(out, s);
    print_shell(out, "database=%s\n", s->database);
    fprintf(
        out,
        "exec >>merge.log 2>&1\n"
        "\n"
        "give_up() {\n"
        "    shown=0\n"
        "    for log in shard-*.log; do\n"
        "        [ -s \"$log\" ] && [ \"$shown\" -lt 3 ] || continue\n"
        "        case $(tail -n 1 \"$log\") in *' ended with status 0') continue ;; esac\n"
        "        echo \"$log ends with:\" && tail -n 4 \"$log\" | sed 's/^/    /'\n"
        "        shown=$((shown + 1))\n"
        "    done\n"
        "    echo \"$2 The logs in $PWD may say why. To go on, submit again.\"\n"
        "    exit \"$1\"\n"
        "}\n"
        "\n"
        "# A task that was killed as it began leaves an empty file.\n"
        "set --\n"
        "for shard in shard-*.db; do\n"
        "    [ ! -s \"$shard\" ] || set -- \"$@\" \"$shard\"\n"
        "done\n"
        "[ $# -gt 0 ] ||\n"
        "    give_up 3 'All the work is missing: every shard failed or was cancelled before it "
        "saved.'\n"
        "\"$frobscan\" merge --require-complete%s -- \"$database\" \"$@\"\n"
        "status=$?\n"
        "case $status in\n"
        "0 | 4) ;;\n"
        "3) give_up 3 'Work is missing%s.' ;;\n"
        "*) give_up \"$status\" 'The merge failed.' ;;\n"
        "esac\n"
        "\n"
        "# Shards of an earlier submission look complete until they take up an added claim.\n"
        "claims=$(\"$frobscan\" sql -- \"$database\" 'select count(*) from claims' | tail -n 1)\n"
        "[ \"$claims\" -ge %d ] || give_up 3 'Work is missing: no shard has begun on a claim.'\n"
        "exit \"$status\"\n",
        s->merge_flags,
        strstr(s->merge_flags, "--require-holds") ? ", or a claim does not hold" : "",
        s->claim_count);
}

static const struct {
    const char *name;
    void (*print)(FILE *, const Scripts *);
} files[] = {{SHARD_SCRIPT, print_shard_script}, {MERGE_SCRIPT, print_merge_script}};

void print_scripts(const Scripts *scripts) {
    for (size_t i = 0; i < LENGTH(files); i++) {
        printf("# ---- %s\n", files[i].name);
        files[i].print(stdout, scripts);
    }
}

static bool make_folder(const char *path, Error *error) {
    return mkdir(path, 0777) == 0 || errno == EEXIST ||
           FAIL(error, STATUS_FAILED, "cannot make %s: %s", path, strerror(errno));
}

bool write_scripts(const Scripts *scripts, Error *error) {
    const char *folder = scripts->folder;
    char *parent = format_text("%.*s", (int)(strrchr(folder, '/') - folder), folder);
    bool sound = make_folder(parent, error) && make_folder(folder, error);
    free(parent);
    for (size_t i = 0; sound && i < LENGTH(files); i++) {
        char *path = format_text("%s/%s", folder, files[i].name);
        Text text;
        text_open(&text);
        files[i].print(text.out, scripts);
        sound = write_output_file(path, text_close(&text), error);
        free(text.text);
        free(path);
    }
    return sound;
}
