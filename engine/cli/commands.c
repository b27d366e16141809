#include "engine/cli/commands.h"

#include <string.h>

#include "engine/base/suggest.h"
#include "engine/cli/option_table.h"
#include "engine/language/names.h"

const Command commands[] = {
    {"run", RUN, command_search, 0, 1, "[CONFIG] [OPTIONS]",
     "check any claim on every triple up to a bound; again to resume",
     "  frobscan run --max 2000\n"
     "  frobscan run configs/overnight.ini --time-limit 8h\n"
     "  frobscan run --max 1000 --claim 'davison: G >= sqrt(3*a1*a2*a3)'\n"
     "  frobscan run --max 500 --measure 'ratio: G/sqrt(a1*a2*a3)'\n"},
    {"hunt", HUNT, command_search, 0, 1, "[CONFIG] [OPTIONS]",
     "find an inequality's smallest counterexamples, up to 4 billion",
     "  frobscan hunt --claim erdos_graham --max 1e6\n"
     "  frobscan hunt --claim 'half: 2g < a1*a3' --max 1e9 --keep 3 --db half.db\n"},
    {"prove", PROVE, command_prove, 0, 1, "[CONFIG] [OPTIONS]",
     "settle a claim for all triples or a family, with a certificate",
     "  frobscan prove --claim erdos_graham --certificate proof.json\n"
     "  frobscan prove --claim 'schur: g < (a1 - 1)(a3 - 1)' --json\n"
     "  frobscan prove --family 'n, n + 1, n + 2' --claim 'half: 2g < n^2'\n"},
    {"explain", EXPLAIN, command_explain, 0, 1, "[DB] [OPTIONS]",
     "turn a claim's counterexamples or equalities into a theorem",
     "  frobscan explain --claim erdos_graham --format latex\n"
     "  frobscan explain --claim upper_bound --certificate proof.json\n"
     "  frobscan explain frobscan.db\n"},
    {"solve", SOLVE, command_solve, 0, SIZE_MAX, "A B [C] [OPTIONS] | --input FILE [OPTIONS]",
     "solve triples of up to 200,000 digits",
     "  frobscan solve 21 23 24 --trace\n"
     "  frobscan solve 6 9 20 --represent 44\n"
     "  frobscan solve 6 9 20 --show 'p_frobenius(1)' --delta-set\n"
     "  frobscan solve 2^89-1 2^107-1 2^127-1\n"
     "  frobscan solve --input triples.csv --format jsonl\n"},
    {"family", FAMILY, command_family, 1, 1, "'EXPR, EXPR, EXPR' --for 'n=LO:HI'... [OPTIONS]",
     "solve the members of a family, and check claims on them",
     "  frobscan family 'n, n + 1, n + 2' --for 'n=2:20'\n"
     "  frobscan family 'n, n + 1, n + 2' --for 'n=2:1000' \\\n"
     "      --claim 'roberts: g == floor(n/2)*n - 1'\n"},
    {"formula", FORMULA, command_formula, 1, 1,
     "'EXPR, EXPR, EXPR' [--for 'n=LO:[HI]']... [OPTIONS]",
     "find a family's closed formulas, with a certificate",
     "  frobscan formula 'n^2, (n + 1)^2, (n + 2)^2' --for n=2:\n"
     "  frobscan formula 'fib(n), fib(n + 2), fib(n + 5)' --format latex\n"
     "  frobscan formula '6n + 5, 6n + 7, 6n + 11' --show 'p_frobenius(1)'\n"},
    {"status", STATUS, command_status, 1, SIZE_MAX, "DB... [OPTIONS]",
     "show the progress and verdicts of a file, or of a set of shards",
     "  frobscan status frobscan.db\n  frobscan status shard-*.db --json\n"},
    {"report", REPORT, command_report, 1, 1, "DB [OPTIONS]",
     "show the verdicts and provenance as text, or as a page with plots",
     "  frobscan report frobscan.db --html report.html\n"},
    {"export", EXPORT, command_export, 2, 2, "DB VIEW [OPTIONS]",
     "print a view as CSV, JSON Lines or an OEIS b-file",
     "  frobscan export frobscan.db counterexamples --claim upper_bound\n"
     "  frobscan export frobscan.db levels --format bfile --column triples\n"},
    {"sql", SQL, command_sql, 2, SIZE_MAX, "DB 'QUERY'... [OPTIONS]",
     "query a file, with no need of the sqlite3 shell",
     "  frobscan sql frobscan.db 'select * from verdicts' --format table\n"},
    {"verify", VERIFY, command_verify, 1, 1, "DB|CERTIFICATE [OPTIONS]",
     "check a file, partly by computing again; or check a certificate",
     "  frobscan verify all.db\n"
     "  frobscan verify all.db --sample 1%\n"
     "  frobscan verify proof.json\n"},
    {"plan", PLAN, command_plan, 0, 1, "[CONFIG] [OPTIONS]",
     "count a search's triples, and estimate its core-hours and disk",
     "  frobscan plan --max 1e6 --shards 1000\n"
     "  frobscan plan --cores 128 --time-limit 12h\n"},
    {"submit", SUBMIT, command_submit, 0, 1, "[CONFIG] [OPTIONS] --shards N [-- SBATCH OPTIONS]",
     "run or hunt as a Slurm job array, and merge it; again to resume",
     "  frobscan submit configs/cluster.ini --dry-run\n"
     "  frobscan submit --max 1e5 --shards 64 --threads 8 -- --time=4:00:00\n"
     "  frobscan submit --hunt --claim erdos_graham --max 4e9 --shards 64 --throttle 8\n"},
    {"merge", MERGE, command_merge, 2, SIZE_MAX, "OUT.db SHARD.db... [OPTIONS]",
     "join the files of one search, keeping what OUT.db holds",
     "  frobscan merge all.db shard-*.db --require-complete\n"},
};

