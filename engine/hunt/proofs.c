#include "engine/hunt/proofs.h"

#include <assert.h>
#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/boxes/simplified.h"

// The first attempt comes before any box. A later one waits until the search has taken `after`
// seconds, and is expected to take `left` more.
static const struct {
    double after, left;
    bool by_levels;
    double seconds; // for all the work of `prove`; 0 for the first budget
} attempts[] = {{0, 0, false, 0}, {0.3, 10, true, 0}, {0.6, 8, false, 4}, {60, 300, false, 20}};

// By levels, no new statement is tried after this many seconds.
static const double LAST_START = 1;

enum { MOST_STATEMENTS = 4, MOST_RANGES = 512, MOST_MISSES = 3 };

bool proof_is_due(const ClaimProgress *claim, double running) {
    const HuntState *state = &claim->state;
    size_t next = (size_t)claim->proof_attempts;
    if (next == LENGTH(attempts) || claim->unfinished.count == 0 || state->proved)
        return false;
    // A false claim may still have a proof on the levels below its counterexamples.
    if (state->known[LIST_UNDECIDED].count ||
        (state->known[LIST_VIOLATED].count && !attempts[next].by_levels))
        return false;
    return next == 0 || (claim->sizing.spent + running >= attempts[next].after &&
                         trend_seconds(&claim->trend, claim->search,
                                       claim_progress_frontier(claim)) >= attempts[next].left);
}

typedef struct {
    const Claim *claim;
    const Search *search;
    CertificateFinder *find;
    WordList statements; // that have been tried
    bool is_proved[MOST_STATEMENTS + 1];
    double started;
    int ranges;
    Spans levels;
} LevelSearch;

// Gives the number of their statement, which is MOST_STATEMENTS if none has been tried.
static size_t try_levels(LevelSearch *s, Span levels) {
    SearchRange range = {levels.first, levels.last, s->search->a1_min, s->search->a1_max};
    char *statement = statement_on_range(s->claim, range);
    if (!statement)
        return MOST_STATEMENTS;
    int known = words_find(&s->statements, statement);
    size_t i = known < 0 ? s->statements.count : (size_t)known;
    if (i == s->statements.count && thread_seconds() > s->started + LAST_START)
        i = MOST_STATEMENTS;
    if (i == s->statements.count && i < MOST_STATEMENTS) {
        APPEND(&s->statements, copy_text(statement));
        Error too_long;
        Claim *claim = claim_parse("on_some_levels", statement, &too_long);
        char *certificate = claim ? s->find(claim, FIRST_PROOF_BUDGET) : NULL;
        s->is_proved[i] = certificate != NULL;
        free(certificate);
        claim_free(claim);
    }
    free(statement);
    if (s->is_proved[i])
        spans_add(&s->levels, levels);
    return i;
}

// Halves a range that has no proof, unless that has lately left its statement as it was.
static void try_halves(LevelSearch *s, Span levels, size_t statement, int misses) {
    if (s->is_proved[statement] || span_size(levels) == 1 || misses == MOST_MISSES ||
        ++s->ranges > MOST_RANGES || stop_age() >= 0)
        return;
    int64_t middle = (levels.first + levels.last) / 2;
    Span lower = {levels.first, middle}, upper = {middle + 1, levels.last};
    size_t first = try_levels(s, lower), second = try_levels(s, upper);
    misses = first == statement && second == statement ? misses + 1 : 0;
    try_halves(s, lower, first, misses);
    try_halves(s, upper, second, misses);
}

Proved attempt_proof(const Claim *claim, const Search *search, int attempt,
                     CertificateFinder *find) {
    assert(attempt >= 0 && (size_t)attempt < LENGTH(attempts));
    double seconds = attempts[attempt].seconds;
    ProofBudget budget = seconds > 0 ? (ProofBudget){1, seconds} : FIRST_PROOF_BUDGET;
    if (!attempts[attempt].by_levels)
        return (Proved){.certificate = find(claim, budget)};
    LevelSearch s = {claim, search, find, .started = thread_seconds()};
    Span all = {search->min, search->max};
    if (proof_ends_hunt(search))
        try_halves(&s, all, try_levels(&s, all), 0);
    words_free(&s.statements);
    return (Proved){.levels = s.levels};
}
