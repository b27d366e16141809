#include "engine/cli/option_table.h"

#include <ctype.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/suggest.h"
#include "engine/work/job.h"

#define AT(member) offsetof(Options, member)
#define SHARD_LIMIT 1000000

// The commands whose exit status can tell of a counterexample.
#define JUDGES (CONFIGURED | FAMILY | MERGE | STATUS)

// Where plan or submit shares a row with just one of run and hunt, it serves only that kind of
// search.
// clang-format off
const Option option_table[] = {
    {"max", "N", RUN, KIND_LEVEL, AT(max), 3, 0, "the last a3, up to 2,000,000; a larger one extends a file"},
    {"max", "N", PLAN | SUBMIT, KIND_LEVEL, AT(max), 3, 0, "the last a3, up to 2,000,000, or 4e9 with --hunt"},
    {"max", "N", HUNT, KIND_LEVEL, AT(max), 3, 0, "the last a3, up to 4e9; a larger one extends a file"},
    {"min", "N", SEARCHES, KIND_LEVEL, AT(min), 0, 0, "the first a3 (default 3)"},
    {"a1", "LO:HI", SEARCHES, KIND_WINDOW, AT(a1), 1, 0, "only these a1, ends included; either may be left out"},
    {"db", "FILE", SEARCHES, KIND_TEXT, AT(db), 0, 0, "the database (default frobscan.db)"},
    {"claim", "'NAME: STATEMENT'", RUN, KIND_CLAIM, 0, 0, 0, "check this too; may be repeated"},
    {"claim", "'NAME: STATEMENT'", PLAN | SUBMIT, KIND_CLAIM, 0, 0, 0, "a claim, as for run or for hunt; may be repeated"},
    {"claim", "'NAME: STATEMENT'", HUNT | PROVE, KIND_CLAIM, 0, 0, 0, "a claim, or just the name of a built-in one; may be\nrepeated (default: the three built-in ones)"},
    {"claim", "'NAME: STATEMENT'", FAMILY, KIND_CLAIM, 0, 0, 0, "check this, which may name the parameters; may be repeated"},
    {"measure", "'NAME: EXPR [when CONDITION]'", SWEEPS, KIND_MEASURE, 0, 0, 0, "its mean, least and greatest for each a3; may be repeated"},
    {"histogram", "'NAME: EXPR [when CONDITION]'", SWEEPS, KIND_HISTOGRAM, 0, 0, 0, "count the triples by floor(EXPR); may be repeated"},
    {"measure", "'NAME: EXPR [when CONDITION]'", FAMILY, KIND_MEASURE, 0, 0, 0, "its mean, least and greatest over the members; may be repeated"},
    {"histogram", "'NAME: EXPR [when CONDITION]'", FAMILY, KIND_HISTOGRAM, 0, 0, 0, "count the members by floor(EXPR); may be repeated"},
    {"let", "'NAME[(X, ...)] = EXPR'", CONFIGURED | SOLVE | FAMILY | FORMULA | EXPLAIN, KIND_TEXTS, AT(definitions), 0, 0, "a name or a function of your own; may be repeated"},
    {"store-upto", "N", SWEEPS, KIND_LEVEL_OR_ALL, AT(store_upto), 0, LEVEL_LIMIT, "store every triple up to this a3 (default 200), or 'all'"},
    {"keep", "N", RUN, KIND_COUNT, AT(keep), 0, INT64_MAX, "counterexamples and equalities kept a claim (default 1e6)"},
    {"keep", "N", PLAN | SUBMIT, KIND_COUNT, AT(keep), 0, INT64_MAX, "cases kept a claim (default 1e6, or 10 with --hunt)"},
    {"keep", "N", HUNT, KIND_COUNT, AT(keep), 0, INT64_MAX, "leave a claim once its N smallest counterexamples are\nknown (default 10)"},
    {"hunt", NULL, PLAN | SUBMIT, KIND_SWITCH, AT(hunt), 0, 0, "a hunt instead of a run"},
    {"equalities", NULL, HUNT | PLAN | SUBMIT, KIND_SWITCH, AT(equalities), 0, 0, "in a hunt, list the smallest equalities too"},
    {"extremal", NULL, HUNT | PLAN | SUBMIT, KIND_SWITCH, AT(extremal), 0, 0, "in a hunt, find the 100 tightest or worst cases too"},
    {"no-proof", NULL, HUNT | PLAN | SUBMIT, KIND_SWITCH, AT(no_proof), 0, 0, "search every claim; by default a hunt first tries to prove\nit, and then searches only for --equalities and --extremal"},
    {"drop", "NAME", RUN, KIND_NAMES, AT(dropped), 0, 0, "remove this measure or histogram from the file"},
    {"family", "'EXPR, EXPR, EXPR'", PROVE, KIND_TEXT, AT(family), 0, 0, "only the members of this family; claims may name its\nparameters"},
    {"for", "'n=LO:[HI]'", FORMULA | PROVE, KIND_TEXTS, AT(ranges), 0, 0, "a parameter's values (default: from 1); may be repeated"},
    {"show", "'[NAME:] EXPR'", SOLVE | FAMILY, KIND_TEXTS, AT(shown), 0, 0, "print this value too; may be repeated"},
    {"show", "'[NAME:] EXPR'", FORMULA, KIND_TEXTS, AT(shown), 0, 0, "what to find formulas for (default: g and genus); may be\nrepeated"},
    {"claim", "'NAME: STATEMENT'", EXPLAIN, KIND_CLAIM, 0, 0, 0, "a claim, or the name of a built-in one or of one in the\nfile; may be repeated"},
    {"cases", "counterexamples|equalities", EXPLAIN, KIND_CHOICE, AT(cases), 0, 0, "default: the counterexamples, if there are any"},
    {"max", "N", EXPLAIN, KIND_LEVEL, AT(max), 3, 0, "the last a3 of the cases that are looked at"},
    {"certificate", "FILE", PROVE | FORMULA | EXPLAIN, KIND_TEXT, AT(certificate), 0, 0, "write the proofs, for 'frobscan verify' to check"},
    {"for", "'n=LO:HI'", FAMILY, KIND_TEXTS, AT(ranges), 0, 0, "a parameter and its values, ends included; may be repeated"},
    {"where", "CONDITION", FAMILY | FORMULA | PROVE, KIND_TEXT, AT(where), 0, 0, "only the members whose parameters meet this"},
    {"threads", "T", RUN | PLAN | HUNT | VERIFY | FAMILY, KIND_COUNT, AT(threads), 1, THREAD_LIMIT, "default: OMP_NUM_THREADS, the Slurm allocation, or all CPUs"},
    {"threads", "T", SUBMIT, KIND_COUNT, AT(threads), 1, THREAD_LIMIT, "CPUs for each job (default: what Slurm gives)"},
    {"kernel", "auto|avx512|avx2|portable|scalar", SEARCHES, KIND_KERNEL, AT(isa), 0, 0, "the instructions to use (default auto)"},
    {"shard", "I/N", RUN | PLAN | HUNT, KIND_SHARD, AT(shard), 0, SHARD_LIMIT, "only share I of N, counting from 0"},
    {"time-limit", "TIME", RUN | HUNT, KIND_TIME, AT(time_limit), 0, 0, "stop and save after that long, such as 8h"},
    {"time-limit", "TIME", PLAN, KIND_TIME, AT(time_limit), 0, 0, "the time to plan for (default 12h)"},
    {"time-limit", "TIME", SUBMIT, KIND_TIME, AT(time_limit), 0, 0, "a job saves and requeues itself after that long, such as 4h"},
    {"time-limit", "TIME", PROVE | FORMULA | EXPLAIN, KIND_TIME, AT(time_limit), 0, 0, "leave open what is not settled by then, such as 10m"},
    {"time-limit", "TIME", FAMILY, KIND_TIME, AT(time_limit), 0, 0, "stop after that long, with the verdicts so far"},
    {"fail-on-counterexample", NULL, JUDGES, KIND_SWITCH, AT(fail_on_counterexample), 0, 0, "exit with status 4 if there is one"},
    {"fail-on", "NAME", JUDGES, KIND_NAMES, AT(fail_on), 0, 0, "the same, for this claim alone; may be repeated"},
    {"require-complete", NULL, MERGE | VERIFY | STATUS, KIND_SWITCH, AT(require_complete), 0, 0, "exit with status 3 while work is missing"},
    {"require-complete", NULL, PROVE, KIND_SWITCH, AT(require_complete), 0, 0, "exit with status 3 if a claim stays open"},
    {"require-complete", NULL, FAMILY | FORMULA, KIND_SWITCH, AT(require_complete), 0, 0, "exit with status 3 unless every member is covered"},
    {"require-holds", NULL, RUN | HUNT | SUBMIT | MERGE | FAMILY | STATUS, KIND_SWITCH, AT(require_holds), 0, 0, "exit with status 3 unless each of your claims applied to\nsome triple, and was false or undecided on none"},
    {"quiet", NULL, SEARCHES | PROVE | FORMULA, KIND_SWITCH, AT(quiet), 0, 0, "show no progress"},
    {"format-1-claim", "'NAME: STATEMENT'", SWEEPS, KIND_FORMAT_1_CLAIM, 0, 0, 0, "a claim with the meaning that it has in a format-1 file"},
    {"shards", "N", PLAN | SUBMIT, KIND_COUNT, AT(shards), 1, SHARD_LIMIT, "split the search into N jobs"},
    {"cores", "N", PLAN, KIND_COUNT, AT(cores), 1, INT32_MAX, "cores to plan for (default: shards times threads)"},
    {"throttle", "N", SUBMIT, KIND_COUNT, AT(throttle), 1, SHARD_LIMIT, "run at most N of the jobs at a time"},
    {"sbatch", "'OPTIONS'", SUBMIT, KIND_TEXT, AT(sbatch), 0, 0, "options for sbatch, separated by spaces"},
    {"dry-run", NULL, SUBMIT, KIND_SWITCH, AT(dry_run), 0, 0, "print the scripts; write and submit nothing"},
    {"sample", "FRACTION", VERIFY, KIND_SHARE, AT(sample), 0, 0, "share to compute again (default: 20 million triples)"},
    {"json", NULL, STATUS | PROVE | FORMULA | EXPLAIN, KIND_SWITCH, AT(json), 0, 0, "print JSON"},
    {"html", "FILE", REPORT, KIND_TEXT, AT(html), 0, 0, "write a self-contained page with plots"},
    {"format", "csv|jsonl|bfile", EXPORT, KIND_CHOICE, AT(format), 0, 0, "default csv"},
    {"claim", "NAME", EXPORT, KIND_TEXT, AT(only_claim), 0, 0, "only the rows of this claim"},
    {"column", "NAME", EXPORT, KIND_TEXT, AT(column), 0, 0, "the terms of a b-file (default max_g, or violated)"},
    {"format", "csv|jsonl|table", SQL, KIND_CHOICE, AT(format), 0, 0, "default csv"},
    {"input", "FILE", SOLVE, KIND_TEXT, AT(input), 0, 0, "the triples of a file; - is the standard input"},
    {"format", "text|csv|jsonl", SOLVE, KIND_CHOICE, AT(format), 0, 0, "default text"},
    {"format", "text|csv|jsonl|bfile", FAMILY, KIND_CHOICE, AT(format), 0, 0, "default text; a b-file has g, or the one --show"},
    {"format", "text|latex|json", PROVE | FORMULA | EXPLAIN, KIND_CHOICE, AT(format), 0, 0, "default text"},
    {"trace", NULL, SOLVE, KIND_SWITCH, AT(trace), 0, 0, "show b, b', q, q' and p of every pass"},
    {"represent", "N", SOLVE, KIND_TEXT, AT(represent), 0, 0, "write N as a combination, or say that there is none"},
    {"apery", NULL, SOLVE, KIND_SWITCH, AT(apery), 0, 0, "list the Apéry set of a1, by residue"},
    {"gaps", NULL, SOLVE, KIND_SWITCH, AT(gaps), 0, 0, "list the numbers that are no combination"},
    {"delta-set", NULL, SOLVE, KIND_SWITCH, AT(delta_set), 0, 0, "list the Delta set"},
    {"factorizations", "N", SOLVE, KIND_TEXT, AT(factorizations), 0, 0, "list every way to write N as a combination"},
};
// clang-format on

