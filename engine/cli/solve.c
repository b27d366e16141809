#include <stdlib.h>
#include <string.h>

#include "engine/cli/commands.h"
#include "engine/cli/shown_options.h"
#include "engine/input/numbers.h"
#include "engine/input/triples.h"
#include "engine/report/solution.h"

typedef struct {
    SolutionStyle style;
    Printer printer;
    BigSolution solution;
    const char *input; // its name, or NULL
    Error *error;
} Solver;

static bool solve_numbers(void *context, mpz_t *numbers, size_t count, Error *error) {
    Solver *solver = context;
    BigSolution *s = &solver->solution;
    for (size_t i = 0; i < count; i++)
        mpz_swap(s->a[i], numbers[i]);
    if ((s->is_pair = count == 2))
        mpz_set(s->a[2], s->a[mpz_cmp(s->a[0], s->a[1]) < 0]);
    if (big_prepare(s)) {
        big_solve(s, NULL, NULL);
        if (solver->input)
            print_solution(&solver->printer, stdout, s, NULL);
        return true;
    }
    char factor[48];
    int length = gmp_snprintf(factor, sizeof factor, "%Zd", s->d);
    return FAIL(error, STATUS_USAGE,
                "the numbers have the common factor %s%s, so there is no Frobenius number", factor,
                length >= (int)sizeof factor ? "..." : "");
}

static void print_remark(void *context, long line, const char *message) {
    const Solver *solver = context;
    fflush(stdout); // so that answers and remarks stay in order in a log
    fprintf(stderr, "frobscan: %s, line %ld: %s\n", solver->input, line, message);
}

static bool conclude(const char *path, RecordCounts counts, Error *error) {
    if (counts.titles > SKIPS_REPORTED || counts.comments > SKIPS_REPORTED)
        fprintf(stderr, "frobscan: %s: in all, %ld skipped lines hold digits\n", path,
                counts.titles + counts.comments);
    if (counts.bad > 0)
        return FAIL(error, STATUS_USAGE, "%ld bad row%s; the other %ld are solved", counts.bad,
                    counts.bad == 1 ? "" : "s", counts.taken);
    if (counts.taken == 0 && counts.titles > 0)
        return FAIL(error, STATUS_USAGE, "%s holds digits, but no triple in a known form", path);
    if (counts.taken == 0)
        fprintf(stderr, "frobscan: %s holds no triple\n", path);
    return true;
}

static bool solve_file(Solver *solver, const char *path, Error *error) {
    Lines lines;
    if (!lines_open(&lines, path, error))
        return false;
    solver->input = lines.name;
    print_solution_heading(&solver->style);
    RecordCounts counts;
    bool sound =
        read_triples(&lines, (Listener){solve_numbers, print_remark, solver}, &counts, error) &&
        conclude(lines.name, counts, error);
    lines_close(&lines);
    return sound;
}

static void keep_remark(void *context, long line, const char *message) {
    (void)line;
    error_set(((Solver *)context)->error, STATUS_USAGE, "%s", message);
}

// The shell has cut "(6, 9, 20)" or "S = <6, 9, 20>" into words.
static bool solve_pasted(Solver *solver, const WordList *words, Error *error) {
    char *text = words_joined(words, " ");
    RecordCounts counts = read_pasted(text, (Listener){solve_numbers, keep_remark, solver});
    free(text);
    return counts.bad == 0 &&
           (counts.taken == 1 || FAIL(error, STATUS_USAGE, "give three numbers%s",
                                      counts.taken ? "; several triples go after --input" : ""));
}

static bool is_pasted(const WordList *words) {
    bool pasted = words->count == 1;
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        pasted |= strpbrk(word, "([{<=\\") || strstr(word, "⟨") ||
                  (*word && strchr(",;", word[strlen(word) - 1]));
    }
    return pasted;
}

static bool solve_words(Solver *solver, const WordList *words, Error *error) {
    if (is_pasted(words))
        return solve_pasted(solver, words, error);
    if (words->count > 3)
        return FAIL(error, STATUS_USAGE, "%zu numbers are too many: " AT_MOST_THREE, words->count);
    if (words->count == 2 && !check_pair(words->items, error))
        return false;
    mpz_t *numbers = solver->solution.a;
    for (size_t i = 0; i < words->count; i++)
        if (!parse_generator(words->items[i], numbers[i], error))
            return false;
    return solve_numbers(solver, numbers, words->count, error);
}

// `text` is NULL if the option was not given.
static bool read_number(const char *option, const char *text, mpz_t number, Error *error) {
    bool sound = !text || parse_integer(text, number, error);
    if (!sound)
        error_prefix(error, "%s: ", option);
    return sound;
}

bool command_solve(const Options *o, Error *error) {
    if (!o->input == !o->words.count)
        return FAIL(error, STATUS_USAGE, "give either three numbers or --input FILE");
    Solver solver = {
        .style = {.format = format_named(o->format, o->input ? FORMAT_LINE : FORMAT_TEXT),
                  .trace = o->trace,
                  .listed = {o->apery, o->gaps, o->delta_set, o->factorizations != NULL}},
        .error = error};
    if (solver.style.format == FORMAT_CSV && o->trace)
        return FAIL(error, STATUS_USAGE, "a trace does not fit in CSV; use --format text or jsonl");
    mpz_t represent, factorized;
    big_init(&solver.solution);
    mpz_inits(represent, factorized, NULL);
    solver.style.represent = o->represent ? represent : NULL;
    solver.style.factorized = factorized;
    bool sound = read_number("--represent", o->represent, represent, error) &&
                 read_number("--factorizations", o->factorizations, factorized, error) &&
                 read_shown(&solver.style.shown, (Parameters){0}, o, error);
    printer_init(&solver.printer, &solver.style);
    if (sound && o->input) {
        sound = solve_file(&solver, o->input, error);
    } else if (sound && (sound = solve_words(&solver, &o->words, error))) {
        print_solution_heading(&solver.style);
        print_solution(&solver.printer, stdout, &solver.solution, NULL);
    }
    mpz_clears(represent, factorized, NULL);
    big_clear(&solver.solution);
    printer_clear(&solver.printer);
    shown_list_free(&solver.style.shown);
    return sound;
}
