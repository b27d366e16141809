#include "engine/formula/fit.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/formula/basis.h"
#include "engine/solver/shape.h"

// So many huge members in a row with a common factor suggest that all have one.
enum { PROBES = 24 };

bool evidence_passes(Piece *piece, const Family *family, const Evidence *evidence) {
    Sequence shape[SHAPE_SIZE];
    for (size_t i = 0; i < evidence->count; i++) {
        Quantity value = piece_evaluate_text(piece, family, evidence->items[i]);
        if (evidence->count == 1 || value.kind != QUANTITY_NUMBER)
            return piece_has_factor(piece, value) && !piece_is_stuck(piece);
        shape[i] = value.over;
    }
    return evidence->count == SHAPE_SIZE && piece_take_shape(piece, shape);
}

// The generators at x, which may lie beyond the piece. False unless they are in order there.
static bool generators_at(BigSolution *s, const Piece *piece, mpz_srcptr x) {
    mpq_t value;
    mpq_init(value);
    bool sound = true;
    for (int i = 0; i < 3; i++) {
        sound &= sequence_value(value, piece->a[i], x) && is_whole_number(value);
        mpz_set(s->a[i], mpq_numref(value));
        sound &= i ? mpz_cmp(s->a[i - 1], s->a[i]) <= 0 : mpz_sgn(s->a[0]) > 0;
    }
    mpq_clear(value);
    return sound && !piece->pool.spent;
}

// With no basis, the integer is written as it is.
static bool add_read(Evidence *evidence, const Basis *basis, mpz_srcptr integer) {
    if (!basis)
        return APPEND(evidence, format_numbers("%Zd", integer));
    WrittenTerms terms = {0};
    mpq_t value;
    mpq_init(value), mpq_set_z(value, integer);
    bool found = basis_read(basis, value, "", &terms);
    mpq_clear(value);
    APPEND(evidence, terms_close(&terms));
    return found;
}

static bool add_shape(Evidence *evidence, const Basis *basis, BigSolution *s) {
    BigShape shape;
    big_shape_init(&shape);
    big_solve(s, NULL, NULL);
    big_shape_of(&shape, s);
    bool found = true;
    for (int i = 0; found && i < SHAPE_SIZE; i++)
        found = add_read(evidence, basis, shape.at[i]);
    big_shape_clear(&shape);
    return found;
}

typedef enum { GUESS_MADE, GUESS_FAILED, GUESS_NEEDLESS } Guess;

// The shape of the first coprime member that the basis reaches. If there is none: a factor of all
// that were tried, or else the least of their factors.
static Guess guess(Evidence *evidence, const Piece *piece, Basis *basis, bool with_shape) {
    BigSolution s;
    mpz_t x, common, least, least_x;
    big_init(&s), mpz_inits(x, common, least, least_x, NULL);
    if (basis)
        mpz_set(x, basis->x);
    bool sound = true, coprime = false;
    for (int i = 0; i < (basis ? PROBES : 1); i++, mpz_add_ui(x, x, 1)) {
        if (!(sound = generators_at(&s, piece, x)) || (coprime = big_prepare(&s)))
            break;
        mpz_gcd(common, common, s.d);
        if (i == 0 || mpz_cmp(s.d, least) < 0)
            mpz_set(least, s.d), mpz_set(least_x, x);
    }
    Guess result = GUESS_NEEDLESS;
    if (sound && (with_shape || !coprime)) {
        if (basis)
            basis_move(basis, coprime ? x : least_x);
        bool found = coprime ? add_shape(evidence, basis, &s)
                             : add_read(evidence, basis, mpz_cmp_ui(common, 1) ? common : least);
        result = found ? GUESS_MADE : GUESS_FAILED;
    }
    big_clear(&s), mpz_clears(x, common, least, least_x, NULL);
    return result;
}

// Drops the evidence unless it is the answer.
static bool settles(Piece *piece, const Family *family, Evidence *evidence, Guess result) {
    if (result == GUESS_MADE && (evidence_passes(piece, family, evidence) || piece->blocked))
        return true;
    words_free(evidence);
    return result == GUESS_NEEDLESS || piece->pool.spent;
}

Evidence fit_evidence(Piece *piece, const Family *family, bool with_shape) {
    Evidence evidence = {0};
    Sequence top = piece->a[2];
    if (sequence_is_constant(top) && sequence_is_constant(piece->a[0]) &&
        sequence_is_constant(piece->a[1])) {
        settles(piece, family, &evidence, guess(&evidence, piece, NULL, with_shape));
        return evidence;
    }
    Growth growth;
    growth_find(&growth, piece->progression, family, NULL);
    Basis basis;
    bool settled = false;
    for (int attempt = 0; !settled && basis_open(&basis, &growth, piece, top, &attempt);) {
        settled = settles(piece, family, &evidence, guess(&evidence, piece, &basis, with_shape));
        basis_close(&basis);
    }
    growth_clear(&growth);
    return evidence;
}