const size_t option_count = LENGTH(option_table);

Options options_new(void) {
    Options options = {.time_limit = UNSET, .sample = UNSET, .a1[1] = UNSET, .shard[1] = UNSET};
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (option->kind >= KIND_COUNT && option->kind <= KIND_SHARD) // these are int64_t
            *(int64_t *)option_member(&options, option) = UNSET;
    return options;
}

void options_free(Options *options) {
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (option->kind == KIND_TEXT || option->kind == KIND_CHOICE)
            replace_text(option_member(options, option), NULL); // another row may have that member
        else if (option->kind == KIND_TEXTS || option->kind == KIND_NAMES)
            words_free(option_member(options, option));
    }
    header_free(&options->claims);
    free(options->words.items);
    free(options->after_dashes.items);
    free(options->command_line);
}

typedef struct {
    char typed[48], plain[48]; // the second in lower case, and with '-' between its words
} Name;

static Name name_of(const char *text, size_t length) {
    Name name = {0};
    for (size_t i = 0; i < length && i < 40; i++) {
        char c = name.typed[i] = text[i];
        name.plain[i] = (char)(c == '_' || c == ' ' ? '-' : tolower((unsigned char)c));
    }
    return name;
}

static const Option *find_option(const char *name, unsigned commands, Suggestion *nearest) {
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!(option->commands & commands))
            continue;
        if (strcmp(option->name, name) == 0)
            return option;
        suggest(nearest, option->name);
    }
    return NULL;
}

