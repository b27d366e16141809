#include "engine/formula/division.h"

#include <stdlib.h>
#include <string.h>

#include "engine/family/judge.h"
#include "engine/formula/period.h"
#include "engine/language/names.h"
#include "engine/work/progress.h"

// So many early members are taken one by one, to be listed as exceptions. Where no formula is
// found, the family's first members still are.
enum { FEW_MEMBERS = 64, FIRST_MEMBERS = 10 };

typedef struct {
    Division *division;
    bool needs_shape;
    LIST(Part *) waiting;   // a heap
    long pieces, intervals; // so far
    MemberJudge judge;
} Divider;

// A claim is taken in the order of the members, for its first failure. Formulas are wanted first
// where they hold for ever.
static bool comes_before(const Divider *divider, const Part *a, const Part *b) {
    bool a_ends = progression_count(&a->progression), b_ends = progression_count(&b->progression);
    if (!divider->division->claim && a_ends != b_ends)
        return b_ends;
    return mpz_cmp(a->progression.start, b->progression.start) < 0;
}

static void push(Divider *divider, Part *part) {
    APPEND(&divider->waiting, part);
    Part **heap = divider->waiting.items;
    size_t place = divider->waiting.count - 1;
    for (; place > 0 && comes_before(divider, part, heap[(place - 1) / 2]); place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = part;
}

static Part *pop(Divider *divider) {
    Part **heap = divider->waiting.items, *first = heap[0];
    size_t count = --divider->waiting.count, place = 0;
    for (size_t next; (next = 2 * place + 1) < count; place = next) {
        next += next + 1 < count && comes_before(divider, heap[next + 1], heap[next]);
        if (!comes_before(divider, heap[next], heap[count]))
            break;
        heap[place] = heap[next];
    }
    heap[place] = heap[count];
    return first;
}

static bool is_earliest(const Part *part, const Part *earliest) {
    return !earliest || mpz_cmp(part->progression.start, earliest->progression.start) < 0;
}

// Takes over the reason.
static void leave_open(Divider *divider, Part *part, char *why) {
    Division *division = divider->division;
    if (is_earliest(part, division->open)) {
        free(division->why_open);
        division->open = part, division->why_open = why;
    } else {
        free(why);
    }
}

static bool has_room(Divider *divider, Part *part, long pieces) {
    bool room = divider->pieces + pieces <= PIECE_LIMIT;
    if (!room)
        leave_open(
            divider, part,
            format_text("the proof would have more than the limit of %d pieces", PIECE_LIMIT));
    return room;
}

// The caller sets the progressions, and then calls push_parts.
static bool open_parts(Divider *divider, Part *part, PartKind kind, long count) {
    if (!has_room(divider, part, count - 1))
        return false;
    divider->pieces += count - 1;
    part->kind = kind, part->part_count = (size_t)count;
    part->parts = allocate(part->part_count, sizeof(Part));
    return true;
}

static void push_parts(Divider *divider, Part *part) {
    for (size_t i = 0; i < part->part_count; i++) {
        part->parts[i].evidence = part->evidence;
        part->parts[i].early |= part->early;
        push(divider, &part->parts[i]);
    }
}

static void divide_in_classes(Divider *divider, Part *part, long period) {
    long prime = 2;
    while (period % prime != 0)
        prime++;
    if (!open_parts(divider, part, PART_CLASSES, prime))
        return;
    for (long i = 0; i < prime; i++)
        progression_class(&part->parts[i].progression, &part->progression, prime, i);
    push_parts(divider, part);
}

static void cut_at(Divider *divider, Part *part, mpz_srcptr x) {
    enum { STEP_DIGITS = 20 };
    if (mpz_sizeinbase(x, 10) + STEP_DIGITS > INTEGER_DIGIT_LIMIT) {
        leave_open(divider, part,
                   format_text("a threshold passes the limit of %d digits", INTEGER_DIGIT_LIMIT));
        return;
    }
    if (!open_parts(divider, part, PART_INTERVALS, 2))
        return;
    mpz_t zero;
    mpz_init(zero);
    progression_slice(&part->parts[0].progression, &part->progression, zero, x);
    progression_slice(&part->parts[1].progression, &part->progression, x, NULL);
    mpz_clear(zero);
    part->parts[0].early = true;
    push_parts(divider, part);
}

static void cut_off(Divider *divider, Part *part, unsigned long members) {
    mpz_t x;
    mpz_init_set_ui(x, members);
    cut_at(divider, part, x);
    mpz_clear(x);
}

static bool has_at_most(const Part *part, long members) {
    return progression_count(&part->progression) &&
           mpz_cmp_si(part->progression.count, members) <= 0;
}

// Into single members, by way of blocks if they are many.
static void scatter(Divider *divider, Part *part) {
    long members = mpz_get_si(part->progression.count);
    long count = members <= FEW_MEMBERS ? members : lesser(FEW_MEMBERS, members / FEW_MEMBERS + 1);
    if (!has_room(divider, part, members) || !open_parts(divider, part, PART_INTERVALS, count))
        return;
    mpz_t from, to;
    mpz_inits(from, to, NULL);
    for (long i = 0; i < count; i++, mpz_swap(from, to)) {
        mpz_set_si(to, members * (i + 1) / count);
        progression_slice(&part->parts[i].progression, &part->progression, from, to);
    }
    mpz_clears(from, to, NULL);
    part->early = true;
    push_parts(divider, part);
}

// For a part that is not settled as a whole. Takes over the reason.
static void give_up(Divider *divider, Part *part, char *why) {
    const Division *division = divider->division;
    mpz_t ahead;
    mpz_init(ahead);
    mpz_sub(ahead, division->root.progression.start, part->progression.start);
    mpz_add_ui(ahead, ahead, FIRST_MEMBERS);
    mpz_cdiv_q_ui(ahead, ahead, (unsigned long)part->progression.step);
    if (!has_at_most(part, 1) && has_at_most(part, PIECE_LIMIT))
        scatter(divider, part), free(why);
    else if (!has_at_most(part, 1) && mpz_sgn(ahead) > 0)
        cut_at(divider, part, ahead), free(why);
    else
        leave_open(divider, part, why);
    mpz_clear(ahead);
}

static void remove_obstacle(Divider *divider, Part *part, const Piece *piece) {
    Sequence fractional = piece->fractional;
    bool cut = mpz_sgn(piece->cut) > 0;
    long limit =
        fractional && !sequence_is_polynomial(fractional) ? EXPONENTIAL_CLASS_LIMIT : CLASS_LIMIT;
    // A claim often needs fine classes on a few coarse ones only.
    long step = part->progression.step;
    bool sparse = divider->division->claim && limit == CLASS_LIMIT;
    long most = sparse ? lesser(limit, STEP_LIMIT / step) : limit / step;
    long period = fractional ? sequence_period(fractional, most) : 0;
    if (period > 0 && !has_at_most(part, period))
        divide_in_classes(divider, part, period);
    else if (period == PERIODIC_LATER)
        cut_off(divider, part, 1);
    else if (cut && (!fractional || divider->intervals++ < INTERVAL_LIMIT))
        cut_at(divider, part, piece->cut);
    else
        give_up(divider, part,
                format_text("it needs classes modulo more than the limit of %ld", limit));
}

static char *why_unread(const Piece *piece, const char *where) {
    if (piece->pool.spent)
        return format_text("it passes the limit of degree %d, of %d terms or of %d bits",
                           SEQUENCE_DEGREE_LIMIT, SEQUENCE_TERM_LIMIT, SEQUENCE_BIT_LIMIT);
    if (!piece->unread || strchr("+-*/%<>=!", *piece->unread))
        return format_text("different roots meet in %s, or a root stands in a floor", where);
    const Name *name = find_function(piece->unread);
    if (name && name->index_limit)
        return format_text("%s needs a constant operand, up to the limit of %d", piece->unread,
                           name->op == GAP_SUM ? FAMILY_GAP_SUM_LIMIT : FAMILY_P_LIMIT);
    if (strcmp(piece->unread, "k") == 0 || strcmp(piece->unread, "gcd") == 0)
        return format_text("%s takes more steps of Euclid's algorithm as the members grow",
                           piece->unread);
    return format_text("'%s' in %s is not known as a sum of polynomials, powers and terms of one "
                       "Lucas sequence",
                       piece->unread, where);
}

static char *why_no_shape(const Piece *piece) {
    if (progression_count(piece->progression))
        return format_text("more than the limit of %d members lie below the threshold of a formula",
                           PIECE_LIMIT);
    if (sequence_is_polynomial(piece->a[2]))
        return copy_text("the shape has coefficients too large to recognise");
    return copy_text("the shape of a huge member is no short sum of the powers and Lucas "
                     "numbers in the generators; that is usual when they grow at unrelated "
                     "rates");
}

// Sets the part's evidence to what the piece has passed, or will pass once it is cut.
static void find_evidence(Divider *divider, Part *part, Piece *piece, bool with_shape) {
    Division *division = divider->division;
    const Evidence *inherited = has_at_most(part, 1) ? NULL : part->evidence;
    // A shape also fits a class on which the generators have a common factor.
    if (inherited && inherited->count > 1 && !is_member(&divider->judge, &part->progression.start))
        inherited = NULL;
    if (inherited && !evidence_passes(piece, division->family, inherited) && !piece->blocked) {
        part->evidence = NULL;
    } else if (!inherited) {
        words_free(&part->found);
        part->found = fit_evidence(piece, division->family, with_shape);
        part->evidence = part->found.count > 0 && !piece->fractional ? &part->found : NULL;
    }
}

static bool has_factor(const Part *part) {
    return part->evidence && part->evidence->count == 1;
}

static char *why_unsettled(const Divider *divider, const Part *part, const Piece *piece,
                           const char *where) {
    return divider->needs_shape && !part->evidence ? why_no_shape(piece) : why_unread(piece, where);
}

static void settle_formulas(Divider *divider, Part *part, Piece *piece) {
    Division *division = divider->division;
    char **values = allocate(division->shown_count, sizeof *values);
    Quantity value = UNKNOWN_QUANTITY;
    size_t count = 0;
    for (; count < division->shown_count; count++) {
        const Claim *shown = division->shown[count];
        value = piece_evaluate(piece, shown);
        if (value.kind != QUANTITY_NUMBER || piece_is_stuck(piece) ||
            !(values[count] = fit_text(piece, division->family, shown, value)))
            break;
    }
    if (count == division->shown_count && !piece_is_stuck(piece)) {
        part->kind = PART_SETTLED, part->values = values;
        return;
    }
    words_free(&(WordList){.items = values, count});
    if (piece->blocked)
        return;
    if (value.kind == QUANTITY_UNDEFINED)
        leave_open(divider, part,
                   format_text("%s is undefined there", claim_plain(division->shown[count])));
    else if (value.kind == QUANTITY_NUMBER && !piece->pool.spent)
        give_up(divider, part, copy_text("a value cannot be written in the plain form"));
    else
        give_up(divider, part, why_unsettled(divider, part, piece, "what is shown"));
}

// A claim that does not hold on a piece fails at its first member, if it has one.
static void settle_claim(Divider *divider, Part *part, Piece *piece) {
    Division *division = divider->division;
    Answer answer = piece_judge(piece, division->claim);
    if (piece->blocked)
        return;
    if (answer == ANSWER_YES && !piece->pool.spent) {
        part->kind = PART_SETTLED;
    } else if (answer == ANSWER_UNKNOWN || piece->pool.spent) {
        give_up(divider, part, why_unsettled(divider, part, piece, "the claim"));
    } else if (is_member(&divider->judge, &part->progression.start)) {
        const Part **first = answer == ANSWER_NO ? &division->failed : &division->undefined;
        part->kind = answer == ANSWER_NO ? PART_FAILED : PART_UNDEFINED;
        *first = is_earliest(part, *first) ? part : *first;
    } else {
        if (!part->evidence)
            find_evidence(divider, part, piece, false);
        if (piece->blocked)
            return;
        if (has_factor(part))
            part->kind = PART_EMPTY;
        else if (!has_at_most(part, 1) && divider->intervals++ < INTERVAL_LIMIT)
            cut_off(divider, part, 1);
        else
            leave_open(divider, part,
                       copy_text("it fails at values that may or may not be members"));
    }
}

static void visit(Divider *divider, Part *part) {
    const Division *division = divider->division;
    if (part->early && has_at_most(part, FEW_MEMBERS) && !has_at_most(part, 1)) {
        scatter(divider, part);
        return;
    }
    Piece piece;
    piece_open(&piece, &part->progression);
    Answer members = piece_has_members(&piece, division->family);
    if (members == ANSWER_YES && !piece_is_stuck(&piece) &&
        (divider->needs_shape || !division->claim || part->evidence))
        find_evidence(divider, part, &piece, divider->needs_shape);
    bool unread = piece.pool.spent || (members == ANSWER_UNKNOWN && !piece.blocked);
    if (unread)
        give_up(divider, part, why_unread(&piece, "the generators"));
    else if (!piece.blocked && members == ANSWER_NO)
        part->kind = PART_EMPTY, part->evidence = NULL;
    else if (!piece.blocked && has_factor(part))
        part->kind = PART_EMPTY;
    else if (!piece.blocked)
        (division->claim ? settle_claim : settle_formulas)(divider, part, &piece);
    if (piece.blocked && !unread)
        remove_obstacle(divider, part, &piece);
    piece_close(&piece);
}

static bool names_shape(const Claim *claim) {
    for (const Node *node = claim->items; node < claim->items + claim->count; node++)
        if ((depends_on_triple(node->op) && (node->op < VAR_A1 || node->op > VAR_A3)) ||
            node->op == FROBENIUS_OF || node->op == GENUS_OF)
            return true;
    return false;
}

static void show_progress(Progress *progress, const Divider *divider) {
    long waiting = (long)divider->waiting.count, done = divider->pieces - waiting;
    char line[100];
    snprintf(line, sizeof line, "%ld pieces of the family are done, and %ld wait", done, waiting);
    progress_show(progress, (double)done / (double)divider->pieces, line);
}

void divide_family(Division *division) {
    Divider divider = {
        .division = division, division->claim && names_shape(division->claim), .pieces = 1};
    for (size_t i = 0; i < division->shown_count; i++)
        divider.needs_shape |= names_shape(division->shown[i]);
    progression_of_family(&division->root.progression, division->family);
    member_judge_init(&divider.judge, division->family, NULL);
    push(&divider, &division->root);
    Progress progress = progress_start(!division->limits.show_progress);
    while (divider.waiting.count > 0) {
        Part *part = pop(&divider);
        const char *stop = reason_to_stop(division->limits);
        if (!is_earliest(part, division->failed))
            break;
        if (stop)
            leave_open(&divider, part, copy_text(stop));
        else
            visit(&divider, part);
        if (progress_is_due(&progress))
            show_progress(&progress, &divider);
    }
    progress_clear(&progress);
    member_judge_clear(&divider.judge);
    free(divider.waiting.items);
}