// Of a sequence that has no power of x.
static bool add_exponentials(WrittenTerms *terms, const Piece *piece, const Growth *growth,
                             Sequence a, const char *factors) {
    mpq_t value;
    mpq_init(value);
    bool found = sequence_is_constant(a) && surd_is_rational(&a->items->coefficient);
    if (found)
        terms_add(terms, a->items->coefficient.a, copy_text(factors));
    Basis basis;
    for (int attempt = 0; !found && basis_open(&basis, growth, piece, a, &attempt);) {
        WrittenTerms read = {0};
        basis_move(&basis, basis.x);
        found = sequence_value(value, a, basis.x) && basis_read(&basis, value, factors, &read);
        for (size_t i = 0; found && i < read.count; i++)
            terms_add(terms, read.items[i].coefficient, copy_text(read.items[i].factors));
        terms_free(&read);
        basis_close(&basis);
    }
    mpq_clear(value);
    return found;
}

// Takes off one power of the parameter after another, from the highest.
static char *sequence_text(Piece *piece, const Growth *growth, Sequence a) {
    SequencePool *pool = &piece->pool;
    Sequence powers[SEQUENCE_DEGREE_LIMIT + 1] = {sequence_number(pool, 1)};
    int degree = 0;
    for (size_t i = 0; i < a->count; i++)
        for (; degree < a->items[i].power; degree++)
            powers[degree + 1] = sequence_multiply(powers[degree], piece->parameter);
    Sequence step = sequence_number(pool, piece->progression->step);
    WrittenTerms terms = {0};
    bool found = true;
    for (; found && degree >= 0 && !pool->spent; degree--) {
        Sequence part = sequence_number(pool, 0);
        for (const SequenceTerm *term = a->items; term < a->items + a->count; term++)
            if (term->power == degree)
                part = sequence_add(part, sequence_term(pool, &term->coefficient, term->base, 0));
        part = sequence_multiply(part, sequence_power(step, -degree));
        char *factors = times_power(copy_text(""), growth->parameter, degree);
        found = part->count == 0 || add_exponentials(&terms, piece, growth, part, factors);
        a = sequence_subtract(a, sequence_multiply(part, powers[degree]));
        free(factors);
    }
    char *text = terms_close(&terms);
    return found ? text : (free(text), NULL);
}

static char *quantity_text(char *const parts[4], long root) {
    const char *over = parts[0], *under = parts[1], *factor = parts[2], *radicand = parts[3];
    bool divided = strcmp(under, "1") != 0, added = strcmp(over, "0") != 0;
    bool bracketed = divided && (root ? added : strchr(over, ' ') != NULL);
    char *text = format_text("%s%s%s", bracketed ? "(" : "", added || !root ? over : "",
                             added && root ? " + " : "");
    if (root && strcmp(factor, "1") != 0)
        append_text(&text, strchr(factor, ' ') ? "(%s) * " : "%s * ", factor);
    if (root)
        append_text(&text, root == 2 ? "sqrt(%s)" : "(%s)^(1 / %ld)", radicand, root);
    if (divided)
        append_text(&text, strchr(under, ' ') ? "%s / (%s)" : "%s / %s", bracketed ? ")" : "",
                    under);
    return text;
}

char *fit_text(Piece *piece, const Family *family, const Claim *shown, Quantity value) {
    const Surd *first = &value.over->items->coefficient;
    if (value.over->count == 1 && !value.root && sequence_is_constant(value.over) &&
        sequence_is_constant(value.under) && is_whole_number(first->a) &&
        mpz_sizeinbase(mpq_numref(first->a), 10) <= INTEGER_DIGIT_LIMIT)
        return format_numbers("%Zd", mpq_numref(first->a));
    Growth growth;
    growth_find(&growth, piece->progression, family, shown);
    Sequence sequences[] = {value.over, value.under, value.factor,
                            value.root ? value.radicand : value.factor};
    char *parts[4];
    bool found = true;
    for (int i = 0; i < 4; i++)
        found &= (parts[i] = sequence_text(piece, &growth, sequences[i])) != NULL;
    char *text = found ? quantity_text(parts, value.root) : NULL;
    for (int i = 0; i < 4; i++)
        free(parts[i]);
    growth_clear(&growth);
    if (text && quantity_compare(piece, value, piece_evaluate_text(piece, family, text)) != 0)
        free(text), text = NULL;
    return text;
}