const size_t command_count = LENGTH(commands);

const char view_names[] = "verdicts claim_levels levels iterations results measures histograms\n"
                          "measured hunts counterexamples equalities undecided extremal runs\n"
                          "case_details";

const Command *find_command(const char *name, Error *error) {
    Suggestion nearest = {.typed = name};
    for (size_t i = 0; i < command_count; i++) {
        if (strcmp(commands[i].name, name) == 0)
            return &commands[i];
        suggest(&nearest, commands[i].name);
    }
    error_unknown(error, &nearest, "unknown command", "; did you mean '--help'?");
    return NULL;
}

void print_overview(FILE *out) {
    fputs("frobscan checks claims on the Frobenius numbers of coprime triples.\n\n"
          "Usage: frobscan COMMAND ...\n\n",
          out);
    for (size_t i = 0; i < command_count; i++)
        fprintf(out, "  %-9s%s\n", commands[i].name, commands[i].purpose);
    fputs("\nExample: frobscan run --max 2000\n"
          "More:    frobscan COMMAND --help, frobscan --version, man frobscan\n\n"
          "Exit status: 0 done, 1 failed, 2 bad usage or input, 3 stopped early, or\n"
          "short of --require-complete or --require-holds, 4 a counterexample under\n"
          "--fail-on-counterexample or --fail-on.\n",
          out);
}

void print_help(FILE *out, const Command *command) {
    fprintf(out, "Usage: frobscan %s %s\n  %s\n\n", command->name, command->usage,
            command->purpose);
    print_options(out, command->set);
    if (command->set & CONFIGURED)
        fputs("\nCONFIG is an INI file with the same keys, and NAME = STATEMENT under [claims],\n"
              "[measures], [histograms] or [definitions]. Flags override it, and keys that only\n"
              "another command needs are passed over. Numbers may be written 20000, 20_000,\n"
              "20,000, 2e4 or 2^14.\n",
              out);
    fprintf(out, "\nExamples:\n%s", command->examples);
    if (command->set & (RUN | HUNT | PROVE | FAMILY | SOLVE | FORMULA | EXPLAIN)) {
        putc('\n', out);
        print_claim_language(out);
    }
    if (command->set == EXPORT)
        fprintf(out, "\nThe views:\n%s\n", view_names);
}