const Option *find_flag(const char *text, size_t length, CommandSet command, Error *error) {
    Name name = name_of(text, length);
    Suggestion nearest = {.typed = name.plain}, ignored = nearest;
    const Option *option = find_option(name.plain, command, &nearest);
    if (option)
        return option;
    if (find_option(name.plain, ~0U, &ignored))
        error_set(error, STATUS_USAGE,
                  "unknown option '--%s': it belongs to another command; --help lists this one's",
                  name.typed);
    else if (nearest.best)
        error_set(error, STATUS_USAGE, "unknown option '--%s'; did you mean '--%s'?", name.typed,
                  nearest.best);
    else
        error_set(error, STATUS_USAGE, "unknown option '--%s'; --help lists them", name.typed);
    return NULL;
}

const Option *find_key(const char *text, CommandSet command, Error *error) {
    Name name = name_of(text, strlen(text));
    Suggestion nearest = {.typed = name.plain};
    const Option *option = find_option(name.plain, command, &nearest);
    if (!option)
        option = find_option(name.plain, CONFIGURED, &nearest);
    nearest.typed = name.typed;
    if (!option)
        error_unknown(error, &nearest, "unknown key",
                      "; keys are the options of run, hunt, prove and submit, and "
                      "claims go under [claims]");
    return option;
}

void print_options(FILE *out, CommandSet command) {
    enum { INDENT = 20 };
    for (const Option *o = option_table; o < option_table + option_count; o++) {
        if (!(o->commands & command))
            continue;
        int used =
            fprintf(out, "  --%s%s%s", o->name, o->value ? " " : "", o->value ? o->value : "");
        if (used >= INDENT) {
            putc('\n', out);
            used = 0;
        }
        for (const char *line = o->help; *line; used = 0) {
            int length = (int)strcspn(line, "\n");
            fprintf(out, "%*s%.*s\n", INDENT - used, "", length, line);
            line += length + (line[length] == '\n');
        }
    }
}
